package schedule

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"github.com/desim/desim/internal/input"
	"github.com/desim/desim/internal/read/cell"
	"github.com/desim/desim/internal/read/rows"
)

// A selection gathers the flights that answer one query.
type selection struct {
	header  rows.Header
	layout  layout
	filters []*filter
	day     *dayFilter
	numbers *cell.NumberReader
	times   *cell.TimeReader
	trial   *cell.TimeReader // for times that may not count, and so must not sway times
	undated *otherDates
	legs    *legTable     // nil unless rotations are asked for
	date    cell.Readings // of the flights, once it is known

	arrivals        bool // the scheduled times are those of arrivals
	byAirport       bool // and flights.arrivals asked for them
	datedByArrival  bool // but a row's day is that on which it lands
	skipUnscheduled bool
	wantsElapsed    bool

	flights                          []Flight
	landings                         landingCounts
	failed                           []failedCells
	shortRows, unscheduled, blankIDs int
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
		if query.Rotations {
			if selections[i].legs, err = legTableFor(selections[i], selections[:i], t); err != nil {
				return nil, nil, err
			}
		}
	}
	return selections, shared.all, nil
}

func newSelection(query Query, t *rows.Table, shared *dateColumns) (*selection, error) {
	s := &selection{header: t.Header, numbers: cell.NewNumberReader(t.DecimalMark), byAirport: query.Arrivals != "", skipUnscheduled: query.SkipUnscheduled}
	var err error
	if s.layout, err = newLayout(query, t.Header); err != nil {
		return nil, err
	}
	if s.filters, err = newFilters(query, t.Header); err != nil {
		return nil, err
	}
	if s.times, err = cell.NewTimeReader(query.TimeFormat, isHHMM(s.layout.scheduled), s.numbers, t.Epoch); err != nil {
		return nil, err
	}
	if s.trial, err = cell.NewTimeReader(query.TimeFormat, s.layout.dates.onTime, cell.NewNumberReader(t.DecimalMark), t.Epoch); err != nil {
		return nil, err
	}
	s.wantsElapsed = query.Elapsed
	onTime := s.byAirport || isArrivalTime(s.layout.scheduled)
	s.arrivals = onTime || s.layout.schedulesArrivals()
	// A rotation needs both times named, so there the keys do not say that rows are dated by departure.
	s.datedByArrival = query.Rotations && !onTime && !s.layout.dates.isDepartureDate()
	s.undated = newOtherDates(t.Header, &s.layout, t.Epoch)
	dates, err := shared.of(s.layout.dates)
	if err != nil {
		return nil, err
	}
	if s.day, err = newDayFilter(query.Date, dates); err != nil {
		return nil, err
	}
	s.date = cell.Unambiguous(s.day.wanted)
	return s, nil
}

// addIfWanted adds the row as a flight, if it is wanted. Its date must have been read.
func (s *selection) addIfWanted(r *rows.Row) error {
	if len(r.Cells) < len(s.header.Names) && s.header.Names[len(r.Cells)] != "" {
		s.shortRows++
	}
	for _, f := range s.filters {
		if kept, odd := f.keeps(r); !kept {
			if odd {
				s.noteLeftOut(r, f)
			}
			return nil
		}
	}
	if s.skipUnscheduled && s.isUnscheduled(r) {
		return nil
	}
	if err := s.day.note(r); err != nil {
		return s.explainNoDate(r, err)
	}
	possible := s.mayBeWanted(r)
	switch {
	case !possible.possible():
		s.day.leftOut++
		return nil
	case s.layout.times.isBlank(r):
		s.day.leaveOutBlank(s.day.match(0))
		return nil
	}
	l, err := s.landing(r, s.times)
	if err != nil {
		return s.day.deferIfAmbiguous(possible, err)
	}
	wanted := s.day.match(l.later)
	if !wanted.possible() {
		s.day.leftOut++
		return nil
	}
	return s.day.deferIfAmbiguous(wanted, s.add(r, l))
}

// noteLeftOut remembers a row of the wanted day that a filter dropped without being able to judge it.
func (s *selection) noteLeftOut(r *rows.Row, f *filter) {
	switch c := r.Cell(f.column); {
	case !s.day.match(0).possible() && (!s.arrivals || !s.day.match(1).possible()):
	case c.IsError():
		s.noteFailed(c, "its row is left out")
	case f.naming.applies(c.Text) && !c.IsMissing():
		f.naming.note(c.Text)
	}
}

