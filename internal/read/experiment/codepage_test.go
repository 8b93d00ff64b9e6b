package experiment

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestAScenarioInAnAsianCodePageIsNamed(t *testing.T) {
	// In Shift-JIS, the second of these katakana ends in a backslash.
	for name, isRefused := range map[string]bool{"\x83\x41\x83\x43": false, "\x83\x5C\x83\x43": true} {
		path := filepath.Join(t.TempDir(), "day.toml")
		if err := os.WriteFile(path, []byte("name = \""+name+"\"\nflights = { count = 2, rate = 30 }\nroutes.a.capacity = 30\n"), 0o600); err != nil {
			t.Fatal(err)
		}
		study, err := Load(path, nil)
		said := fmt.Sprint(err)
		if err == nil {
			said = strings.Join(study.Notes, "\n")
		}
		if (err != nil) != isRefused || !strings.Contains(said, "Asian code page") {
			t.Errorf("%q: got %s", name, said)
		}
	}
}
