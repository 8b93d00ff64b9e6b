// Package rows finds the table in a file, and streams its rows as text.
//
// It goes by the file's content, not its name: through gzip and zip archives, to
// a workbook's sheet or to delimited text in any common encoding. [Open] a file,
// say what to look for in a [Request], and [File.Read] hands over a [Table]. A
// workbook's dates and times arrive written out, as they would be in CSV.
//
// The package gives no meaning to any column. Its errors name the scenario key
// or the edit that mends them, and leave naming the file to the caller.
package rows

import (
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"io"
	"os"

	"github.com/desim/desim/internal/input"
)

const (
	maxFileBytes = 2 << 30
	// maxGzipBytes is lower, since only unpacking a gzip shows its size, and a refusal should take seconds.
	maxGzipBytes = 512 << 20
)

// A File holds one table or, as an archive or a workbook, several.
type File struct {
	file  *os.File
	limit int64 // of the bytes that a gzip unpacks to
}

// A Request says which table of a file is wanted.
type Request struct {
	// Member names a file within a zip archive, and Sheet a workbook's sheet.
	// Each is needed only where several tables fit.
	Member, Sheet string
	// Names are those of likely columns. They tell the header from a title above it.
	Names []string
	// TimeColumn is the number, from 1, of the column of times, if it is asked for
	// by number. The table then needs no header.
	TimeColumn int
	// Fits says why a table's header will not do, or returns nil. It chooses
	// among members or sheets, and must not read the rows.
	Fits func(*Table) error
}

// Open opens a regular file. It looks first, because opening a pipe can block for ever.
func Open(path string) (*File, error) {
	info, err := os.Stat(path)
	switch {
	case errors.Is(err, os.ErrNotExist):
		return nil, errors.New("no such file; check flights.file, which is relative to the scenario")
	case err != nil:
		return nil, err
	case info.IsDir():
		return nil, errors.New("this is a folder; set flights.file to a CSV or XLSX file")
	case !input.IsPlain(info.Mode()):
		return nil, errors.New("this is a pipe or a device; set flights.file to a CSV or XLSX file")
	case info.Size() > maxFileBytes:
		return nil, errors.New("the file is past the limit of 2 GiB; keep only the days or columns you need")
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	return &File{file: file, limit: maxGzipBytes}, nil
}

// Read calls use with the table requested, which is valid only during the call.
// An error from use gains the member and sheet that it arose in.
func (f *File) Read(request Request, use func(*Table) error) error {
	o := &opener{Request: request, clues: headerClues{make(map[string]bool), request.TimeColumn}, limit: f.limit}
	defer o.close()
	for _, name := range request.Names {
		o.clues.names[nameKey(name)] = true
	}
	t, err := o.open(f.file)
	if err != nil {
		return err
	}
	return t.locate(use(t))
}

// Digest returns the SHA-256 of the file's bytes, in hex.
func (f *File) Digest() (string, error) {
	digest := sha256.New()
	if _, err := io.Copy(digest, io.NewSectionReader(f.file, 0, maxFileBytes)); err != nil {
		return "", err
	}
	return hex.EncodeToString(digest.Sum(nil)), nil
}

// Close closes the file. It was only read, so nothing can be lost.
func (f *File) Close() { _ = f.file.Close() }
