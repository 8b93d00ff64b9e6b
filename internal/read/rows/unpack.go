package rows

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
	errLongGzip = fmt.Errorf("%w of 512 MiB for a gzip; unpack it first, or keep only the days or columns you need", errTooLarge)
	errOffice   = errors.New("this is an old .xls workbook, or one encrypted with a password; save it as .xlsx with no password, or as CSV")
)

// An opener finds the table that a request asks for, through whatever it is packed in.
type opener struct {
	Request
	clues headerClues
	limit int64 // of the bytes that a gzip unpacks to

	inArchive, inWorkbook bool
	cleanups              []func() error
}

// open tells a file's kind by its content, since names are often wrong.
func (o *opener) open(file *os.File) (*Table, error) {
	start := make([]byte, len(zipSignature))
	if _, err := file.ReadAt(start, 0); err == nil && isZip(start) {
		return o.checkKeysUsed(o.openZip(file, 0))
	}
	again := func() (io.Reader, error) { return io.NewSectionReader(file, 0, maxFileBytes), nil }
	return o.checkKeysUsed(o.openStream(io.NewSectionReader(file, 0, maxFileBytes), again, 0))
}

// checkKeysUsed refuses a key that had nothing to choose from.
func (o *opener) checkKeysUsed(t *Table, err error) (*Table, error) {
	switch {
	case err != nil:
		return nil, err
	case o.Member != "" && !o.inArchive:
		return nil, errors.New("flights.member: this is not a zip archive; remove the key")
	case o.Sheet != "" && !o.inWorkbook:
		return nil, errors.New("flights.sheet: this is not a workbook; remove the key")
	}
	return t, nil
}

func (o *opener) onClose(cleanup func() error) { o.cleanups = append(o.cleanups, cleanup) }

func (o *opener) close() {
	for _, cleanup := range slices.Backward(o.cleanups) {
		_ = cleanup() // all was only read, so nothing can be lost
	}
}

func isZip(start []byte) bool {
	return startsWith(start, zipSignature) || startsWith(start, emptyZipSignature)
}

func (o *opener) openStream(stream io.Reader, again source, depth int) (*Table, error) {
	buffered := bufio.NewReaderSize(stream, 64<<10)
	start, err := buffered.Peek(signatureBytes)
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
		measured := &measuredGzip{Reader: packed, again: gunzipped(again), limit: o.limit}
		o.onClose(measured.stop)
		return o.unpack(&unpacker{packed: measured, left: o.limit, tooLong: errLongGzip}, measured.again, depth)
	case isZip(start):
		file, err := o.copyToTemp(buffered)
		if err != nil {
			return nil, err
		}
		return o.openZip(file, depth)
	}
	if err := refuseOtherFormat(start); err != nil {
		return nil, err
	}
	return openDelimited(buffered, o.clues)
}

// unpack opens what a decompressor gives.
func (o *opener) unpack(stream *unpacker, again source, depth int) (*Table, error) {
	t, err := o.openStream(stream, again, depth+1)
	if err == nil {
		t.unpackers = append(t.unpackers, stream)
	}
	return t, err
}

// copyToTemp copies a stream to a temporary file, because a zip is read from its end.
func (o *opener) copyToTemp(stream io.Reader) (*os.File, error) {
	file, err := os.CreateTemp("", "desim-*.zip")
	if err == nil {
		// A file with no name outlives no signal. Windows lets it go only once it is closed.
		if os.Remove(file.Name()) != nil {
			o.onClose(func() error { return os.Remove(file.Name()) })
		}
		o.onClose(file.Close)
		_, err = io.Copy(file, stream)
	}
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return nil, fmt.Errorf("it cannot be unpacked into %s: %w; unpack it first", os.TempDir(), pathErr.Err)
	}
	return file, err
}
