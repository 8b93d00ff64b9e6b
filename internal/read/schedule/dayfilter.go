package schedule

import (
	"fmt"
	"maps"
	"slices"

	"github.com/desim/desim/internal/input"
	"github.com/desim/desim/internal/read/cell"
	"github.com/desim/desim/internal/read/rows"
)

// maxSeen bounds the dates that a dayFilter remembers for its messages.
const maxSeen = 1 << 16

// A dayFilter keeps the rows of one day or, where none is asked for, holds the
// rows to one date. Whether 6/8/2013 is that day may show only in the last row,
// so it keeps the rows of both readings until then.
type dayFilter struct {
	dates  *dateColumn
	wanted cell.Day

	seen      map[cell.Readings]bool // the rows' own dates
	standIn   cell.Readings          // a dummy one among them, from a row whose date column gives none
	ambiguous []ambiguousRow
	first     cell.Cell // the date of the first ambiguous row

	blanksIn [2]int // the wanted day's rows with no schedule, in each order
	blanks   int    // the same, once the order is settled
	leftOut  int
}

// An ambiguousRow is a row that is on the wanted day in one order only.
type ambiguousRow struct {
	line  int
	order cell.Order
	err   error // what is wrong with the row, should it count
}

// A match says in which orders a row is on the wanted day.
type match [2]bool

func (m match) possible() bool { return m[cell.MonthFirst] || m[cell.DayFirst] }

func (m match) or(other match) match {
	return match{m[cell.MonthFirst] || other[cell.MonthFirst], m[cell.DayFirst] || other[cell.DayFirst]}
}

func newDayFilter(date string, c *dateColumn) (*dayFilter, error) {
	f := &dayFilter{dates: c, seen: make(map[cell.Readings]bool)}
	if date != "" {
		if f.wanted = cell.ParseISODate(date); f.wanted == 0 {
			return nil, fmt.Errorf("flights.date: %s is not a date; write one such as 2013-06-08", input.Quote(date))
		}
	}
	return f, nil
}

// note takes in the date of the current row.
func (f *dayFilter) note(r *rows.Row) error {
	days := f.dates.current
	switch {
	case days != cell.Readings{}:
		if len(f.seen) < maxSeen {
			f.seen[days] = true
		}
		if f.dates.standsIn {
			f.standIn = days
		}
	case f.wanted != 0 || f.dates.from.Column != "":
		return f.dates.unreadable(r)
	}
	return nil
}

// forgetStandIn puts the rows that give no date on the day of those that do, as where
// a spreadsheet has the date in its first row only.
func (f *dayFilter) forgetStandIn() {
	for days := range f.seen {
		if days != f.standIn && asDummy(days).exists() {
			return
		}
	}
	if len(f.seen) > 1 {
		delete(f.seen, f.standIn)
	}
}

// match compares the wanted day with the one so many days after the current row's.
func (f *dayFilter) match(later cell.Day) match {
	if f.wanted == 0 {
		return match{true, true}
	}
	days := f.dates.current
	return match{days[cell.MonthFirst]+later == f.wanted, days[cell.DayFirst]+later == f.wanted}
}

// isNear reports whether a flight of the current row's date could land on the wanted day.
func (f *dayFilter) isNear() bool {
	near := func(d cell.Day) bool { return f.wanted-d >= -1 && f.wanted-d <= 2 }
	return near(f.dates.current[cell.MonthFirst]) || near(f.dates.current[cell.DayFirst])
}

// deferIfAmbiguous passes on the error of a row that is surely wanted, and puts off that of one in doubt.
func (f *dayFilter) deferIfAmbiguous(m match, err error) error {
	if m[cell.MonthFirst] == m[cell.DayFirst] {
		return err
	}
	if len(f.ambiguous) == 0 {
		f.first = f.dates.from.Clone()
	}
	d := ambiguousRow{line: f.dates.from.Line, err: err}
	if m[cell.DayFirst] {
		d.order = cell.DayFirst
	}
	f.ambiguous = append(f.ambiguous, d)
	return nil
}

// leaveOutBlank leaves out a row that has no schedule.
func (f *dayFilter) leaveOutBlank(m match) {
	f.leftOut++
	for o, wanted := range m {
		if wanted {
			f.blanksIn[o]++
		}
	}
}

// finish drops the flights that the column's order puts on another day.
func (f *dayFilter) finish(flights []Flight) ([]Flight, error) {
	o, settled, err := f.dates.order()
	switch {
	case err != nil:
		return nil, err
	case !settled && len(f.ambiguous) > 0:
		return nil, cell.RefuseAmbiguousDate(f.first)
	case f.wanted == 0 && len(f.days(o)) > 1:
		return nil, fmt.Errorf("the rows have %s; choose one with flights.date", f.describeSeen())
	}
	dropped := make(map[int]bool)
	for _, d := range f.ambiguous {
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
func (f *dayFilter) days(o cell.Order) []cell.Day {
	days := make(map[cell.Day]bool)
	for seen := range f.seen {
		days[seen[o]] = true
	}
	return slices.Sorted(maps.Keys(days))
}

// describeSeen words the dates seen, as "31 dates, from 2019-01-01 to 2019-01-31".
func (f *dayFilter) describeSeen() string {
	const few = 7
	o, settled, _ := f.dates.reader.Order() // finish has reported any error
	days := f.days(o)
	var names []string
	for _, d := range days {
		names = append(names, d.String())
	}
	text := count(len(days), "date") + ", " + input.List(names)
	if len(days) > few {
		text = fmt.Sprintf("%d dates, from %s to %s", len(days), days[0], days[len(days)-1])
	}
	if !settled && !slices.Equal(days, f.days(cell.DayFirst)) {
		text += ` if the month is first (if the day is, set flights.date_format to "dmy")`
	}
	return text
}

// seemsDayFirst reports whether dates that only custom reads month first lie closer together the other way.
func (f *dayFilter) seemsDayFirst() bool {
	if _, settled, _ := f.dates.reader.Order(); settled || len(f.seen) == 0 {
		return false
	}
	span := func(days []cell.Day) cell.Day { return days[len(days)-1] - days[0] }
	return span(f.days(cell.DayFirst)) < span(f.days(cell.MonthFirst))
}

// describe names the day kept, for the summary.
func (f *dayFilter) describe() string {
	o, settled, _ := f.dates.order() // finish has reported any error
	days := f.days(o)
	switch {
	case f.wanted != 0:
		return " on " + f.wanted.String()
	case len(days) == 1 && (settled || slices.Equal(days, f.days(cell.DayFirst))):
		return " dated " + days[0].String()
	}
	return ""
}
