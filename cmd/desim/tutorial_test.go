package main

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

func TestTheTutorialShowsWhatItsCommandsPrint(t *testing.T) {
	page, dir := readFile(t, root, "docs/tutorial.md"), t.TempDir()
	names := regexp.MustCompile(" as `(\\w+\\.(?:toml|csv))`").FindAllStringSubmatch(page, -1)
	for i, text := range blocks(page, "(?:toml|csv)") {
		if err := os.WriteFile(filepath.Join(dir, names[i][1]), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	steps := blocks(page, "console")
	for _, step := range steps {
		command, shown, _ := strings.Cut(strings.TrimPrefix(step, "$ "), "\n")
		var words []string
		for _, word := range regexp.MustCompile(`'[^']*'|\S+`).FindAllString(command, -1) {
			words = append(words, strings.Trim(word, "'"))
		}
		if got := runIn(t, dir, words...); got != shown {
			t.Errorf("%s prints\n%s", command, got)
		}
	}
	if len(steps) != 6 {
		t.Errorf("found %d steps", len(steps))
	}
}
