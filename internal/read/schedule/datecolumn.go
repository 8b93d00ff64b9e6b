package schedule

import (
	"fmt"

	"github.com/desim/desim/internal/input"
	"github.com/desim/desim/internal/read/cell"
	"github.com/desim/desim/internal/read/rows"
)

// A dateSource says where and how a file gives each row's date.
type dateSource struct {
	scheduled        rows.Column // a timestamp here outranks the others
	date             rows.Column
	year, month, day rows.Column
	format           string // flights.date_format, in lower case
	timeFormat       string // the same of flights.time_format
	onTime           bool   // the file is on-time records, whose publisher writes the month first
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
	c.from = r.Cell(c.scheduled)
	c.current = c.reader.ParseTime(c.from.Text, c.timeFormat)
	c.fromTimestamp = c.current != cell.Readings{}
	switch {
	case c.fromTimestamp:
	case c.date.Exists():
		c.from = r.Cell(c.date)
		c.current = c.reader.Parse(c.from.Text)
	case c.inParts():
		c.from = r.Cell(c.day)
		c.current = cell.Unambiguous(cell.ParseDateParts(c.parts(r)))
	default:
		c.from = cell.Cell{Line: r.Line}
	}
	c.reader.NoteOrder(c.from, c.current, r.Cell(c.month).Text)
}

func (c *dateColumn) parts(r *rows.Row) [3]string {
	return [3]string{r.Cell(c.year).Text, r.Cell(c.month).Text, r.Cell(c.day).Text}
}

// unreadable explains why the current row has no date.
func (c *dateColumn) unreadable(r *rows.Row) error {
	switch {
	case c.from.Column == "":
		return fmt.Errorf("flights.date: row %d has no date to select by; name a column of dates in flights.columns.date, or remove flights.date", r.Line)
	case c.from.Column == c.day.Name && c.inParts():
		parts := c.parts(r)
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
