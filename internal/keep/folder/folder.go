// Package folder is the -out folder of a study. It keeps one study's work apart
// from another's, and desim's files apart from the user's.
package folder

import (
	"errors"
	"fmt"
	"io/fs"
	"iter"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/desim/desim/internal/input"
	"github.com/desim/desim/internal/keep/store"
	"github.com/desim/desim/internal/keep/wholefile"
)

const (
	workDir = "desim-work"
	// ScenarioFile is the resolved scenario. It is written first, and only ever replaced.
	ScenarioFile = "scenario.toml"
)

// A Request is a study that wants a folder.
type Request struct {
	Dir       string
	Identity  Identity
	Scenario  string            // resolved
	Inputs    []string          // files that the study reads, which must not be written over
	Writes    func(string) bool // whether the study might write a file of this name
	Overwrite bool
	// Optional says whether a result is left out where the user has a file of its name. It may be nil.
	Optional func(string) bool
	// Candidates are the studies that a folder of format 1 may hold, given the
	// path of its scenario. The first is the study that wants it.
	Candidates func(scenario string) iter.Seq[Candidate]
}

// A Folder is one that a study may use.
type Folder struct {
	// Frozen says that its work is from a release in which a seed gave other
	// numbers. It can be reported, but nothing can be added to it.
	Frozen bool
	// Spared are the user's files that Publish kept in place of optional results.
	Spared []string

	request  Request
	release  func()    // of the lock that shows it is in use; may be nil
	manifest *manifest // as found; nil if there is none
}

// Open checks that a study may use a folder. It changes nothing in one that it refuses.
func Open(request Request) (*Folder, error) {
	f := &Folder{request: request}
	if err := f.check(); err != nil {
		return nil, input.Bad(fmt.Errorf("-out %s: %w", request.Dir, err))
	}
	wholefile.RemoveLeftovers(request.Dir)
	wholefile.RemoveLeftovers(f.work())
	return f, nil
}

func (f *Folder) path(name string) string { return filepath.Join(f.request.Dir, name) }
func (f *Folder) work(name ...string) string {
	return filepath.Join(append([]string{f.request.Dir, workDir}, name...)...)
}

// Begin claims the folder for the study, and returns the work that is in it.
func (f *Folder) Begin() (*store.Store, error) {
	defer f.takeTurn()()
	if f.request.Overwrite {
		release, busy := wholefile.TryLock(f.work(), true)
		if release(); busy {
			return nil, input.Bad(fmt.Errorf("-out %s: another run is using it, and -overwrite would remove its work; wait for that to end, or use another folder", f.request.Dir))
		}
		if err := f.clear(); err != nil {
			return nil, fmt.Errorf("-out %s: cannot remove the old results: %w", f.request.Dir, err)
		}
	}
	if err := f.claim(); err != nil {
		return nil, fmt.Errorf("-out %s: %w", f.request.Dir, err)
	}
	f.release, _ = wholefile.TryLock(f.work(), false)
	work, err := store.Open(f.work(), f.manifest.Format1)
	if err != nil {
		return nil, fmt.Errorf("-out %s: cannot read the stored work: %w", f.request.Dir, err)
	}
	return work, nil
}

// Close ends the use of the folder.
func (f *Folder) Close() {
	if f != nil && f.release != nil {
		f.release()
	}
}

// takeTurn keeps two runs from changing the manifest or the results at once.
// That takes moments, so it does not wait long for a run that may be suspended.
func (f *Folder) takeTurn() (end func()) {
	for start := time.Now(); ; time.Sleep(10 * time.Millisecond) {
		release, busy := wholefile.TryLock(f.request.Dir, true)
		if !busy || time.Since(start) > 5*time.Second {
			return release
		}
		release()
	}
}

// refresh takes in what other runs have added to the manifest since it was read.
func (f *Folder) refresh() {
	if now, err := readManifest(f.work(manifestFile)); err == nil && now != nil && f.admit(now) == nil {
		f.manifest = now
	}
}

// IsWork reports whether a path is among the stored work of a folder.
func IsWork(dir, path string) bool {
	return wholefile.Same(path, filepath.Join(dir, workDir, filepath.Base(path))) || wholefile.Same(path, filepath.Join(dir, workDir))
}

func (f *Folder) claim() error {
	if f.manifest != nil {
		if f.Frozen {
			return nil
		}
		f.refresh()
		f.manifest.join(f.request.Identity)
		return wholefile.Write(f.work(manifestFile), f.manifest.encode())
	}
	if err := os.MkdirAll(f.work(), 0o777); err != nil {
		return input.Bad(unwritable(err))
	}
	var err error
	if f.manifest, err = claimManifest(f.work(manifestFile), f.request.Identity); err != nil {
		return err
	}
	if err := f.admit(f.manifest); err != nil { // another study got there first
		return input.Bad(fmt.Errorf("%w; use another folder", err))
	}
	f.manifest.join(f.request.Identity)
	return wholefile.Write(f.path(ScenarioFile), []byte(f.request.Scenario))
}

// clear removes what desim wrote. The manifest goes last, so that a folder
// which is half cleared is still known for what it is.
func (f *Folder) clear() error {
	old := f.manifest
	err := errors.Join(
		removeAll(f.request.Dir, func(name string) bool {
			return old != nil && slices.Contains(old.Files, name) && f.request.Writes(name)
		}),
		removeAll(f.work(), func(name string) bool { return strings.HasSuffix(name, store.Extension) }))
	if f.manifest = nil; err != nil {
		return err
	}
	return removeAll(f.work(), func(name string) bool { return name == manifestFile })
}

// removeAll does not mind what another process has removed first.
func removeAll(dir string, chosen func(name string) bool) error {
	entries, err := os.ReadDir(dir)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	for _, entry := range entries {
		if entry.IsDir() || !chosen(entry.Name()) {
			continue
		}
		if err := os.Remove(filepath.Join(dir, entry.Name())); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return err
		}
	}
	return nil
}
