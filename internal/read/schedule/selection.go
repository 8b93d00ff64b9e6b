package schedule

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
)

// maxNameBytes bounds an id or an operator, and with them the memory of a flight.
const maxNameBytes = 256

// A selection gathers the flights that answer one query.
type selection struct {
	header   header
	layout   layout
	filters  []*filter
	day      *dayFilter
	numbers  *numberReader
	times    *timeReader
	arrivals bool

	flights              []Flight
	shortRows, overnight int
}

// newSelections prepares each query, and the calendars that they share.
func newSelections(queries []Query, t *table) ([]*selection, []*calendar, error) {
	shared := &calendars{epoch: t.epoch}
	selections := make([]*selection, len(queries))
	for i, query := range queries {
		var err error
		if selections[i], err = newSelection(query, t, shared); err != nil {
			return nil, nil, err
		}
	}
	return selections, shared.all, nil
}

func newSelection(query Query, t *table, shared *calendars) (*selection, error) {
	s := &selection{header: t.header, numbers: &numberReader{usualMark: t.decimalMark}, arrivals: query.Arrivals != ""}
	var err error
	if s.layout, err = newLayout(query, t.header); err != nil {
		return nil, err
	}
	if s.filters, err = newFilters(query, t.header); err != nil {
		return nil, err
	}
	if s.times, err = newTimeReader(query.TimeFormat, s.layout.scheduled, s.numbers); err != nil {
		return nil, err
	}
	dates, err := shared.of(s.layout.dates)
	if err != nil {
		return nil, err
	}
	s.day, err = newDayFilter(query.Date, dates)
	return s, err
}

// offer adds the row as a flight, if it is wanted. The calendar must have turned to it.
func (s *selection) offer(r *row) error {
	if len(r.cells) < len(s.header.names) && s.header.names[len(r.cells)] != "" {
		s.shortRows++
	}
	for _, f := range s.filters {
		if !f.keeps(r) {
			return nil
		}
	}
	if err := s.day.note(r); err != nil {
		return err
	}
	// Times are read only in a row that may be wanted, so that a slip on another day stops nothing.
	sameDay, nextDay := s.day.match(0), match{}
	if s.mayLandNextDay() {
		nextDay = s.day.match(1)
	}
	either := match{sameDay[monthFirst] || nextDay[monthFirst], sameDay[dayFirst] || nextDay[dayFirst]}
	blank := either.possible() && s.layout.trip.isBlank(r)
	switch {
	case !either.possible():
		s.day.leftOut++
		return nil
	case blank:
		s.day.leaveBlank(sameDay)
		return nil
	}
	minutes, overnight, err := s.scheduled(r)
	if err != nil {
		return s.day.admit(either, err)
	}
	wanted := sameDay
	if overnight {
		wanted = nextDay
	}
	if !wanted.possible() {
		s.day.leftOut++
		return nil
	}
	return s.day.admit(wanted, s.add(r, minutes, overnight))
}

// mayLandNextDay reports whether the current row is an arrival that is dated by its departure.
func (s *selection) mayLandNextDay() bool {
	return s.arrivals && s.layout.trip.departure.exists() && !s.day.calendar.stamped
}

// scheduled returns the row's clock time, and whether it falls on the day after the row's date.
func (s *selection) scheduled(r *row) (minutes float64, overnight bool, err error) {
	if minutes, err = s.times.read(r.cell(s.layout.scheduled)); err != nil || !s.mayLandNextDay() {
		return minutes, false, err
	}
	departure, err := s.times.read(r.cell(s.layout.trip.departure))
	return minutes, departure-minutes > zoneGap, err
}

func (s *selection) add(r *row, minutes float64, overnight bool) error {
	if len(s.flights) == maxFlights {
		return fmt.Errorf("row %d: past the limit of 1,000,000 flights; keep fewer with flights.where", r.line)
	}
	flight, err := s.flight(r)
	if err != nil {
		return err
	}
	flight.Scheduled = minutes
	if overnight && s.day.wanted == 0 { // minutes count from the rows' own date
		flight.Scheduled += minutesPerDay
		s.overnight++
	}
	s.flights = append(s.flights, flight)
	return nil
}

func (s *selection) flight(r *row) (f Flight, err error) {
	f.Row = r.line
	if f.ID, err = readName(r.cell(s.layout.id)); err != nil {
		return f, err
	}
	if s.layout.dates.onTime {
		f.ID = flightNumber(f.ID)
	}
	if f.Operator, err = readName(r.cell(s.layout.operator)); err != nil {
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
	var err error
	if s.flights, err = s.day.settle(s.flights); err != nil {
		return Schedule{}, err
	}
	if len(s.flights) == 0 {
		return Schedule{}, s.noFlights()
	}
	if err := cmp.Or(s.numbers.settle(), s.times.settle()); err != nil {
		return Schedule{}, err
	}
	for i, flight := range s.flights {
		if flight.ID == "" {
			s.flights[i].ID = strconv.Itoa(i + 1)
		}
	}
	return Schedule{Flights: s.flights, CostRoutes: s.layout.routes, Clock: s.times.ofDay(), Summary: s.summary()}, nil
}

func (s *selection) noFlights() error {
	switch {
	case s.day.blanks > 0:
		return errors.New("every row selected has both scheduled times 0, which stands for missing; choose another airport or date")
	case s.day.leftOut > 0:
		return fmt.Errorf("flights.date: no flight%s is on %s; those rows have %s", keptBy(s.filters), s.day.wanted, s.day.describeSeen())
	}
	return fmt.Errorf("there are no flights under the header in row %d; add a row for each", s.header.line)
}
