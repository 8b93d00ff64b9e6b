package rows

import (
	"bytes"
	"cmp"
	"io"
)

const maxColumns = 16_384 // XFD

// A sheetRow is a row as a worksheet stores it, with its dates and times as text.
type sheetRow struct {
	line     int
	cells    []string
	formulas []formula
}

// A sheetReader streams the rows of a worksheet's XML. What is out of order,
// or names a string that is not there, is damage.
type sheetReader struct {
	book   *workbook
	xml    *xmlScanner
	inData bool
	row    sheetRow // reused from row to row
	text   []byte   // the row's cells, end to end
	ends   []int    // of each cell in text
}

// read returns the next row, which is valid until the one after.
func (s *sheetReader) read() (sheetRow, error) {
	for x := s.xml; x.next(); {
		switch {
		case string(x.name) == "sheetData":
			s.inData = !x.isEnd && !x.isEmpty
		case s.inData && x.starts("row"):
			s.readRow()
			return s.row, x.failure()
		}
	}
	return sheetRow{}, cmp.Or(s.xml.failure(), io.EOF)
}

func (s *sheetReader) readRow() {
	line := s.row.line + 1
	if number := s.xml.attribute("r"); number != "" && number != "0" {
		if line = parseIndex([]byte(number)); line <= s.row.line {
			s.xml.fail()
		}
	}
	s.row = sheetRow{line, s.row.cells[:0], s.row.formulas[:0]}
	s.text, s.ends = s.text[:0], s.ends[:0]
	for name := range s.xml.children {
		if string(name) == "c" {
			s.readCell()
		}
	}
	text, start := string(s.text), 0
	for _, end := range s.ends {
		s.row.cells, start = append(s.row.cells, text[start:end]), end
	}
}

// A cellType says what a cell's stored value is.
type cellType uint8

const (
	numberCell cellType = iota
	sharedCell
	textCell
	booleanCell
	isoCell
)

func typeOf(attribute []byte) cellType {
	switch string(attribute) {
	case "s":
		return sharedCell
	case "str", "inlineStr", "e":
		return textCell
	case "b":
		return booleanCell
	case "d":
		return isoCell
	}
	return numberCell
}

func (s *sheetReader) readCell() {
	x := s.xml
	column, style, kind := len(s.ends), 0, numberCell // a cell with no style has the first
	for name, value := x.nextAttribute(); len(name) > 0; name, value = x.nextAttribute() {
		switch string(name) {
		case "r":
			column = columnOf(value, column)
		case "s":
			style = parseIndex(value)
		case "t":
			kind = typeOf(value)
		}
	}
	if column < len(s.ends) || column >= maxColumns || style < 0 || len(s.text) > maxTokenBytes {
		x.fail()
		return
	}
	for len(s.ends) < column {
		s.ends = append(s.ends, len(s.text))
	}
	isFormula, saved := false, noValue
	for name := range x.children {
		switch string(name) {
		case "f":
			isFormula = true
		case "is":
			s.text, saved = x.appendRuns(s.text), someValue
		case "v":
			value := x.content()
			if s.appendValue(value, kind, style); isFormula {
				saved = savedAs(value, kind)
			}
		}
	}
	if s.ends = append(s.ends, len(s.text)); isFormula {
		s.row.formulas = append(s.row.formulas, formula{column, saved})
	}
}

func (s *sheetReader) appendValue(value []byte, kind cellType, style int) {
	if kind != textCell {
		value = bytes.TrimSpace(value)
	}
	format := plainFormat
	if style < len(s.book.formats) {
		format = s.book.formats[style]
	}
	switch {
	case len(value) == 0:
	case kind == numberCell:
		s.text = s.book.dates.appendNumber(s.text, value, format)
	case kind == sharedCell:
		text, ok := s.book.strings.at(parseIndex(value))
		if s.text = append(s.text, text...); !ok {
			s.xml.fail()
		}
	case kind == isoCell:
		s.text = append(s.text, s.book.dates.formatISO(string(appendText(nil, value)), format)...)
	case kind == booleanCell && isTrue(string(value)):
		s.text = append(s.text, "TRUE"...)
	case kind == booleanCell && isFalse(string(value)):
		s.text = append(s.text, "FALSE"...)
	default:
		s.text = appendText(s.text, value)
	}
}

// columnOf reads the letters of a reference such as AB12, counting from 0.
func columnOf(reference []byte, fallback int) int {
	column := 0
	for _, c := range reference {
		if c |= 'a' - 'A'; c < 'a' || c > 'z' || column > maxColumns {
			break
		}
		column = 26*column + int(c-'a') + 1
	}
	if column == 0 {
		return fallback
	}
	return column - 1
}

// columnLetters is the inverse of columnOf.
func columnLetters(column int) string {
	if column < 0 {
		return ""
	}
	return columnLetters(column/26-1) + string(rune('A'+column%26))
}
