//go:build unix

package folder

import (
	"errors"
	"testing"

	"github.com/desim/desim/internal/input"
)

func TestOverwritingWaitsForTheFolderToBeFree(t *testing.T) {
	dir := t.TempDir()
	begin := func(overwrite bool) (*Folder, error) {
		f, err := Open(Request{Dir: dir, Identity: Identity{Points: []string{"a.b.c"}}, Overwrite: overwrite, Writes: func(string) bool { return false }})
		if err == nil {
			_, err = f.Begin()
		}
		return f, err
	}
	first, firstErr := begin(false)
	second, secondErr := begin(false)
	if _, err := begin(true); firstErr != nil || secondErr != nil || !errors.Is(err, input.ErrBad) {
		t.Fatalf("got %v, %v and %v", firstErr, secondErr, err)
	}
	first.Close()
	second.Close()
	if _, err := begin(true); err != nil {
		t.Error(err)
	}
}
