//go:build integration

package main

import (
	"image/png"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// Without noise, the base scenario's optimum costs 1835.875, by SciPy.
func TestIntegrationTheNotebookRecipesRun(t *testing.T) {
	page := readFile(t, root, "docs/notebooks.md")
	for language, program := range map[string]string{"python": "/usr/bin/python3", "r": "Rscript"} {
		dir := t.TempDir()
		t.Setenv("MPLCONFIGDIR", dir)
		if err := os.WriteFile(filepath.Join(dir, "recipe"), []byte(blocks(page, language)[0]), 0o600); err != nil {
			t.Fatal(err)
		}
		out := runIn(t, dir, program, "recipe")
		if !regexp.MustCompile(`0\.0 +fio +1835\.875`).MatchString(out) || strings.Count(out, "fsfa") != 5 {
			t.Errorf("%s printed\n%s", language, out)
		}
		if _, err := png.Decode(strings.NewReader(readFile(t, dir, "ratio.png"))); err != nil {
			t.Errorf("%s: %v", language, err)
		}
	}
}
