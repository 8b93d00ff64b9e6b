package rows

import (
	"bufio"
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/desim/desim/internal/input"
	"github.com/desim/desim/internal/read/cell"
)

var errOpenQuote = errors.New(`a quote (") opens a cell and is not closed at its end; close it or remove it`)

// delimited streams the rows of text such as CSV.
type delimited struct {
	width  int // of the header
	text   *lineReader
	parser *csv.Reader
	cells  []string // reused from row to row
}

// openDelimited finds the header, going by the clues, and reads up to it.
func openDelimited(file io.Reader, clues headerClues) (*Table, error) {
	text, err := decode(file, clues.names)
	if err != nil {
		return nil, err
	}
	buffered := bufio.NewReaderSize(text, maxRowBytes)
	head, err := buffered.Peek(maxRowBytes)
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, err
	}
	found, ok := findHeader(head, clues)
	if !ok {
		return nil, errNoHeader
	}
	title := bytes.Count(head[:found.offset], []byte("\n"))
	if _, err := buffered.Discard(found.offset); err != nil {
		return nil, err
	}

	d := &delimited{text: &lineReader{text: buffered, lines: title}}
	d.parser = newParser(d.text, found.separator)
	header, err := d.readHeader(found)
	if err != nil {
		return nil, err
	}
	d.width = len(header.Names)
	return &Table{Header: header, DecimalMark: d.decimalMark(), Epoch: cell.Epoch1900, rows: d.all, text: text}, nil
}

func (d *delimited) readHeader(found headerCandidate) (Header, error) {
	if found.isFlight {
		return numberedHeader(found.filled, d.text.lines+1), nil
	}
	names, err := d.record()
	header := newHeader(names, d.text.rowStart)
	header.isGuess = found.isGuess
	return header, err
}

func newParser(text io.Reader, separator rune) *csv.Reader {
	parser := csv.NewReader(text)
	parser.Comma = separator
	parser.FieldsPerRecord = -1
	parser.ReuseRecord = true
	return parser
}

// decimalMark is the one that usually goes with the table's separator.
func (d *delimited) decimalMark() byte {
	if d.parser.Comma == ';' {
		return ','
	}
	return '.'
}

func (d *delimited) all(yield func(*Row, error) bool) {
	current := newRow(d.width)
	for {
		cells, err := d.record()
		if errors.Is(err, io.EOF) {
			return
		}
		if err == nil {
			err = d.checkShape(cells)
		}
		if err != nil {
			yield(nil, err)
			return
		}
		current.Line, current.Cells = d.text.rowStart, cells
		if slices.ContainsFunc(cells, cell.IsFilled) && !yield(current, nil) {
			return
		}
	}
}

// record parses strictly, since lenient parsing lets one stray quote swallow
// the rows below it. Only a row that stays on its line gets a second chance.
func (d *delimited) record() ([]string, error) {
	if d.parser.Comma == spaces {
		return d.spacedRecord()
	}
	cells, err := d.strictRecord()
	if err == nil {
		return cells, nil
	}
	_, misquoted := errors.AsType[*csv.ParseError](err)
	switch {
	case !misquoted && !errors.Is(err, errLongRow):
		return nil, err
	case d.text.spansLines():
		return nil, d.atRow(errOpenQuote)
	case !misquoted:
		return nil, d.explainLongRow(err)
	}
	cells, ok := parseLoosely(d.text.row, d.parser.Comma)
	if !ok || len(cells) < d.width && slices.ContainsFunc(cells, d.joinsCells) {
		return nil, d.atRow(errOpenQuote)
	}
	return cells, nil
}

func (d *delimited) explainLongRow(err error) error {
	if errors.Is(err, errLongRow) {
		return d.atRow(errors.New("the line is past the limit of 1 MiB; check that flights.file is a CSV file"))
	}
	return err
}

// joinsCells reports whether a cell has a separator after a quote. Lenient parsing
// runs a cell such as "Big" Air on to the next that ends in a quote.
func (d *delimited) joinsCells(text string) bool {
	_, rest, _ := strings.Cut(text, `"`)
	return strings.ContainsRune(rest, d.parser.Comma)
}

func (d *delimited) strictRecord() ([]string, error) {
	if err := d.text.startRow(); err != nil {
		return nil, err
	}
	var simple bool
	if d.cells, simple = splitSimple(d.cells[:0], string(d.text.row), byte(d.parser.Comma)); simple {
		d.text.skipLine()
		return d.cells, nil
	}
	return d.parser.Read()
}

// checkShape refuses a row that parses but cannot be what its writer meant.
func (d *delimited) checkShape(cells []string) error {
	// Two stray quotes make one valid cell of all the rows between them.
	if d.text.spansLines() && d.text.everyLineHas(d.width-1, d.parser.Comma) {
		return d.atRow(fmt.Errorf(`a quoted cell runs on to row %d, over lines that look like rows; remove any stray quote ("), or put the cell on one line`,
			d.text.lines))
	}
	for i := d.width; i < len(cells); i++ {
		if cell.IsFilled(cells[i]) {
			return d.atRow(fmt.Errorf("%s is in cell %d, but the header ends at %d; put quotes around any cell that holds a %q",
				input.Quote(cells[i]), i+1, d.width, string(d.parser.Comma)))
		}
	}
	return nil
}

func (d *delimited) atRow(err error) error { return fmt.Errorf("row %d: %w", d.text.rowStart, err) }
