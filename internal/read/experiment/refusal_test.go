package experiment

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/desim/desim/internal/input"
)

const (
	oneRoute = "\n[routes.a]\ncapacity = 30\n"
	small    = "[flights]\ncount = 4" + oneRoute
)

func load(t *testing.T, text string, settings ...string) (*Study, error) {
	t.Helper()
	file := filepath.Join(t.TempDir(), "s.toml")
	if err := os.WriteFile(file, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return Load(file, settings)
}

func mustLoad(t *testing.T, text string, settings ...string) *Study {
	t.Helper()
	study, err := load(t, text, settings...)
	if err != nil {
		t.Fatal(err)
	}
	return study
}

type refusal struct{ text, set, want string }

func checkRefusals(t *testing.T, cases []refusal) {
	t.Helper()
	for _, c := range cases {
		_, err := load(t, c.text, strings.Fields(c.set)...)
		if !errors.Is(err, input.ErrBad) || !strings.Contains(err.Error(), c.want) || !strings.Contains(err.Error(), "s.toml: ") {
			t.Errorf("%.80q with %q:\n got %v\nwant %s", c.text, c.set, err, c.want)
		}
	}
}
