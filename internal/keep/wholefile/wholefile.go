// Package wholefile writes files whole or not at all.
package wholefile

import (
	"cmp"
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"syscall"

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
	unlock func() // nil unless it is temporary
	lent   bool   // the file is another's to close
}

// Create starts a file. Follow it with Commit or Discard.
func Create(path string) (*File, error) {
	f := &File{name: path, target: path, place: os.Rename}
	info, err := os.Stat(path)
	exists := err == nil
	switch {
	case exists && info.IsDir():
		return nil, f.failure(errors.New("it is a folder"))
	case exists && (!input.IsPlain(info.Mode()) || strings.HasPrefix(path, "/dev/std") || strings.HasPrefix(path, "/dev/fd/")):
		f.target = ""
		f.file, err = os.OpenFile(path, os.O_WRONLY|os.O_APPEND, 0)
	case exists || errors.Is(err, fs.ErrNotExist):
		dir, name := follow(path)
		f.target = dir + name
		if f.file, err = os.OpenFile(dir+ownPrefix()+rand.Text(), os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666); err != nil {
			break
		}
		if f.unlock, _ = TryLock(f.file.Name(), false); exists {
			_ = f.file.Chmod(info.Mode().Perm()) // some file systems have no modes
		}
	}
	if err != nil {
		return nil, f.failure(err)
	}
	return f, nil
}

// Through gives a File that writes by way of a stream, such as stdout, if that
// is open on the file at path; else nil. Opened apart, each would write over the other.
func Through(stream *os.File, path string) *File {
	info, err := os.Stat(path)
	if open, openErr := stream.Stat(); err != nil || openErr != nil || !input.IsPlain(info.Mode()) || !os.SameFile(info, open) {
		return nil
	}
	return &File{file: stream, name: path, lent: true}
}

// follow gives the place that a path's links lead to, where there may be no file
// yet. It cleans nothing, as ".." after a linked folder is the system's to read.
func follow(path string) (dir, name string) {
	const most = 40 // in case they form a loop
	dir, name = filepath.Split(path)
	for range most {
		next, err := os.Readlink(dir + name)
		if err != nil {
			break
		}
		if !filepath.IsAbs(next) {
			next = dir + next
		}
		dir, name = filepath.Split(next)
	}
	return dir, name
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

// Commit puts the file in place. Not even a power cut leaves a part of it there.
// Like Discard, it does nothing to a nil File.
func (f *File) Commit() error {
	if f == nil || f.lent {
		return nil
	}
	err := cmp.Or(f.sync(), f.file.Close())
	if err == nil && f.target != "" {
		err = f.place(f.file.Name(), f.target)
	}
	f.Discard()
	return f.failure(err)
}

var syncFile = (*os.File).Sync

// sync keeps the new name from reaching the disk before the data. Some file systems cannot.
func (f *File) sync() error {
	if f.target == "" {
		return nil
	}
	if err := syncFile(f.file); !errors.Is(err, errors.ErrUnsupported) && !errors.Is(err, syscall.EINVAL) {
		return err
	}
	return nil
}

// Discard drops the file, unless it has been committed.
func (f *File) Discard() {
	if f == nil || f.lent {
		return
	}
	_ = f.file.Close()
	if f.target != "" {
		_ = os.Remove(f.file.Name())
		f.unlock()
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
		// Some file systems have no links, and a rename replaces.
		if _, err := os.Lstat(target); err == nil {
			return nil
		}
		return os.Rename(temp, target)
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
	if errA == nil || errB == nil {
		return errA == nil && errB == nil && input.IsPlain(infoA.Mode()) && os.SameFile(infoA, infoB)
	}
	dirA, nameA := follow(a)
	dirB, nameB := follow(b)
	ignoresCase := runtime.GOOS == "windows" || runtime.GOOS == "darwin" // as their disks usually do
	if nameA != nameB && (!ignoresCase || !strings.EqualFold(nameA, nameB)) {
		return false
	}
	infoA, errA = os.Stat(dirA + ".")
	infoB, errB = os.Stat(dirB + ".")
	return errA == nil && errB == nil && os.SameFile(infoA, infoB)
}
