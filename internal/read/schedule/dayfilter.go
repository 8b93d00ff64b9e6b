package schedule

import (
	"fmt"
	"maps"
	"slices"
	"time"

	"github.com/desim/desim/internal/input"
)

// A dayFilter keeps the rows of one day or, where none is asked for, holds the
// rows to one date. Whether 6/8/2013 is that day may show only in the last row,
// so it keeps the rows of both readings until then.
type dayFilter struct {
	calendar *calendar
	wanted   day

	seen   map[readings]bool // the rows' own dates
	doubts []doubt
	first  cell // the date of the first doubt

	blanksIn [2]int // the wanted day's rows with no schedule, in each order
	blanks   int    // the same, once the order is settled
	leftOut  int
}

// A doubt is a row that is on the wanted day in one order only.
type doubt struct {
	line  int
	order order
	err   error // what is wrong with the row, should it count
}

// A match says in which orders a row is on the wanted day.
type match [2]bool

func (m match) possible() bool { return m[monthFirst] || m[dayFirst] }

func newDayFilter(date string, c *calendar) (*dayFilter, error) {
	f := &dayFilter{calendar: c, seen: make(map[readings]bool)}
	if date != "" {
		if f.wanted = parseAs([]string{time.DateOnly}, date); f.wanted == 0 {
			return nil, fmt.Errorf("flights.date: %s is not a date; write one such as 2013-06-08", input.Quote(date))
		}
	}
	return f, nil
}

// note takes in the date of the calendar's current row.
func (f *dayFilter) note(r *row) error {
	days := f.calendar.current
	switch {
	case days != readings{}:
		if len(f.seen) < maxParsed {
			f.seen[days] = true
		}
	case f.wanted != 0 || f.calendar.from.column != "":
		return f.calendar.unreadable(r)
	}
	return nil
}

// match compares the wanted day with the one so many days after the current row's.
func (f *dayFilter) match(later day) match {
	if f.wanted == 0 {
		return match{true, true}
	}
	days := f.calendar.current
	return match{days[monthFirst]+later == f.wanted, days[dayFirst]+later == f.wanted}
}

// admit passes on the error of a row that is surely wanted, and puts off that of one in doubt.
func (f *dayFilter) admit(m match, err error) error {
	if m[monthFirst] == m[dayFirst] {
		return err
	}
	if len(f.doubts) == 0 {
		f.first = f.calendar.from.kept()
	}
	d := doubt{line: f.calendar.from.line, err: err}
	if m[dayFirst] {
		d.order = dayFirst
	}
	f.doubts = append(f.doubts, d)
	return nil
}

// leaveBlank leaves out a row that has no schedule.
func (f *dayFilter) leaveBlank(m match) {
	f.leftOut++
	for o, wanted := range m {
		if wanted {
			f.blanksIn[o]++
		}
	}
}

// settle drops the flights that the column's order puts on another day.
func (f *dayFilter) settle(flights []Flight) ([]Flight, error) {
	o, settled, err := f.calendar.order()
	switch {
	case err != nil:
		return nil, err
	case !settled && len(f.doubts) > 0:
		return nil, f.first.refuse("could have the day or the month first; " + chooseOrder)
	case f.wanted == 0 && len(f.days(o)) > 1:
		return nil, fmt.Errorf("the rows have %s; choose one with flights.date", f.describeSeen())
	}
	dropped := make(map[int]bool)
	for _, d := range f.doubts {
		if d.order != o {
			dropped[d.line] = true
		} else if d.err != nil {
			return nil, d.err
		}
	}
	f.blanks = f.blanksIn[o]
	f.leftOut += len(dropped) - f.blanks
	return slices.DeleteFunc(flights, func(flight Flight) bool { return dropped[flight.Row] }), nil
}

// days lists the dates seen, earliest first.
func (f *dayFilter) days(o order) []day {
	days := make(map[day]bool)
	for seen := range f.seen {
		days[seen[o]] = true
	}
	return slices.Sorted(maps.Keys(days))
}

// describeSeen words the dates seen, as "31 dates, from 2019-01-01 to 2019-01-31".
func (f *dayFilter) describeSeen() string {
	const few = 7
	o, settled, _ := f.calendar.order() // settle has reported any error
	days := f.days(o)
	var names []string
	for _, d := range days {
		names = append(names, d.String())
	}
	text := count(len(days), "date") + ", " + input.List(names)
	if len(days) > few {
		text = fmt.Sprintf("%d dates, from %s to %s", len(days), days[0], days[len(days)-1])
	}
	if !settled && !slices.Equal(days, f.days(dayFirst)) {
		text += " if the month is first (see flights.date_format)"
	}
	return text
}

// describe names the day kept, for the summary.
func (f *dayFilter) describe() string {
	o, settled, _ := f.calendar.order() // settle has reported any error
	days := f.days(o)
	switch {
	case f.wanted != 0:
		return " on " + f.wanted.String()
	case len(days) == 1 && (settled || slices.Equal(days, f.days(dayFirst))):
		return " dated " + days[0].String()
	}
	return ""
}
