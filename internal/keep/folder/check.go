package folder

import (
	"fmt"
	"io/fs"
	"os"
	"slices"
	"strings"

	"github.com/desim/desim/internal/input"
	"github.com/desim/desim/internal/keep/wholefile"
)

func unwritable(err error) error {
	return fmt.Errorf("%w; give a folder that you can write to", input.Reason(err))
}

func (f *Folder) check() error {
	if err := os.MkdirAll(f.request.Dir, 0o777); err != nil {
		return unwritable(err)
	}
	// Listed before the manifest is read: another shard writes that before all else.
	entries, err := os.ReadDir(f.request.Dir)
	if err != nil {
		return unwritable(err)
	}
	f.manifest, err = readManifest(f.work(manifestFile))
	if err == nil && f.manifest != nil && !f.request.Overwrite {
		err = f.admit(f.manifest)
	}
	if err != nil && !f.request.Overwrite {
		return fmt.Errorf("%w; use another folder, or -overwrite to replace what is there", err)
	}
	f.Frozen = !f.request.Overwrite && f.manifest != nil && f.manifest.Draws != f.request.Identity.Draws
	for _, entry := range entries {
		if err := f.checkFile(entry); err != nil {
			return err
		}
	}
	probe, err := wholefile.Create(f.path(ScenarioFile))
	if err != nil {
		return unwritable(err)
	}
	probe.Discard()
	return nil
}

// admit says why the study may not use a folder of this manifest, which it brings to the present format.
func (f *Folder) admit(m *manifest) error {
	if m.Format == 1 {
		if err := f.upgrade(m); err != nil {
			return err
		}
	}
	return m.admits(f.request.Identity)
}

func (f *Folder) checkFile(entry fs.DirEntry) error {
	name := entry.Name()
	// Where letter case is ignored, as on Windows and macOS, summary.csv would replace Summary.csv.
	if lower := strings.ToLower(name); f.request.Writes(lower) && wholefile.Same(f.path(name), f.path(lower)) {
		name = lower
	}
	isInput := slices.ContainsFunc(f.request.Inputs, func(path string) bool { return wholefile.Same(path, f.path(name)) })
	switch {
	case !f.request.Writes(name), f.usersOwn(name), name == ScenarioFile && f.manifest != nil:
	case isInput || entry.IsDir():
		return fmt.Errorf("the results would replace your %s; rename it, or use another folder", entry.Name())
	case f.manifest == nil && !f.request.Overwrite:
		return fmt.Errorf("it holds a %s that is not known to be this scenario's; use another folder, or -overwrite to replace it", entry.Name())
	}
	return nil
}
