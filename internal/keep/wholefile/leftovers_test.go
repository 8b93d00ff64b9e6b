package wholefile

import (
	"errors"
	"os"
	"path/filepath"
	"testing"
)

func TestLeftoversGoAndFilesInUseStay(t *testing.T) {
	dir := t.TempDir()
	killed, elsewhere := filepath.Join(dir, ownPrefix()+"A"), filepath.Join(dir, TempPrefix+"B")
	live, err := Create(filepath.Join(dir, "flights.csv"))
	if err != nil {
		t.Fatal(err)
	}
	_, err = live.Write([]byte("x"))
	if err := errors.Join(err, os.WriteFile(killed, []byte("x"), 0o600), os.WriteFile(elsewhere, []byte("x"), 0o600)); err != nil {
		t.Fatal(err)
	}
	RemoveLeftovers(dir)
	_, err = os.Stat(elsewhere)
	if err := errors.Join(err, live.Commit()); err != nil {
		t.Error(err)
	}
	if _, err := os.Stat(killed); err == nil {
		t.Error("a killed run's file stays")
	}
}

func TestAFileThatCannotBeSyncedIsNotPutInPlace(t *testing.T) {
	failure := errors.New("the disk failed")
	syncFile = func(*os.File) error { return failure }
	defer func() { syncFile = (*os.File).Sync }()
	dir := t.TempDir()
	f, err := Create(filepath.Join(dir, "trace.jsonl"))
	if err != nil {
		t.Fatal(err)
	}
	err = f.Commit()
	if left, _ := os.ReadDir(dir); err == nil || len(left) > 0 {
		t.Errorf("got %v, and left %v", err, left)
	}
}
