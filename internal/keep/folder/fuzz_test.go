package folder

import (
	"errors"
	"iter"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/desim/desim/internal/input"
)

// FuzzManifest wants any manifest used or refused, and the user's files left alone.
func FuzzManifest(f *testing.F) {
	id := Identity{Name: "base", Draws: 1, Points: []string{"a.b.c"}}
	f.Add((&manifest{Format: format, Identity: id, Files: []string{"summary.csv", "notes.txt", "../x"}}).encode(), false)
	f.Add([]byte(`{"format":1,"only":2,"files":["notes.txt"]}`), true)
	f.Add([]byte(`{"format":3}`), true)
	f.Add([]byte(`{"format":1}`), false)
	candidates := func(string) iter.Seq[Candidate] { return slices.Values([]Candidate{{Points: id.Points}}) }
	dir := f.TempDir()
	notes := filepath.Join(dir, "notes.txt")
	if err := errors.Join(os.Mkdir(filepath.Join(dir, workDir), 0o700), os.WriteFile(notes, nil, 0o600)); err != nil {
		f.Fatal(err)
	}
	f.Fuzz(func(t *testing.T, content []byte, overwrite bool) {
		if err := os.WriteFile(filepath.Join(dir, workDir, manifestFile), content, 0o600); err != nil {
			t.Fatal(err)
		}
		out, err := Open(Request{Dir: dir, Identity: id, Candidates: candidates, Overwrite: overwrite, Writes: func(name string) bool { return name != "notes.txt" && name != workDir }})
		if errors.Is(err, input.ErrBad) && !overwrite {
			return
		} else if err != nil {
			t.Fatal(err)
		}
		defer out.Close()
		work, err := out.Begin()
		if err != nil {
			t.Fatal(err)
		}
		_, err = os.Stat(notes)
		if err := errors.Join(err, work.Close(), out.Publish([]File{{Name: "summary.csv"}}), out.manifest.admits(id)); err != nil {
			t.Fatal(err)
		}
	})
}
