package schedule

import (
	"bufio"
	"bytes"
	"errors"
	"io"
)

const maxRowBytes = 1 << 20

var errLongRow = errors.New("row too long")

// A lineFeeder hands a csv.Reader one line at a time, so that it never reads
// ahead. That lets the feeder keep the text of the row being parsed, and stop a
// runaway row before it fills the memory.
type lineFeeder struct {
	text     *bufio.Reader
	unread   []byte // the rest of the current line
	lines    int    // how many have been started
	row      []byte // the text of the current row
	rowStart int    // the line it starts on
}

// startRow takes in the first line of a row.
func (f *lineFeeder) startRow() error {
	f.row, f.rowStart = f.row[:0], f.lines+1
	return f.nextLine()
}

// skipLine keeps the current line from the csv.Reader.
func (f *lineFeeder) skipLine() { f.unread = nil }

func (f *lineFeeder) Read(p []byte) (int, error) {
	if len(f.unread) == 0 {
		if err := f.nextLine(); err != nil {
			return 0, err
		}
	}
	n := copy(p, f.unread)
	f.unread = f.unread[n:]
	return n, nil
}

func (f *lineFeeder) nextLine() error {
	line, err := f.text.ReadSlice('\n')
	if len(line) == 0 || err != nil && !errors.Is(err, io.EOF) && !errors.Is(err, bufio.ErrBufferFull) {
		return err
	}
	f.lines++
	if len(f.row)+len(line) >= maxRowBytes {
		return errLongRow
	}
	f.row = append(f.row, line...)
	f.unread = line
	return nil
}

// spansLines reports whether a quoted cell has carried the row past its first line.
func (f *lineFeeder) spansLines() bool { return f.lines > f.rowStart }

// everyLineHas reports whether each line of the row holds so many separators.
func (f *lineFeeder) everyLineHas(count int, separator rune) bool {
	for line := range bytes.Lines(f.row) {
		if len(line) > 1 && bytes.Count(line, []byte(string(separator))) < count {
			return false
		}
	}
	return true
}
