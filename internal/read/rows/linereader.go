package rows

import (
	"bufio"
	"bytes"
	"errors"
	"io"
)

const maxRowBytes = 1 << 20

var errLongRow = errors.New("row too long")

// A lineReader hands a csv.Reader one line at a time, so that it never reads
// ahead. That lets it keep the text of the row being parsed, and stop a
// runaway row before it fills the memory.
type lineReader struct {
	text     *bufio.Reader
	unread   []byte // the rest of the current line
	lines    int    // how many have been started
	row      []byte // the text of the current row
	rowStart int    // the line it starts on
}

// startRow takes in the first line of a row.
func (l *lineReader) startRow() error {
	l.row, l.rowStart = l.row[:0], l.lines+1
	return l.nextLine()
}

// skipLine keeps the current line from the csv.Reader.
func (l *lineReader) skipLine() { l.unread = nil }

func (l *lineReader) Read(p []byte) (int, error) {
	if len(l.unread) == 0 {
		if err := l.nextLine(); err != nil {
			return 0, err
		}
	}
	n := copy(p, l.unread)
	l.unread = l.unread[n:]
	return n, nil
}

func (l *lineReader) nextLine() error {
	line, err := l.text.ReadSlice('\n')
	if len(line) == 0 || err != nil && !errors.Is(err, io.EOF) && !errors.Is(err, bufio.ErrBufferFull) {
		return err
	}
	l.lines++
	if len(l.row)+len(line) >= maxRowBytes {
		return errLongRow
	}
	l.row = append(l.row, line...)
	l.unread = line
	return nil
}

// spansLines reports whether a quoted cell has carried the row past its first line.
func (l *lineReader) spansLines() bool { return l.lines > l.rowStart }

// everyLineHas reports whether each line of the row holds so many separators.
func (l *lineReader) everyLineHas(count int, separator rune) bool {
	for line := range bytes.Lines(l.row) {
		if len(line) > 1 && bytes.Count(line, []byte(string(separator))) < count {
			return false
		}
	}
	return true
}
