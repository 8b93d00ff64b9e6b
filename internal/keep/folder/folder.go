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
	Shared    bool // other processes may be writing to it
	// Candidates are the studies that a folder of format 1 may hold, given the
	// path of its scenario. The first is the study that wants it.
	Candidates func(scenario string) iter.Seq[Candidate]
}

// A Folder is one that a study may use.
type Folder struct {
	// Frozen says that its work is from a release in which a seed gave other
	// numbers. It can be reported, but nothing can be added to it.
	Frozen bool

	request  Request
	manifest *manifest // as found; nil if there is none
}

// Open checks that a study may use a folder. It changes nothing in one that it refuses.
func Open(request Request) (*Folder, error) {
	f := &Folder{request: request}
	if err := f.check(); err != nil {
		return nil, input.Bad(fmt.Errorf("-out %s: %w", request.Dir, err))
	}
	if !request.Shared {
		isPartial := func(name string) bool { return strings.HasPrefix(name, wholefile.TempPrefix) } // left by a killed run
		if err := errors.Join(removeAll(request.Dir, isPartial), removeAll(f.work(), isPartial)); err != nil {
			return nil, err
		}
	}
	return f, nil
}

func (f *Folder) path(name string) string { return filepath.Join(f.request.Dir, name) }
func (f *Folder) work(name ...string) string {
	return filepath.Join(append([]string{f.request.Dir, workDir}, name...)...)
}

// Begin claims the folder for the study, and returns the work that is in it.
func (f *Folder) Begin() (*store.Store, error) {
	if f.request.Overwrite {
		if err := f.clear(); err != nil {
			return nil, fmt.Errorf("-out %s: cannot remove the old results: %w", f.request.Dir, err)
		}
	}
	if err := f.claim(); err != nil {
		return nil, fmt.Errorf("-out %s: %w", f.request.Dir, err)
	}
	work, err := store.Open(f.work(), f.manifest.Format1)
	if err != nil {
		return nil, fmt.Errorf("-out %s: cannot read the stored work: %w", f.request.Dir, err)
	}
	return work, nil
}

func (f *Folder) claim() error {
	if f.manifest != nil {
		if f.Frozen {
			return nil
		}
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

// A File is one of the results.
type File struct {
	Name string
	Data []byte
}

// Publish writes the results, each file whole or not at all.
func (f *Folder) Publish(files []File) error {
	for _, file := range files {
		if !slices.Contains(f.manifest.Files, file.Name) {
			f.manifest.Files = append(f.manifest.Files, file.Name)
		}
	}
	if err := wholefile.Write(f.work(manifestFile), f.manifest.encode()); err != nil {
		return err
	}
	for _, file := range append(files, File{ScenarioFile, []byte(f.request.Scenario)}) {
		if err := wholefile.Write(f.path(file.Name), file.Data); err != nil {
			return err
		}
	}
	return nil
}
