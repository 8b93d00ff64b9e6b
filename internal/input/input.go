// Package input marks the errors that the user can mend, which the command
// reports with exit status 2, and helps to word them.
package input

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"strconv"
	"strings"
	"unicode"

	"github.com/agnivade/levenshtein"
)

// ErrBad matches, under errors.Is, every error caused by what the user gave.
var ErrBad = errors.New("bad input")

type badError struct{ error }

func (e badError) Unwrap() error      { return e.error }
func (badError) Is(target error) bool { return target == ErrBad }

// Bad marks err as the user's to mend. Its text stays the same.
func Bad(err error) error { return badError{err} }

// Reason strips the operation and path from a file error, for a message that names the file itself.
func Reason(err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return pathErr.Err
	}
	if renaming, ok := errors.AsType[*os.LinkError](err); ok {
		return renaming.Err
	}
	return err
}

// IsPlain reports whether a mode is that of a file on a disk. Windows calls
// those that a service such as OneDrive manages irregular.
func IsPlain(mode fs.FileMode) bool { return mode.Type()&^fs.ModeIrregular == 0 }

// Quote quotes a user's text for a message, cut short if it is long.
func Quote(text string) string {
	const most = 60
	if len(text) > most {
		text = strings.ToValidUTF8(text[:most], "") + "…"
	}
	return strconv.Quote(text)
}

// List joins names for a message, and counts those past the first dozen.
func List(names []string) string {
	const most = 12
	if len(names) > most+1 {
		return fmt.Sprintf("%s and %d more", strings.Join(names[:most], ", "), len(names)-most)
	}
	return strings.Join(names, ", ")
}

// ListQuoted is List for text from a file, which may be long or hold anything.
func ListQuoted(texts []string) string {
	quoted := make([]string, len(texts))
	for i, text := range texts {
		quoted[i] = Quote(text)
	}
	return List(quoted)
}

// Suggest says how to mend a name that is not among the known ones: the
// nearest if one is near, and otherwise all of them.
func Suggest(name string, known []string) string {
	if near, ok := Nearest(name, known); ok {
		return fmt.Sprintf("did you mean %q?", near)
	}
	return "use one of: " + List(known)
}

// Nearest returns the known name that name is most likely a slip for.
func Nearest(name string, known []string) (string, bool) {
	const longest = 100
	if len(name) > longest {
		return "", false
	}
	name = strings.ToLower(name)
	best, least := "", max(2, len(name)/3)+1
	for _, k := range known {
		if len(k) > 2*longest { // too far to be near, and slow to measure
			continue
		}
		if d := levenshtein.ComputeDistance(name, strings.ToLower(k)); d < least {
			best, least = k, d
		}
	}
	return best, best != ""
}

// Printable replaces the characters of a user's text that would drive a terminal.
func Printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return '\uFFFD'
		}
		return r
	}, text)
}
