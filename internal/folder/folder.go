// Package folder is the -out folder of a study.
package folder

import (
	"fmt"
	"os"
	"path/filepath"

	"github.com/desim/desim/internal/input"
	"github.com/desim/desim/internal/wholefile"
)

// A Folder is one that can be written to.
type Folder struct {
	dir string
}

// Open makes the folder if need be, and checks that it can be written to.
func Open(dir string) (*Folder, error) {
	err := os.MkdirAll(dir, 0o777)
	if err == nil {
		var probe *wholefile.File
		if probe, err = wholefile.Create(filepath.Join(dir, "summary.json")); err == nil {
			probe.Discard()
		}
	}
	if err != nil {
		return nil, input.Bad(fmt.Errorf("-out %s: %w; give a folder that you can write to", dir, input.Reason(err)))
	}
	return &Folder{dir}, nil
}

// Write puts a file in the folder, whole or not at all.
func (f *Folder) Write(name string, data []byte) error {
	return wholefile.Write(filepath.Join(f.dir, name), data)
}
