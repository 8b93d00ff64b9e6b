package origin

import (
	"crypto/sha256"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"time"
)

// Code is the files that a user's policy is made of.
type Code []File

// A File is known by its name and contents, so it may move.
type File struct {
	Name   string `json:"name"`
	Digest string `json:"digest"`
	// Data says that it is no program, so the policy may be writing it, not reading it.
	Data bool `json:"data,omitempty"`

	Path string `json:"-"`
	info os.FileInfo
}

func readFile(path string, data bool) File {
	file := File{Name: filepath.Base(path), Path: path, Data: data}
	f, err := os.Open(path)
	if err != nil {
		return file
	}
	defer f.Close()
	file.info, _ = f.Stat()
	sum := sha256.New()
	if _, err := io.Copy(sum, f); err == nil {
		file.Digest = fmt.Sprintf("%x", sum.Sum(nil)[:16])
	}
	return file
}

// OfProgram is the code of the policies written in Go: the running program.
func OfProgram() Code {
	path := "/proc/self/exe" // even if it has been rebuilt since it started
	if _, err := os.Stat(path); err != nil {
		path, _ = os.Executable()
	}
	file := readFile(path, false)
	file.Name = "the program"
	return Code{file}
}

// Touched reports whether the file has been written since it was read.
func (f File) Touched() bool {
	now, err := os.Stat(f.Path)
	return f.info != nil && (err != nil || now.Size() != f.info.Size() || !now.ModTime().Equal(f.info.ModTime()))
}

// Edited reports whether the file holds something else than when it was read.
func (f File) Edited() bool { return f.Touched() && readFile(f.Path, f.Data).Digest != f.Digest }

// NewerThan reports whether any of the files was written after a time.
func (c Code) NewerThan(t time.Time) bool {
	return slices.ContainsFunc(c, func(f File) bool { return f.info != nil && f.info.ModTime().After(t) })
}

// ProgramChange names a program file that is not as it was, or is "".
func (c Code) ProgramChange(was Code) string {
	for _, f := range slices.Concat(c, was) {
		if !f.Data && (!c.has(f) || !was.has(f)) {
			return f.Name
		}
	}
	return ""
}

// DataChange names a data file that is not as it was, or is "". One that has
// appeared since, or that the policy has just written, is taken for its output.
func (c Code) DataChange(was Code) string {
	for _, f := range was {
		written := func(now File) bool { return now.Name == f.Name && now.Touched() }
		if f.Data && !c.has(f) && !slices.ContainsFunc(c, written) {
			return f.Name
		}
	}
	return ""
}

func (c Code) has(f File) bool {
	return slices.ContainsFunc(c, func(own File) bool { return own.Name == f.Name && own.Digest == f.Digest })
}
