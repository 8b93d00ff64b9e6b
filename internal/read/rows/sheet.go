package rows

import (
	"errors"
	"io"
	"slices"

	"github.com/desim/desim/internal/read/cell"
)

// A sheet is the table in a worksheet.
type sheet struct {
	reader   *sheetReader
	ahead    []sheetRow // read in search of the header, and still to be yielded
	width    int
	formulas *formulaCheck
}

// openSheet finds the header, going by the clues.
func (b *workbook) openSheet(part string, clues headerClues) (*Table, error) {
	xml, stream, err := b.parts.open(part, maxSheetBytes)
	if err != nil {
		return nil, err
	}
	s := &sheet{reader: &sheetReader{book: b, xml: xml}}
	if err := s.readAhead(); err != nil {
		return nil, err
	}
	header, formulas, err := s.takeHeader(clues)
	if err != nil {
		return nil, err
	}
	s.width = len(header.Names)
	s.formulas = newFormulaCheck(header, formulas, b.awaitsCalculation)
	return &Table{
		Header: header, DecimalMark: '.', Epoch: b.dates.epoch,
		rows: s.all, formulas: s.formulas, unpackers: []*unpacker{stream},
	}, nil
}

func (s *sheet) readAhead() error {
	for len(s.ahead) < titleLines {
		r, err := s.reader.read()
		switch {
		case errors.Is(err, io.EOF):
			return nil
		case err != nil:
			return err
		case len(r.formulas) > 0 || slices.ContainsFunc(r.cells, cell.IsFilled):
			s.ahead = append(s.ahead, sheetRow{r.line, slices.Clone(r.cells), slices.Clone(r.formulas)})
		}
	}
	return nil
}

// takeHeader drops the header, and all above it, from the rows ahead.
func (s *sheet) takeHeader(clues headerClues) (Header, []formula, error) {
	var best headerCandidate
	lines := make([][]string, len(s.ahead))
	for i, r := range s.ahead {
		for lines[i] = r.cells; len(lines[i]) > 0 && lines[i][len(lines[i])-1] == ""; {
			lines[i] = lines[i][:len(lines[i])-1]
		}
		if c := newCandidate(r.cells, clues.names); c.betterThan(best) {
			best, best.offset = c, i
		}
	}
	if numbered, times := clues.findNumbered(lines); times > 0 {
		best = numbered
	}
	if best.filled == 0 {
		return Header{}, nil, errNoHeader
	}
	first := s.ahead[best.offset]
	if best.isFlight {
		s.ahead = s.ahead[best.offset:]
		return numberedHeader(best.filled, first.line), nil, nil
	}
	s.ahead = s.ahead[best.offset+1:]
	header := newHeader(lines[best.offset], first.line)
	header.isGuess = best.isGuess
	return header, first.formulas, nil
}

func (s *sheet) all(yield func(*Row, error) bool) {
	current := newRow(s.width)
	current.Cells = make([]string, s.width)
	for {
		r, err := s.next()
		if errors.Is(err, io.EOF) {
			return
		}
		if err != nil {
			yield(nil, err)
			return
		}
		// A sheet omits the empty cells that end a row, and may have notes beside the table.
		clear(current.Cells[copy(current.Cells, r.cells):])
		filled := slices.ContainsFunc(current.Cells, cell.IsFilled)
		s.formulas.enter(r, filled)
		current.Line, current.formulas = r.line, s.formulas
		if filled && !yield(current, nil) {
			return
		}
	}
}

func (s *sheet) next() (sheetRow, error) {
	if len(s.ahead) == 0 {
		return s.reader.read()
	}
	r := s.ahead[0]
	s.ahead = s.ahead[1:]
	return r, nil
}
