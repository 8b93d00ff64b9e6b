//go:build unix

package experiment

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"syscall"
	"testing"
)

const twoFlights = "scheduled\n1:00\n2:00\n"

func must(t *testing.T, errs ...error) {
	t.Helper()
	if err := errors.Join(errs...); err != nil {
		t.Fatal(err)
	}
}

func wantTwoFlights(t *testing.T, file string) *Study {
	t.Helper()
	study, err := Load(file, nil)
	must(t, err)
	if got := study.Points[0].Fleet.Count; got != 2 {
		t.Errorf("%s: got %d flights, want 2", file, got)
	}
	return study
}

func TestAPipedScenarioFindsItsSchedule(t *testing.T) {
	const text = "flights.file = 'f.csv'" + oneRoute
	dir := t.TempDir()
	fifo := filepath.Join(dir, "s.toml")
	must(t, os.WriteFile(filepath.Join(dir, "f.csv"), []byte(twoFlights), 0o600), syscall.Mkfifo(fifo, 0o600))
	go func() { _ = os.WriteFile(fifo, []byte(text), 0) }()
	wantTwoFlights(t, fifo)

	t.Chdir(dir)
	r, w, err := os.Pipe()
	must(t, err)
	defer r.Close()
	_, err = w.WriteString(text)
	must(t, err, w.Close())
	wantTwoFlights(t, fmt.Sprint("/dev/fd/", r.Fd()))
}

func TestTheResolvedScenarioFindsItsScheduleFromALinkedFolder(t *testing.T) {
	project, link := t.TempDir(), filepath.Join(t.TempDir(), "link")
	runs := filepath.Join(project, "runs")
	must(t, os.Mkdir(runs, 0o700), os.Symlink(runs, link),
		os.WriteFile(filepath.Join(project, "f.csv"), []byte(twoFlights), 0o600),
		os.WriteFile(filepath.Join(runs, "s.toml"), []byte("flights.file = '../f.csv'"+oneRoute), 0o600))
	t.Chdir(link)
	resolved := filepath.Join(t.TempDir(), "resolved.toml")
	must(t, os.WriteFile(resolved, []byte(wantTwoFlights(t, "s.toml").Resolved()), 0o600))
	wantTwoFlights(t, resolved)
}
