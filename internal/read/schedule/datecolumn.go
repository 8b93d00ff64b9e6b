package schedule

import (
	"fmt"

	"github.com/desim/desim/internal/input"
	"github.com/desim/desim/internal/read/cell"
	"github.com/desim/desim/internal/read/rows"
)

// A dateSource says where and how a file gives each row's date.
type dateSource struct {
	scheduled        rows.Column // a timestamp here outranks the others, unless its date is a dummy
	date             rows.Column
	year, month, day rows.Column
	format           string // flights.date_format, in lower case
	timeFormat       string // the same of flights.time_format
	onTime           bool   // the file is on-time records, whose publisher writes the month first
	selects          bool   // flights.date is given
	byDummy          bool   // flights.date is a dummy date, which only the timestamps have
}

func (s dateSource) inParts() bool {
	return !s.date.Exists() && s.year.Exists() && s.month.Exists() && s.day.Exists()
}

// A dateColumn reads each row's date, once for all the queries that share its
// source. It sees the rows that they leave out too, since any may show the order.
type dateColumn struct {
	dateSource
	reader *cell.DateReader

	current       cell.Readings // of the latest row
	from          cell.Cell     // where they are written; it has no column if the row has no date
	fromTimestamp bool          // they came with the scheduled time
	dummy         dummyDate     // that of the scheduled time, whether or not it is the row's date
	standsIn      bool          // it is the row's date only because the date column gives none
	doubts        stampDoubts
}

// dateColumns are those in use for one table.
type dateColumns struct {
	epoch cell.Day
	all   []*dateColumn
}

func (c *dateColumns) of(source dateSource) (*dateColumn, error) {
	for _, known := range c.all {
		if known.dateSource == source {
			return known, nil
		}
	}
	reader, err := cell.NewDateReader(source.format, c.epoch)
	if err != nil {
		return nil, err
	}
	fresh := &dateColumn{dateSource: source, reader: reader}
	c.all = append(c.all, fresh)
	return fresh, nil
}

// read takes in the date of a row, which becomes the current one.
func (c *dateColumn) read(r *rows.Row) {
	scheduled := r.Cell(c.scheduled)
	stamp := c.reader.ParseTime(scheduled.Text, c.timeFormat)
	c.fromTimestamp, c.dummy, c.standsIn = stamp != cell.Readings{}, dummyDate{}, false
	if c.fromTimestamp {
		c.weigh(r, scheduled, stamp)
	} else {
		c.doubts.notePlain(scheduled)
	}
	if c.fromTimestamp {
		c.from, c.current = scheduled, stamp
	} else {
		c.from, c.current = c.ownDate(r, r.Cell)
	}
	c.reader.NoteOrder(c.from, c.current, r.Cell(c.month).Text)
}

// weigh decides between a timestamp's date and that in the row's own columns.
func (c *dateColumn) weigh(r *rows.Row, scheduled cell.Cell, stamp cell.Readings) {
	c.dummy = asDummy(stamp)
	switch from, date := c.ownDate(r, r.Peek); {
	case from.Column == "" || oneFlightApart(stamp, date):
	case date == cell.Readings{} && !c.selects: // no date is needed, so the stamp serves
		c.standsIn = c.dummy.exists() && c.dummy.later == 0
	case c.dummy.exists() && !c.byDummy:
		c.fromTimestamp = false
		c.doubts.noteDummy(scheduled, c.dummy)
	case date != cell.Readings{}:
		c.doubts.noteFar(scheduled, from)
	}
}

// ownDate reads the date that a row has apart from its time.
func (c *dateColumn) ownDate(r *rows.Row, at func(rows.Column) cell.Cell) (cell.Cell, cell.Readings) {
	switch {
	case c.date.Exists():
		from := at(c.date)
		return from, c.reader.Parse(from.Text)
	case c.inParts():
		return at(c.day), cell.Unambiguous(cell.ParseDateParts(c.parts(at)))
	}
	return cell.Cell{Line: r.Line}, cell.Readings{}
}

// datesArrival reports whether the current row's scheduled time settles the day on which it lands.
// A dummy date does so only as the next day, or by differing from the departure's.
func (c *dateColumn) datesArrival(r *rows.Row, departure rows.Column) bool {
	if !c.fromTimestamp || !c.dummy.exists() || c.dummy.later > 0 {
		return c.fromTimestamp
	}
	left := c.reader.ParseTime(r.Cell(departure).Text, c.timeFormat)
	return left != cell.Readings{} && left != c.current
}

// isUndated reports whether the current row has no date, or only a dummy one for want of a column.
func (c *dateColumn) isUndated() bool {
	return c.from.Column == "" || c.dummy.exists() && !c.date.Exists() && !c.inParts()
}

func (c *dateColumn) parts(at func(rows.Column) cell.Cell) [3]string {
	return [3]string{at(c.year).Text, at(c.month).Text, at(c.day).Text}
}

// unreadable explains why the current row has no date.
func (c *dateColumn) unreadable(r *rows.Row) error {
	switch {
	case c.from.Column == "":
		return fmt.Errorf("flights.date: row %d has no date to select by; name a column of dates in flights.columns.date, or remove flights.date", r.Line)
	case c.from.Column == c.day.Name && c.inParts():
		parts := c.parts(r.Cell)
		return fmt.Errorf("row %d, columns %s: %s make no date; correct them",
			r.Line, input.ListQuoted([]string{c.year.Name, c.month.Name, c.day.Name}), input.ListQuoted(parts[:]))
	case c.from.GivesNoTime():
		return c.from.Refuse("gives no date; " + cell.SkipUnscheduled)
	}
	return c.from.Refuse("is not a date; write one such as 2013-06-08, or check flights.date_format")
}

// order returns the order of the whole column, and whether anything settles it.
func (c *dateColumn) order() (o cell.Order, settled bool, err error) {
	o, settled, err = c.reader.Order()
	return o, settled || c.onTime, err
}
