//go:build unix

package wholefile

import (
	"errors"
	"os"
	"strings"
	"testing"
)

func must(t *testing.T, errs ...error) {
	t.Helper()
	if err := errors.Join(errs...); err != nil {
		t.Fatal(err)
	}
}

func wantText(t *testing.T, path, want string) {
	t.Helper()
	if got, err := os.ReadFile(path); string(got) != want {
		t.Errorf("%s: got %q (%v), want %q", path, got, err, want)
	}
}

// withLinks enters a folder that has a/b, a link to it, and in it a link to no file.
func withLinks(t *testing.T) {
	t.Helper()
	t.Chdir(t.TempDir())
	must(t, os.MkdirAll("a/b", 0o700), os.Symlink("a/b", "deep"), os.Symlink("../new", "a/b/ahead"))
}

// The expected places are where a shell's > writes.
func TestAWriteGoesThroughLinks(t *testing.T) {
	withLinks(t)
	for _, text := range []string{"first", "second"} {
		must(t, Write("deep/ahead", []byte(text)))
		wantText(t, "a/new", text)
	}
	must(t, Write("deep/../b/x", []byte("x")))
	wantText(t, "a/b/x", "x")
}

func TestSameSeesThroughLinksBeforeThereIsAFile(t *testing.T) {
	withLinks(t)
	for paths, want := range map[[2]string]bool{
		{"x", "./x"}: true, {"deep/x", "a/b/x"}: true, {"deep/ahead", "a/new"}: true, {"deep/../x", "a/x"}: true,
		{"deep/../x", "x"}: false, {"x", "y"}: false, {"x", ""}: false, {os.DevNull, os.DevNull}: false,
	} {
		if got := Same(paths[0], paths[1]); got != want {
			t.Errorf("%q: got %v", paths, got)
		}
	}
}

func TestWriteNewKeepsTheFirst(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, WriteNew("x", []byte("first")), WriteNew("x", []byte("second")))
	wantText(t, "x", "first")
}

func TestAFailedCommitNamesOnlyTheUsersFile(t *testing.T) {
	t.Chdir(t.TempDir())
	f, err := Create("x")
	must(t, err, os.Mkdir("x", 0o700))
	if err := f.Commit(); err == nil || strings.Contains(err.Error(), TempPrefix) {
		t.Errorf("got %v", err)
	}
	if entries, _ := os.ReadDir("."); len(entries) != 1 {
		t.Errorf("left %v", entries)
	}
}
