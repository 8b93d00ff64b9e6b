package schedule

import (
	"bufio"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"slices"
)

// The first bytes of the formats that are not text.
const (
	zipSignature      = "PK\x03\x04" // and so XLSX
	emptyZipSignature = "PK\x05\x06"
	gzipSignature     = "\x1F\x8B"
	officeSignature   = "\xD0\xCF\x11\xE0" // XLS, and an XLSX with a password
)

// maxDepth allows a workbook in a gzip in a zip, and stops an archive that holds itself.
const maxDepth = 3

var (
	errDamaged  = errors.New("the file is damaged or cut short; download or save it again")
	errTooLarge = errors.New("it unpacks past the limit")
	errTooLong  = fmt.Errorf("%w of 2 GiB; keep only the days or columns you need", errTooLarge)
	errOffice   = errors.New("this is an old .xls workbook, or one encrypted with a password; save it as .xlsx with no password, or as CSV")
)

// A source finds the table that some queries ask for, through whatever it is packed in.
type source struct {
	member, sheet string
	queries       []Query
	limit         int64 // of the bytes that a stream unpacks to

	inArchive, inWorkbook bool
	cleanups              []func() error
}

// answer reads the source's table once, for all its queries.
func (s *source) answer(file *os.File) ([]Schedule, error) {
	defer s.close()
	t, err := s.open(file)
	if err != nil {
		return nil, err
	}
	schedules, err := selectFlights(s.queries, t)
	return schedules, t.locate(err)
}

// open tells a file's kind by its content, since names are often wrong.
func (s *source) open(file *os.File) (*table, error) {
	start := make([]byte, len(zipSignature))
	if _, err := file.ReadAt(start, 0); err == nil && isZip(start) {
		return s.vet(s.openZip(file, 0))
	}
	return s.vet(s.openStream(io.NewSectionReader(file, 0, maxFileBytes), 0))
}

// vet refuses a key that had nothing to choose from.
func (s *source) vet(t *table, err error) (*table, error) {
	switch {
	case err != nil:
		return nil, err
	case s.member != "" && !s.inArchive:
		return nil, errors.New("flights.member: this is not a zip archive; remove the key")
	case s.sheet != "" && !s.inWorkbook:
		return nil, errors.New("flights.sheet: this is not a workbook; remove the key")
	}
	return t, nil
}

func (s *source) onClose(cleanup func() error) { s.cleanups = append(s.cleanups, cleanup) }

func (s *source) close() {
	for _, cleanup := range slices.Backward(s.cleanups) {
		_ = cleanup() // all was only read, so nothing can be lost
	}
}

func isZip(start []byte) bool {
	return startsWith(start, zipSignature) || startsWith(start, emptyZipSignature)
}

func (s *source) openStream(stream io.Reader, depth int) (*table, error) {
	buffered := bufio.NewReaderSize(stream, 64<<10)
	start, err := buffered.Peek(len(zipSignature))
	switch {
	case err != nil && !errors.Is(err, io.EOF):
		return nil, err
	case depth > maxDepth:
		return nil, errors.New("this is an archive within archives; unpack it first")
	case startsWith(start, officeSignature):
		return nil, errOffice
	case startsWith(start, gzipSignature):
		packed, err := gzip.NewReader(buffered)
		if err != nil {
			return nil, errDamaged
		}
		return s.unpack(packed, depth)
	case isZip(start):
		file, err := s.spool(buffered)
		if err != nil {
			return nil, err
		}
		return s.openZip(file, depth)
	}
	return openDelimited(buffered, soughtHeaders(s.queries))
}

// unpack opens what a decompressor gives.
func (s *source) unpack(packed io.Reader, depth int) (*table, error) {
	stream := &unpacker{packed, s.limit}
	t, err := s.openStream(stream, depth+1)
	if err == nil {
		t.packing = stream
	}
	return t, err
}

// spool copies a stream to a temporary file, because a zip is read from its end.
func (s *source) spool(stream io.Reader) (*os.File, error) {
	file, err := os.CreateTemp("", "desim-*.zip")
	if err == nil {
		s.onClose(func() error { return errors.Join(file.Close(), os.Remove(file.Name())) })
		_, err = io.Copy(file, stream)
	}
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return nil, fmt.Errorf("it cannot be unpacked into %s: %w; unpack it first", os.TempDir(), pathErr.Err)
	}
	return file, err
}

// An unpacker holds a decompressor to a limit, and words its failures.
type unpacker struct {
	packed io.Reader
	left   int64
}

func (u *unpacker) Read(p []byte) (int, error) {
	n, err := u.packed.Read(p)
	u.left -= int64(n)
	switch {
	case u.left < 0, errors.Is(err, errTooLong): // or what holds it has run past
		return 0, errTooLong
	case err != nil && !errors.Is(err, io.EOF):
		return 0, errDamaged
	}
	return n, err
}

// isDamaged reads on to the end, where the checksum is.
func (u *unpacker) isDamaged() bool {
	_, err := io.Copy(io.Discard, u)
	return errors.Is(err, errDamaged)
}
