package schedule

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/desim/desim/internal/read/cell"
	"github.com/desim/desim/internal/read/clock"
	"github.com/desim/desim/internal/read/rows"
)

const maxLegs = 5_000_000

// A legSource says where and how a file gives each row's leg.
type legSource struct {
	rotationColumns
	elapsed        rows.Column
	dates          *dateColumn
	datedByArrival bool // a row's date is the day on which it lands, not that on which it leaves
}

// A legTable holds the legs of every aircraft on the days around those of some
// selections. It sees the rows that they leave out, since aircraft fly on to other airports.
type legTable struct {
	legSource
	users                []*selection
	departures, arrivals *cell.TimeReader

	legs      []flownLeg // in the file's order
	numbers   map[string]int32
	names     []string // of aircraft and airports, by number
	byDate    map[cell.Readings]*legFaults
	ambiguous cell.Cell // the first date that can be read in two orders

	order       cell.Order
	byDeparture []int32 // indexes of legs; nil until the last row is read
}

// A flownLeg is a leg of a known aircraft. Its times are minutes from day 0 in
// each order of reading dates, or NaN if the row gives none.
type flownLeg struct {
	row                           int
	aircraft, origin, destination int32
	dated                         bool
	date                          cell.Readings // its row's
	departure, arrival            [2]float64
}

// legFaults are what is amiss with the rows of one date.
type legFaults struct {
	noAircraft, incomplete int
	err                    error // of the first unreadable time, which counts only if that date does
	row                    int
}

// legTableFor gives a selection that asks for rotations a table, shared where it can be.
func legTableFor(s *selection, earlier []*selection, t *rows.Table) (*legTable, error) {
	l := &s.layout
	source := legSource{l.rotation, l.leg.elapsed, s.day.dates, l.rotation.arrival == l.scheduled && !s.datedByDeparture()}
	if i := slices.IndexFunc(earlier, func(other *selection) bool { return other.legs != nil && other.legs.legSource == source }); i >= 0 {
		table := earlier[i].legs
		table.users = append(table.users, s)
		return table, nil
	}
	table := &legTable{
		legSource: source, users: []*selection{s},
		numbers: map[string]int32{"": nowhere}, names: []string{""}, byDate: map[cell.Readings]*legFaults{},
	}
	var errs [2]error
	table.departures, errs[0] = cell.NewTimeReader(l.dates.timeFormat, isHHMM(source.departure), cell.NewNumberReader(t.DecimalMark), t.Epoch)
	table.arrivals, errs[1] = cell.NewTimeReader(l.dates.timeFormat, isHHMM(source.arrival), cell.NewNumberReader(t.DecimalMark), t.Epoch)
	return table, cmp.Or(errs[:]...)
}

// nowhere is the number of an airport that a row leaves blank.
const nowhere = 0

// add keeps the current row's leg, if it is of a day that counts.
func (t *legTable) add(r *rows.Row) error {
	date := t.dates.current
	if !slices.ContainsFunc(t.users, func(s *selection) bool { return s.follows(date, cell.MonthFirst) || s.follows(date, cell.DayFirst) }) {
		return nil
	}
	if len(t.legs) == maxLegs {
		return fmt.Errorf("row %d: flights.turn: past the limit of 5,000,000 legs; set flights.date, sweep over fewer dates, or cut the file to the days needed", r.Line)
	}
	faults := t.byDate[date]
	if faults == nil {
		faults = &legFaults{}
		t.byDate[date] = faults
	}
	aircraft := r.Cell(t.aircraft)
	if !isTailNumber(aircraft) {
		faults.noAircraft++
		return nil
	}
	if date == (cell.Readings{}) && t.dates.from.Column != "" || (timeColumns{t.departure, t.arrival}).isBlank(r) && isHHMM(t.arrival) {
		faults.incomplete++
		return nil
	}
	l := flownLeg{row: r.Line, date: date, aircraft: t.number(aircraft), origin: t.airport(r.Cell(t.origin)), destination: t.airport(r.Cell(t.destination))}
	if err := t.readTimes(r, &l); err != nil && faults.err == nil {
		faults.err, faults.row = fmt.Errorf("flights.turn: %w", err), r.Line
	}
	if math.IsNaN(l.departure[0]+l.arrival[0]) || l.origin == nowhere || l.destination == nowhere {
		faults.incomplete++
	}
	t.legs = append(t.legs, l)
	return nil
}

