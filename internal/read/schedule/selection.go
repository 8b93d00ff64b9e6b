package schedule

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/desim/desim/internal/read/cell"
	"github.com/desim/desim/internal/read/rows"
)

// maxNameBytes bounds an id or an operator, and with them the memory of a flight.
const maxNameBytes = 256

// A selection gathers the flights that answer one query.
type selection struct {
	header   rows.Header
	layout   layout
	filters  []*filter
	day      *dayFilter
	numbers  *cell.NumberReader
	times    *cell.TimeReader
	arrivals bool

	flights              []Flight
	shortRows, overnight int
}

// newSelections prepares each query, and the date columns that they share.
func newSelections(queries []Query, t *rows.Table) ([]*selection, []*dateColumn, error) {
	shared := &dateColumns{epoch: t.Epoch}
	selections := make([]*selection, len(queries))
	for i, query := range queries {
		var err error
		if selections[i], err = newSelection(query, t, shared); err != nil {
			return nil, nil, err
		}
	}
	return selections, shared.all, nil
}

func newSelection(query Query, t *rows.Table, shared *dateColumns) (*selection, error) {
	s := &selection{header: t.Header, numbers: cell.NewNumberReader(t.DecimalMark), arrivals: query.Arrivals != ""}
	var err error
	if s.layout, err = newLayout(query, t.Header); err != nil {
		return nil, err
	}
	if s.filters, err = newFilters(query, t.Header); err != nil {
		return nil, err
	}
	if s.times, err = cell.NewTimeReader(query.TimeFormat, isHHMM(s.layout.scheduled), s.numbers); err != nil {
		return nil, err
	}
	dates, err := shared.of(s.layout.dates)
	if err != nil {
		return nil, err
	}
	s.day, err = newDayFilter(query.Date, dates)
	return s, err
}

// addIfWanted adds the row as a flight, if it is wanted. Its date must have been read.
func (s *selection) addIfWanted(r *rows.Row) error {
	if len(r.Cells) < len(s.header.Names) && s.header.Names[len(r.Cells)] != "" {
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
	either := match{sameDay[cell.MonthFirst] || nextDay[cell.MonthFirst], sameDay[cell.DayFirst] || nextDay[cell.DayFirst]}
	blank := either.possible() && s.layout.times.isBlank(r)
	switch {
	case !either.possible():
		s.day.leftOut++
		return nil
	case blank:
		s.day.leaveOutBlank(sameDay)
		return nil
	}
	minutes, overnight, err := s.scheduled(r)
	if err != nil {
		return s.day.deferIfAmbiguous(either, err)
	}
	wanted := sameDay
	if overnight {
		wanted = nextDay
	}
	if !wanted.possible() {
		s.day.leftOut++
		return nil
	}
	return s.day.deferIfAmbiguous(wanted, s.add(r, minutes, overnight))
}

// mayLandNextDay reports whether the current row is an arrival that is dated by its departure.
func (s *selection) mayLandNextDay() bool {
	return s.arrivals && s.layout.times.departure.Exists() && !s.day.dates.fromTimestamp
}

// scheduled returns the row's clock time, and whether it falls on the day after the row's date.
func (s *selection) scheduled(r *rows.Row) (minutes float64, overnight bool, err error) {
	if minutes, err = s.times.Read(r.Cell(s.layout.scheduled)); err != nil || !s.mayLandNextDay() {
		return minutes, false, err
	}
	departure, err := s.times.Read(r.Cell(s.layout.times.departure))
	return minutes, departure-minutes > zoneGap, err
}

func (s *selection) add(r *rows.Row, minutes float64, overnight bool) error {
	if len(s.flights) == maxFlights {
		return fmt.Errorf("row %d: past the limit of 1,000,000 flights; keep fewer with flights.where", r.Line)
	}
	flight, err := s.flight(r)
	if err != nil {
		return err
	}
	flight.Scheduled = minutes
	if overnight && s.day.wanted == 0 { // minutes count from the rows' own date
		flight.Scheduled += cell.MinutesPerDay
		s.overnight++
	}
	s.flights = append(s.flights, flight)
	return nil
}

func (s *selection) flight(r *rows.Row) (f Flight, err error) {
	f.Row = r.Line
	if f.ID, err = readName(r.Cell(s.layout.id)); err != nil {
		return f, err
	}
	if s.layout.dates.onTime {
		f.ID = flightNumber(f.ID)
	}
	if f.Operator, err = readName(r.Cell(s.layout.operator)); err != nil {
		return f, err
	}
	if f.Alpha, err = s.optional(r.Cell(s.layout.alpha), 1); err != nil {
		return f, err
	}
	if f.Submit, err = s.optional(r.Cell(s.layout.submit), 0); err != nil {
		return f, err
	}
	f.Costs, err = s.costs(r)
	return f, err
}

// readName takes "NA" at its word: it is an airline's code.
func readName(c cell.Cell) (string, error) {
	if len(c.Text) > maxNameBytes {
		return "", c.Refuse(fmt.Sprintf("is past the limit of %d bytes for a name; shorten it, or check flights.columns", maxNameBytes))
	}
	return strings.Clone(cell.Normalize(c.Text)), nil
}

// optional reads a number with a lower bound, or NaN from a cell that gives none.
func (s *selection) optional(c cell.Cell, least float64) (float64, error) {
	if c.IsMissing() {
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
		if c := r.Cell(column); !c.IsMissing() {
			var err error
			if costs[i], err = s.numbers.Read(c); err != nil {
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
	if s.flights, err = s.day.finish(s.flights); err != nil {
		return Schedule{}, err
	}
	if len(s.flights) == 0 {
		return Schedule{}, s.noFlights()
	}
	if err := cmp.Or(s.numbers.Check(), s.times.Check()); err != nil {
		return Schedule{}, err
	}
	for i, flight := range s.flights {
		if flight.ID == "" {
			s.flights[i].ID = strconv.Itoa(i + 1)
		}
	}
	return Schedule{Flights: s.flights, CostRoutes: s.layout.routes, Clock: s.times.OfDay(), Summary: s.summary()}, nil
}

func (s *selection) noFlights() error {
	switch {
	case s.day.blanks > 0:
		return errors.New("every row selected has both scheduled times 0, which stands for missing; choose another airport or date")
	case s.day.leftOut > 0:
		return fmt.Errorf("flights.date: no flight%s is on %s; those rows have %s", keptBy(s.filters), s.day.wanted, s.day.describeSeen())
	}
	return fmt.Errorf("there are no flights under the header in row %d; add a row for each", s.header.Line)
}
