package rows

import (
	"errors"
	"io"
	"slices"

	"github.com/xuri/excelize/v2"

	"github.com/desim/desim/internal/read/cell"
)

// A sheet streams the rows of a worksheet, with its dates and times as text.
type sheet struct {
	rows   *excelize.Rows
	stored *excelize.Rows // the same rows unformatted, or nil if no cell is an ISO 8601 date
	epoch  cell.Day
	line   int
	ahead  []Row // read in search of the header, and still to be yielded
	width  int
}

// table finds the header, going by the names sought.
func (s *sheet) table(sought map[string]bool) (*Table, error) {
	var best headerCandidate
	for len(s.ahead) < titleLines {
		r, err := s.read()
		if errors.Is(err, io.EOF) {
			break
		}
		if err != nil {
			return nil, err
		}
		if c := newCandidate(r.Cells, sought); c.betterThan(best) {
			best, best.offset = c, len(s.ahead)
		}
		s.ahead = append(s.ahead, r)
	}
	if best.filled == 0 {
		return nil, errNoHeader
	}
	names := s.ahead[best.offset]
	s.ahead, s.width = s.ahead[best.offset+1:], len(names.Cells)
	return &Table{
		Header: newHeader(names.Cells, names.Line), rows: s.all,
		DecimalMark: '.', Epoch: s.epoch, Remark: func() string { return "" },
	}, nil
}

func (s *sheet) all(yield func(*Row, error) bool) {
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
		current.Line, current.Cells = r.Line, append(r.Cells, make([]string, max(s.width-len(r.Cells), 0))...)[:s.width]
		if slices.ContainsFunc(current.Cells, cell.IsFilled) && !yield(current, nil) {
			return
		}
	}
}

func (s *sheet) next() (Row, error) {
	if len(s.ahead) == 0 {
		return s.read()
	}
	r := s.ahead[0]
	s.ahead = s.ahead[1:]
	return r, nil
}

// read returns the worksheet's next row that is not empty.
func (s *sheet) read() (Row, error) {
	for s.rows.Next() { // it stops at every row number, stored or not
		s.line++
		cells, err := s.cells()
		if err != nil {
			return Row{}, errDamagedWorkbook
		}
		if slices.ContainsFunc(cells, cell.IsFilled) {
			return Row{Line: s.line, Cells: cells}, nil
		}
	}
	if s.rows.Error() != nil {
		return Row{}, errDamagedWorkbook
	}
	return Row{}, io.EOF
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
			cells[i] = formatStored(text, stored[i], s.epoch)
		} else {
			cells[i] = formatMarked(text, s.epoch)
		}
	}
	return cells, err
}