// isUnscheduled reports whether the row gives no time or no date, and counts it.
func (s *selection) isUnscheduled(r *rows.Row) bool {
	dates := s.day.dates
	undated := dates.current == cell.Readings{}
	if !r.Cell(s.layout.scheduled).GivesNoTime() && (!undated || dates.from.Column == "" || !dates.from.GivesNoTime()) {
		return false
	}
	if undated || s.mayBeWanted(r).possible() {
		s.unscheduled++
	} else {
		s.day.leftOut++
	}
	return true
}

// explainNoDate blames the time, where that should have given the date.
func (s *selection) explainNoDate(r *rows.Row, err error) error {
	if s.day.dates.from.Column != "" {
		return err
	}
	scheduled := r.Cell(s.layout.scheduled)
	if _, timeErr := s.times.Read(scheduled); timeErr != nil {
		return timeErr
	}
	if cell.MayHoldDate(scheduled.Text) {
		return cmp.Or(s.times.Check(), err)
	}
	return err
}

func (s *selection) add(r *rows.Row, l landing) error {
	if len(s.flights) == maxFlights {
		return fmt.Errorf("row %d: past the limit of 1,000,000 flights; keep fewer with flights.where", r.Line)
	}
	if s.day.wanted == 0 { // minutes count from the rows' own date
		s.date = s.day.dates.current
		l.minutes += float64(l.later) * cell.MinutesPerDay
		switch {
		case l.minutes < 0:
			s.landings.dayBefore++
			return nil
		case l.later == 1:
			s.landings.nextDay++
		case l.later > 1:
			s.landings.later++
		}
	}
	flight, err := s.flight(r)
	if err != nil {
		return err
	}
	if l.unsure {
		s.landings.unsure++
	}
	if l.leftBefore {
		s.landings.leftBefore++
	}
	if s.day.dates.isUndated() {
		s.undated.note(r)
	}
	flight.Scheduled = l.minutes
	if n := len(s.flights); n == cap(s.flights) { // append's small steps would leave four times as much garbage
		s.flights = append(make([]Flight, 0, min(2*n+1, maxFlights)), s.flights...)
	}
	s.flights = append(s.flights, flight)
	return nil
}

// finish makes the checks that need every row, and returns the schedule.
func (s *selection) finish() (Schedule, error) {
	for i, f := range s.filters {
		if f.kept == 0 && f.leftOut > 0 {
			return Schedule{}, s.withDoubts(f.noMatch(s.filters[:i]))
		}
	}
	err := s.day.dates.doubts.check()
	if err != nil {
		return Schedule{}, err
	}
	if s.legs == nil { // an aircraft's legs need every date
		s.day.forgetStandIn()
	}
	if s.flights, err = s.day.finish(s.flights); err != nil {
		return Schedule{}, err
	}
	if err := cmp.Or(s.times.Check(), s.checkDepartures(), s.numbers.Check()); err != nil {
		return Schedule{}, err
	}
	if len(s.flights) == 0 {
		return Schedule{}, s.withDoubts(s.noFlights())
	}
	s.blankIDs = nameBlankIDs(s.flights)
	summary := s.summary()
	if s.legs != nil {
		cautions, err := s.linkTurns()
		if err != nil {
			return Schedule{}, err
		}
		summary = strings.Join(append([]string{summary}, cautions...), "; ")
	}
	return Schedule{Flights: s.flights, CostRoutes: s.layout.routes, Clock: s.times.OfDay(), Summary: summary}, nil
}

// withDoubts adds to a refusal the rows that may be the ones sought.
func (s *selection) withDoubts(err error) error {
	if doubts := append(s.namingCautions(), s.day.dates.doubts.cautions()...); len(doubts) > 0 {
		return fmt.Errorf("%w; %s", err, strings.Join(doubts, "; "))
	}
	return err
}

func (s *selection) noFlights() error {
	switch {
	case s.day.blanks > 0:
		return errors.New("every row selected has both scheduled times 0, which stands for missing; choose another airport or date")
	case s.unscheduled > 0:
		return fmt.Errorf("no row selected gives both a time in column %s and its date; fill them in, or check flights.columns", input.Quote(s.layout.scheduled.Name))
	case s.landings.dayBefore > 0:
		return errors.New("every flight selected lands on the day before its row's date; set flights.date to the day of arrival")
	case s.day.leftOut > 0 && s.day.dates.dummy.exists() && s.day.dates.isUndated() && !s.layout.dates.byDummy:
		return fmt.Errorf("flights.date: the times in column %s have a dummy date, and none to select by; name a column of dates in flights.columns.date, or remove flights.date",
			input.Quote(s.layout.scheduled.Name))
	case s.day.leftOut > 0:
		return fmt.Errorf("flights.date: no flight%s is on %s; those rows have %s", keptBy(s.filters), s.day.wanted, s.day.describeSeen())
	}
	return fmt.Errorf("there are no flights under the header in row %d; add a row for each", s.header.Line)
}
