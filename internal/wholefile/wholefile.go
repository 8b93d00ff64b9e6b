// Package wholefile writes files whole or not at all.
package wholefile

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/desim/desim/internal/input"
)

// TempPrefix starts the name of a file that is still being written.
const TempPrefix = ".desim-partial-"

// A File is written beside its path, and takes that path's place on Commit.
// A device or a pipe, which cannot be replaced, is written directly.
type File struct {
	file   *os.File
	name   string // as the user gave it
	target string // "" if written directly
	place  func(temp, target string) error
}

// Create starts a file. Follow it with Commit or Discard.
func Create(path string) (*File, error) {
	f := &File{name: path, target: path, place: os.Rename}
	info, err := os.Stat(path)
	exists := err == nil
	switch {
	case exists && info.IsDir():
		return nil, f.failure(errors.New("it is a folder"))
	case exists && (!info.Mode().IsRegular() || strings.HasPrefix(path, "/dev/std") || strings.HasPrefix(path, "/dev/fd/")):
		f.target = ""
		f.file, err = os.OpenFile(path, os.O_WRONLY|os.O_APPEND, 0)
	case exists || errors.Is(err, fs.ErrNotExist):
		if linked, err := filepath.EvalSymlinks(path); err == nil {
			f.target = linked
		}
		temp := filepath.Join(filepath.Dir(f.target), TempPrefix+rand.Text())
		if f.file, err = os.OpenFile(temp, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666); err == nil && exists {
			_ = f.file.Chmod(info.Mode().Perm()) // some file systems have no modes
		}
	}
	if err != nil {
		return nil, f.failure(err)
	}
	return f, nil
}

func (f *File) failure(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("cannot write %s: %w", f.name, input.Reason(err))
}

func (f *File) Write(p []byte) (int, error) {
	n, err := f.file.Write(p)
	return n, f.failure(err)
}

// Commit puts the file in place. Like Discard, it does nothing to a nil File.
func (f *File) Commit() error {
	if f == nil {
		return nil
	}
	err := f.file.Close()
	if err == nil && f.target != "" {
		err = f.place(f.file.Name(), f.target)
	}
	f.Discard()
	return f.failure(err)
}

// Discard drops the file, unless it has been committed.
func (f *File) Discard() {
	if f == nil {
		return
	}
	_ = f.file.Close()
	if f.target != "" {
		_ = os.Remove(f.file.Name())
	}
}

// Write makes a file of data.
func Write(path string, data []byte) error { return write(path, data, os.Rename) }

// WriteNew makes a file of data, unless there is one already.
func WriteNew(path string, data []byte) error {
	return write(path, data, func(temp, target string) error {
		if err := os.Link(temp, target); err == nil || errors.Is(err, fs.ErrExist) {
			return nil
		}
		return os.Rename(temp, target) // some file systems have no links
	})
}

func write(path string, data []byte, place func(temp, target string) error) error {
	f, err := Create(path)
	if err != nil {
		return err
	}
	defer f.Discard()
	f.place = place
	if _, err := f.Write(data); err != nil {
		return err
	}
	return f.Commit()
}

// Same reports whether writing to one path would replace the file at the other.
func Same(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	if errA == nil && errB == nil {
		return infoA.Mode().IsRegular() && os.SameFile(infoA, infoB)
	}
	fullA, _ := filepath.Abs(a)
	fullB, _ := filepath.Abs(b)
	return fullA == fullB
}
