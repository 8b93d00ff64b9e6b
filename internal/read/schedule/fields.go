package schedule

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/desim/desim/internal/input"
	"github.com/desim/desim/internal/read/cell"
	"github.com/desim/desim/internal/read/rows"
)

// maxNameBytes bounds an id or an operator, and with them the memory of a flight.
const maxNameBytes = 256

func (s *selection) flight(r *rows.Row) (f Flight, err error) {
	f.Row = r.Line
	if f.ID, err = s.name(r.Cell(s.layout.id)); err != nil {
		return f, err
	}
	if s.layout.dates.onTime {
		f.ID = flightNumber(f.ID)
	}
	if f.Operator, err = s.name(r.Cell(s.layout.operator)); err != nil {
		return f, err
	}
	if f.Alpha, err = s.optional(r.Cell(s.layout.alpha), 1); err != nil {
		return f, err
	}
	if f.Submit, err = s.optional(r.Cell(s.layout.submit), 0); err != nil {
		return f, err
	}
	if f.Traits, err = s.traits(r); err != nil {
		return f, err
	}
	if s.wantsElapsed {
		f.Elapsed = s.layout.leg.readElapsed(r)
	}
	f.Costs, err = s.costs(r)
	return f, err
}

// name takes "NA" at its word: it is an airline's code.
func (s *selection) name(c cell.Cell) (string, error) {
	s.noteFailed(c, "is taken as a name")
	if len(c.Text) > maxNameBytes {
		return "", c.Refuse(fmt.Sprintf("is past the limit of %d bytes for a name; shorten it, or check flights.columns", maxNameBytes))
	}
	return strings.Clone(cell.Normalize(c.Text)), nil
}

// optional reads a number with a lower bound, or NaN from a cell that gives none.
func (s *selection) optional(c cell.Cell, least float64) (float64, error) {
	if c.IsMissing() {
		s.noteFailed(c, "takes the scenario's value")
		return math.NaN(), nil
	}
	number, err := s.numbers.Read(c)
	if err == nil && number < least {
		err = c.Refuse(fmt.Sprintf("is below %g; write %[1]g or more, or leave it empty for the scenario's value", least))
	}
	return number, err
}

func (s *selection) costs(r *rows.Row) ([]float64, error) {
	if len(s.layout.costs) == 0 {
		return nil, nil
	}
	costs := make([]float64, len(s.layout.costs))
	for i, column := range s.layout.costs {
		costs[i] = math.Inf(1)
		c := r.Cell(column)
		if c.IsMissing() {
			s.noteFailed(c, "counts as empty, which closes the route")
			continue
		}
		var err error
		if costs[i], err = s.numbers.Read(c); err != nil {
			return nil, fmt.Errorf("%w, or leave it empty to close the route", err)
		}
	}
	return costs, nil
}

// failedCells are the spreadsheet errors in one column that did not stop the reading.
type failedCells struct {
	first  cell.Cell
	count  int
	effect string
}

// noteFailed remembers a cell that holds a spreadsheet's error, and what came of it.
func (s *selection) noteFailed(c cell.Cell, effect string) {
	if !c.IsError() {
		return
	}
	for i := range s.failed {
		if s.failed[i].first.Column == c.Column {
			s.failed[i].count++
			return
		}
	}
	s.failed = append(s.failed, failedCells{c.Clone(), 1, effect})
}

func (f failedCells) String() string {
	more := ""
	if f.count > 1 {
		more = fmt.Sprintf(" (and %d more below)", f.count-1)
	}
	return fmt.Sprintf("row %d, column %s: %s%s is a spreadsheet's error, and %s", f.first.Line, input.Quote(f.first.Column), input.Quote(f.first.Text), more, f.effect)
}

// nameBlankIDs gives each flight without an id its place among the flights or, if
// another has that id, its row. It returns how many there were.
func nameBlankIDs(flights []Flight) (blanks int) {
	taken := make(map[string]bool)
	for _, f := range flights {
		if f.ID != "" {
			taken[cell.MatchKey(f.ID)] = true
		}
	}
	for i, f := range flights {
		if f.ID != "" {
			continue
		}
		blanks++
		id := strconv.Itoa(i + 1)
		for prefix := "row"; len(taken) > 0 && taken[cell.MatchKey(id)]; prefix += "_" {
			id = prefix + strconv.Itoa(f.Row)
		}
		flights[i].ID = id
	}
	return blanks
}
