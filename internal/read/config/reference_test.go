package config

import (
	"os"
	"regexp"
	"slices"
	"testing"
)

func TestEveryKeyIsInTheReference(t *testing.T) {
	page, err := os.ReadFile("../../../docs/scenario.md")
	if err != nil {
		t.Fatal(err)
	}
	keys := slices.Concat(ownKeys, connectionKeys)
	for _, table := range Tables {
		keys = append(keys, table.Keys...)
	}
	for _, name := range distNames {
		keys = append(append(keys, name), distKeys(name)...)
	}
	for _, key := range keys {
		if !regexp.MustCompile("`\\[*" + key + "[`.\\]]").Match(page) {
			t.Errorf("%s is missing", key)
		}
	}
}
