package schedule

import (
	"errors"
	"io"
	"slices"

	"github.com/xuri/excelize/v2"
)

// A sheet streams the rows of a worksheet, with its dates and times as text.
type sheet struct {
	rows   *excelize.Rows
	stored *excelize.Rows // the same rows unformatted, or nil if no cell is an ISO 8601 date
	epoch  day
	line   int
	ahead  []row // read in search of the header, and still to be yielded
	width  int
}

// table finds the header, going by the names sought.
func (s *sheet) table(sought map[string]bool) (*table, error) {
	var best candidate
	for len(s.ahead) < titleLines {
		r, err := s.read()
		if errors.Is(err, io.EOF) {
			break
		}
		if err != nil {
			return nil, err
		}
		if c := newCandidate(r.cells, sought); c.beats(best) {
			best, best.offset = c, len(s.ahead)
		}
		s.ahead = append(s.ahead, r)
	}
	if best.filled == 0 {
		return nil, errNoHeader
	}
	names := s.ahead[best.offset]
	s.ahead, s.width = s.ahead[best.offset+1:], len(names.cells)
	return &table{
		header: newHeader(names.cells, names.line), rows: s.all,
		decimalMark: '.', epoch: s.epoch, remark: func() string { return "" },
	}, nil
}

func (s *sheet) all(yield func(*row, error) bool) {
	current := newRow(s.width)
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
		current.line, current.cells = r.line, append(r.cells, make([]string, max(s.width-len(r.cells), 0))...)[:s.width]
		if slices.ContainsFunc(current.cells, isFilled) && !yield(current, nil) {
			return
		}
	}
}

func (s *sheet) next() (row, error) {
	if len(s.ahead) == 0 {
		return s.read()
	}
	r := s.ahead[0]
	s.ahead = s.ahead[1:]
	return r, nil
}

// read returns the worksheet's next row that is not empty.
func (s *sheet) read() (row, error) {
	for s.rows.Next() { // it stops at every row number, stored or not
		s.line++
		cells, err := s.cells()
		if err != nil {
			return row{}, errDamagedWorkbook
		}
		if slices.ContainsFunc(cells, isFilled) {
			return row{line: s.line, cells: cells}, nil
		}
	}
	if s.rows.Error() != nil {
		return row{}, errDamagedWorkbook
	}
	return row{}, io.EOF
}

// cells returns the row at which the worksheet stands.
func (s *sheet) cells() ([]string, error) {
	cells, err := s.rows.Columns()
	var stored []string
	if err == nil && s.stored != nil && s.stored.Next() {
		stored, err = s.stored.Columns(excelize.Options{RawCellValue: true})
	}
	for i, text := range cells {
		if i < len(stored) {
			cells[i] = spellStored(text, stored[i], s.epoch)
		} else {
			cells[i] = spellMarked(text, s.epoch)
		}
	}
	return cells, err
}