// isTailNumber knows that old BTS files write UNKNOW, at times with its ends garbled, or zeros.
func isTailNumber(c cell.Cell) bool {
	return !c.GivesNoTime() && strings.Trim(c.Text, "0?") != "" && !strings.Contains(strings.ToUpper(c.Text), "NKNO")
}

// airport takes NAN and the like at their word: they are airports' codes.
func (t *legTable) airport(c cell.Cell) int32 {
	if c.IsMissing() || c.IsError() {
		return nowhere
	}
	return t.number(c)
}

func (t *legTable) number(c cell.Cell) int32 {
	name := cell.MatchKey(c.Text[:min(len(c.Text), maxNameBytes)])
	n, known := t.numbers[name]
	if !known {
		n, name = int32(len(t.names)), strings.Clone(name)
		t.numbers[name], t.names = n, append(t.names, name)
	}
	return n
}

// A legTime is one end of a leg, as its cell gives it.
type legTime struct {
	minutes float64       // NaN if the cell gives none
	date    cell.Readings // of a timestamp
	stamped bool
	marked  bool // as by +1
}

func (t *legTable) readTime(c cell.Cell, times *cell.TimeReader) (legTime, error) {
	if c.GivesNoTime() {
		return legTime{minutes: math.NaN()}, nil
	}
	minutes, err := times.Read(c)
	if err != nil {
		return legTime{minutes: math.NaN()}, err
	}
	date := t.dates.reader.ParseTime(c.Text, t.dates.timeFormat)
	_, _, marked := clock.CutDayMark(c.Text)
	marked = marked && !cell.IsValue(c.Text)
	if dummy := asDummy(date); dummy.exists() && t.dates.current != (cell.Readings{}) && !oneFlightApart(date, t.dates.current) {
		return legTime{minutes: minutes + float64(dummy.later)*cell.MinutesPerDay, marked: marked || dummy.later > 0}, nil
	}
	t.noteOrder(c, date)
	return legTime{minutes, date, date != cell.Readings{}, marked}, nil
}

func (t *legTable) noteOrder(c cell.Cell, date cell.Readings) {
	if t.ambiguous.Text == "" && date[cell.MonthFirst] != date[cell.DayFirst] {
		t.ambiguous = c.Clone()
	}
}

// readTimes puts both ends of a leg on their days. One end has a date, and the leg implies the other's.
func (t *legTable) readTimes(r *rows.Row, l *flownLeg) error {
	from, fromErr := t.readTime(r.Cell(t.departure), t.departures)
	to, toErr := t.readTime(r.Cell(t.arrival), t.arrivals)
	t.noteOrder(t.dates.from, l.date)
	l.dated = from.stamped || to.stamped || l.date != cell.Readings{}
	if dummy := asDummy(to.date); dummy.exists() && dummy.later == 0 && (from.date == to.date || !from.stamped) {
		from.stamped, to.stamped = false, false // one dummy date says nothing of a night between
	}
	var later cell.Day
	if !from.marked && !to.marked && !math.IsNaN(from.minutes+to.minutes) {
		later = legColumns{t.origin, t.destination, t.elapsed}.read(r, from.minutes, to.minutes).daysLater()
	}
	for o := range l.departure {
		leaves, lands := l.date[o], l.date[o]+later
		switch {
		case from.stamped && to.stamped:
			leaves, lands = from.date[o], to.date[o]
		case from.stamped:
			leaves, lands = from.date[o], from.date[o]+later
		case to.stamped:
			leaves, lands = to.date[o]-later, to.date[o]
		case l.dated && t.datedByArrival:
			leaves, lands = l.date[o]-later, l.date[o]
		}
		l.departure[o] = from.minutes + float64(leaves)*cell.MinutesPerDay
		l.arrival[o] = to.minutes + float64(lands)*cell.MinutesPerDay
	}
	return cmp.Or(fromErr, toErr)
}
