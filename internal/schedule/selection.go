package schedule

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

// maxNameBytes bounds an id or an operator, and with them the memory of a flight.
const maxNameBytes = 256

// A selection gathers the flights that answer one query.
type selection struct {
	header  header
	layout  layout
	filters []*filter
	numbers *numberReader
	times   *timeReader

	flights   []Flight
	shortRows int
}

func newSelection(query Query, h header, decimalMark byte) (*selection, error) {
	s := &selection{header: h, numbers: &numberReader{usualMark: decimalMark}}
	var err error
	if s.layout, err = newLayout(query.Columns, h); err != nil {
		return nil, err
	}
	if s.filters, err = newFilters(query.Where, h); err != nil {
		return nil, err
	}
	if s.times, err = newTimeReader(query.TimeFormat, s.layout.scheduled, s.numbers); err != nil {
		return nil, err
	}
	return s, nil
}

// offer adds the row as a flight, if the filters keep it.
func (s *selection) offer(r *row) error {
	if len(r.cells) < len(s.header.names) && s.header.names[len(r.cells)] != "" {
		s.shortRows++
	}
	for _, f := range s.filters {
		if !f.keeps(r) {
			return nil
		}
	}
	if len(s.flights) == maxFlights {
		return fmt.Errorf("row %d: past the limit of 1,000,000 flights; keep fewer with flights.where", r.line)
	}
	flight, err := s.flight(r)
	if err != nil {
		return err
	}
	s.flights = append(s.flights, flight)
	return nil
}

func (s *selection) flight(r *row) (f Flight, err error) {
	f.Row = r.line
	if f.ID, err = readName(r.cell(s.layout.id)); err != nil {
		return f, err
	}
	if f.ID == "" {
		f.ID = strconv.Itoa(len(s.flights) + 1)
	}
	if f.Operator, err = readName(r.cell(s.layout.operator)); err != nil {
		return f, err
	}
	if f.Scheduled, err = s.times.read(r.cell(s.layout.scheduled)); err != nil {
		return f, err
	}
	if f.Alpha, err = s.optional(r.cell(s.layout.alpha), 1); err != nil {
		return f, err
	}
	if f.Submit, err = s.optional(r.cell(s.layout.submit), 0); err != nil {
		return f, err
	}
	f.Costs, err = s.costs(r)
	return f, err
}

// readName takes "NA" at its word: it is an airline's code.
func readName(c cell) (string, error) {
	if len(c.text) > maxNameBytes {
		return "", c.refuse(fmt.Sprintf("is past the limit of %d bytes for a name; shorten it, or check flights.columns", maxNameBytes))
	}
	return strings.Clone(tidy(c.text)), nil
}

// optional reads a number with a lower bound, or NaN from a cell that gives none.
func (s *selection) optional(c cell, least float64) (float64, error) {
	if c.isMissing() {
		return math.NaN(), nil
	}
	number, err := s.numbers.read(c)
	if err == nil && number < least {
		err = c.refuse(fmt.Sprintf("is below %g; write %[1]g or more, or leave it empty for the scenario's value", least))
	}
	return number, err
}

func (s *selection) costs(r *row) ([]float64, error) {
	if len(s.layout.costs) == 0 {
		return nil, nil
	}
	costs := make([]float64, len(s.layout.costs))
	for i, column := range s.layout.costs {
		costs[i] = math.Inf(1)
		if c := r.cell(column); !c.isMissing() {
			var err error
			if costs[i], err = s.numbers.read(c); err != nil {
				return nil, fmt.Errorf("%w, or leave it empty to close the route", err)
			}
		}
	}
	return costs, nil
}

// finish makes the checks that need every row, and returns the schedule.
func (s *selection) finish() (Schedule, error) {
	for i, f := range s.filters {
		if f.kept == 0 && f.leftOut > 0 {
			return Schedule{}, f.noMatch(s.filters[:i])
		}
	}
	if len(s.flights) == 0 {
		return Schedule{}, fmt.Errorf("there are no flights under the header in row %d; add a row for each", s.header.line)
	}
	if err := s.numbers.settle(); err != nil {
		return Schedule{}, err
	}
	return Schedule{Flights: s.flights, CostRoutes: s.layout.routes, Clock: s.times.ofDay(), Summary: s.summary()}, nil
}

func (s *selection) summary() string {
	parts := []string{fmt.Sprintf("kept %s (%s)", count(len(s.flights), "flight"), s.layout.describe()), s.times.describe()}
	if s.header.line > 1 {
		parts = append(parts, fmt.Sprintf("header in row %d", s.header.line))
	}
	for _, f := range s.filters {
		if f.leftOut > 0 {
			parts = append(parts, fmt.Sprintf("left out %s where %s is not %s", count(f.leftOut, "row"), f.column.name, f.describeValues()))
		}
	}
	if names := s.layout.overlooked(s.header); len(names) > 0 {
		parts = append(parts, "ignored "+listQuoted(names)+", as costs are named cost_ROUTE")
	}
	if s.shortRows > 0 { // some writers drop empty cells, but so does a download that broke off
		parts = append(parts, count(s.shortRows, "row")+" ended early, with the missing cells read as empty")
	}
	return strings.Join(parts, "; ")
}

func count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
}
