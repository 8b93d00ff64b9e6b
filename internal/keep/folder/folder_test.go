package folder

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestAUsersFileIsSafeWhereLetterCaseIsIgnored(t *testing.T) {
	dir := t.TempDir()
	own := filepath.Join(dir, "Summary.csv")
	if err := os.WriteFile(own, nil, 0o600); err != nil {
		t.Fatal(err)
	}
	// On a disk that minds case, a link gives the file its second name.
	if err := os.Link(own, filepath.Join(dir, "summary.csv")); err != nil && !errors.Is(err, fs.ErrExist) {
		t.Skip(err)
	}
	_, err := Open(Request{Dir: dir, Writes: func(name string) bool { return name == "summary.csv" }})
	if err == nil || !strings.Contains(err.Error(), "it holds a Summary.csv") {
		t.Errorf("got %v", err)
	}
}

func TestRemovingGoesOnPastAFileThatIsGone(t *testing.T) {
	dir := t.TempDir()
	a, b := filepath.Join(dir, "a"), filepath.Join(dir, "b")
	if err := errors.Join(os.WriteFile(a, nil, 0o600), os.WriteFile(b, nil, 0o600)); err != nil {
		t.Fatal(err)
	}
	err := removeAll(dir, func(string) bool {
		_ = os.Remove(a)
		return true
	})
	if left, _ := os.ReadDir(dir); err != nil || len(left) > 0 {
		t.Errorf("got %v, and left %v", err, left)
	}
}
