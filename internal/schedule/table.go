package schedule

import (
	"bufio"
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"iter"
	"regexp"
	"slices"
	"strings"

	"github.com/desim/desim/internal/input"
)

var errOpenQuote = errors.New(`a quote (") opens a cell and is not closed at its end; close it or remove it`)

// A table streams the rows of delimited text that lie under its header.
type table struct {
	header header
	feeder *lineFeeder
	parser *csv.Reader
}

// newTable finds the header, going by the names sought, and reads up to it.
func newTable(text io.Reader, sought map[string]bool) (*table, error) {
	buffered := bufio.NewReaderSize(text, maxRowBytes)
	head, err := buffered.Peek(maxRowBytes)
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, err
	}
	found, ok := findHeader(head, sought)
	if !ok {
		return nil, errors.New("the file starts with no header; it needs a row of column names, then a row for each flight")
	}
	title := bytes.Count(head[:found.offset], []byte("\n"))
	if _, err := buffered.Discard(found.offset); err != nil {
		return nil, err
	}

	t := &table{feeder: &lineFeeder{text: buffered, lines: title}}
	t.parser = newParser(t.feeder, found.separator)
	names, err := t.record()
	if err != nil {
		return nil, err
	}
	t.header = newHeader(names, t.feeder.rowStart)
	return t, nil
}

func newParser(text io.Reader, separator rune) *csv.Reader {
	parser := csv.NewReader(text)
	parser.Comma = separator
	parser.FieldsPerRecord = -1
	parser.ReuseRecord = true
	return parser
}

// decimalMark is the one that usually goes with the table's separator.
func (t *table) decimalMark() byte {
	if t.parser.Comma == ';' {
		return ','
	}
	return '.'
}

// all yields each row that is not empty. A row is valid until the next one.
func (t *table) all() iter.Seq2[*row, error] {
	return func(yield func(*row, error) bool) {
		current := newRow(len(t.header.names))
		for {
			cells, err := t.record()
			if errors.Is(err, io.EOF) {
				return
			}
			if err == nil {
				err = t.checkShape(cells)
			}
			if err != nil {
				yield(nil, err)
				return
			}
			current.line, current.cells = t.feeder.rowStart, cells
			if slices.ContainsFunc(cells, isFilled) && !yield(current, nil) {
				return
			}
		}
	}
}

// record parses strictly, since lenient parsing lets one stray quote swallow
// the rows below it. Only a row that stays on its line gets a second chance.
func (t *table) record() ([]string, error) {
	t.feeder.startRow()
	cells, err := t.parser.Read()
	if err == nil {
		return cells, nil
	}
	_, misquoted := errors.AsType[*csv.ParseError](err)
	switch {
	case !misquoted && !errors.Is(err, errLongRow):
		return nil, err
	case t.feeder.spansLines():
		return nil, t.atRow(errOpenQuote)
	case !misquoted:
		return nil, t.atRow(errors.New("the line is past the limit of 1 MiB; check that flights.file is a CSV file"))
	}
	cells, ok := parseLoosely(t.feeder.row, t.parser.Comma)
	if !ok {
		return nil, t.atRow(errOpenQuote)
	}
	return cells, nil
}

var paddedQuotes = regexp.MustCompile(`(^|[,;\t|]) *("(?:[^"]|"")*") *`)

// parseLoosely reads a line as it was typed: with spaces around quoted cells,
// or a quote in the middle of a cell.
func parseLoosely(line []byte, separator rune) (cells []string, ok bool) {
	line = paddedQuotes.ReplaceAll(bytes.TrimSuffix(line, []byte("\n")), []byte("$1$2"))
	parser := newParser(bytes.NewReader(append(line, '\n')), separator)
	parser.LazyQuotes = true
	cells, err := parser.Read()
	// A cell that is still open takes in the line feed.
	return cells, err == nil && !strings.HasSuffix(cells[len(cells)-1], "\n")
}

// checkShape refuses a row that parses but cannot be what its writer meant.
func (t *table) checkShape(cells []string) error {
	width := len(t.header.names)
	// Two stray quotes make one valid cell of all the rows between them.
	if t.feeder.spansLines() && t.feeder.everyLineHas(width-1, t.parser.Comma) {
		return t.atRow(errOpenQuote)
	}
	for i := width; i < len(cells); i++ {
		if isFilled(cells[i]) {
			return t.atRow(fmt.Errorf("%s is in cell %d, but the header ends at %d; put quotes around any cell that holds a %q",
				input.Quote(cells[i]), i+1, width, string(t.parser.Comma)))
		}
	}
	return nil
}

func (t *table) atRow(err error) error { return fmt.Errorf("row %d: %w", t.feeder.rowStart, err) }
