package folder

import (
	"os"
	"slices"

	"github.com/desim/desim/internal/keep/wholefile"
)

// A File is one of the results.
type File struct {
	Name string
	Data []byte
}

// usersOwn reports whether the name of an optional result is taken by a file that desim did not write.
func (f *Folder) usersOwn(name string) bool {
	if f.request.Optional == nil || !f.request.Optional(name) || f.manifest != nil && slices.Contains(f.manifest.Files, name) {
		return false
	}
	_, err := os.Lstat(f.path(name))
	return err == nil
}

// Publish writes the results, each file whole or not at all. It removes those
// of an earlier study that this one lacks, such as the game of a dropped point.
func (f *Folder) Publish(files []File) error {
	defer f.takeTurn()()
	f.refresh()
	f.manifest.join(f.request.Identity)
	files = slices.DeleteFunc(slices.Clone(files), func(file File) bool {
		spared := f.usersOwn(file.Name)
		if spared {
			f.Spared = append(f.Spared, file.Name)
		}
		return spared
	})
	var names []string
	for _, file := range files {
		names = append(names, file.Name)
	}
	outdated := func(name string) bool {
		return slices.Contains(f.manifest.Files, name) && !slices.Contains(names, name) && f.request.Writes(name)
	}
	if f.Frozen { // some of its figures cannot be drawn again
		names = slices.Compact(slices.Sorted(slices.Values(append(names, f.manifest.Files...))))
	}
	if err := removeAll(f.request.Dir, outdated); err != nil {
		return err
	}
	f.manifest.Files = names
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
