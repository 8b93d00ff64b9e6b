package schedule

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/desim/desim/internal/input"
)

const (
	chooseOrder = `set flights.date_format to "dmy" or "mdy"`
	// maxParsed is more than the minutes in a month, each of which may be a timestamp.
	maxParsed = 1 << 16
)

// dateFormats are the values of flights.date_format.
var dateFormats = map[string]order{"mdy": monthFirst, "dmy": dayFirst}

// A dateSource says where and how a file gives each row's date.
type dateSource struct {
	scheduled        column // a timestamp here outranks the others
	date             column
	year, month, day column
	format           string // a key of dateFormats, or empty
	onTime           bool   // the file is on-time records, whose publisher writes the month first
}

func (s dateSource) inParts() bool {
	return !s.date.exists() && s.year.exists() && s.month.exists() && s.day.exists()
}

// A calendar reads each row's date, once for all the queries that share its
// source. It sees the rows that they leave out too, since any may show the order.
type calendar struct {
	dateSource
	epoch        day
	parsed       map[string]readings
	evidence     [2]cell // for each order, the first date that allows no other
	againstMonth [2]bool // whether the month column has failed to bear each order out

	current readings // of the latest row
	from    cell     // where they are written; it has no column if the row has no date
	stamped bool     // they came with the scheduled time
}

// calendars are those in use for one table.
type calendars struct {
	epoch day
	all   []*calendar
}

func (c *calendars) of(source dateSource) (*calendar, error) {
	if _, ok := dateFormats[source.format]; !ok && source.format != "" {
		return nil, fmt.Errorf("flights.date_format: %s is not a format; %s",
			input.Quote(source.format), input.Suggest(source.format, slices.Sorted(maps.Keys(dateFormats))))
	}
	for _, known := range c.all {
		if known.dateSource == source {
			return known, nil
		}
	}
	fresh := &calendar{dateSource: source, epoch: c.epoch, parsed: make(map[string]readings)}
	c.all = append(c.all, fresh)
	return fresh, nil
}

// turnTo makes a row the current one.
func (c *calendar) turnTo(r *row) {
	c.current, c.from = readings{}, cell{line: r.line}
	if scheduled := r.cell(c.scheduled); strings.Contains(scheduled.text, ":") {
		c.current, c.from = c.parse(scheduled.text), scheduled
	}
	c.stamped = c.current != readings{}
	switch {
	case c.stamped:
	case c.date.exists():
		c.from = r.cell(c.date)
		c.current = c.parse(c.from.text)
	case c.inParts():
		c.from = r.cell(c.day)
		c.current = certain(parseParts(c.parts(r)))
	default:
		c.from = cell{line: r.line}
	}
	c.weigh(r)
}

func (c *calendar) parts(r *row) [3]string {
	return [3]string{r.cell(c.year).text, r.cell(c.month).text, r.cell(c.day).text}
}

// parse remembers its answers, since a file repeats few dates.
func (c *calendar) parse(text string) readings {
	if len(text) > maxNameBytes {
		return readings{}
	}
	days, ok := c.parsed[text]
	if !ok {
		if len(c.parsed) == maxParsed {
			clear(c.parsed)
		}
		days = c.interpret(text)
		c.parsed[strings.Clone(text)] = days
	}
	return days
}

func (c *calendar) interpret(text string) readings {
	if serial := parseSerial(text, c.epoch); serial != 0 {
		return certain(serial)
	}
	if stamp, ok := parseTimestamp(text); ok {
		text = stamp.date
	}
	days := parseDate(text)
	if stated, ok := dateFormats[c.format]; ok {
		return certain(days[stated])
	}
	if strings.Contains(text, ".") { // those who write points put the day first
		return certain(days[dayFirst])
	}
	return days
}

// weigh notes what the current row shows of the order: only one may give a
// date, or a month column may agree with only one.
func (c *calendar) weigh(r *row) {
	if c.current[monthFirst] == c.current[dayFirst] {
		return
	}
	month, _ := plainNumber(r.cell(c.month).text)
	for o, d := range c.current {
		if d == 0 || month != float64(d.midnight().Month()) {
			c.againstMonth[o] = true
		}
		if d != 0 && c.current[1-o] == 0 && c.evidence[o].text == "" {
			c.evidence[o] = c.from.kept()
		}
	}
}

// unreadable explains why the current row has no date.
func (c *calendar) unreadable(r *row) error {
	switch {
	case c.from.column == "":
		return fmt.Errorf("flights.date: row %d has no date to select by; name a column of dates in flights.columns.date, or remove flights.date", r.line)
	case c.from.column == c.day.name && c.inParts():
		parts := c.parts(r)
		return fmt.Errorf("row %d, columns %s: %s make no date; correct them",
			r.line, listQuoted([]string{c.year.name, c.month.name, c.day.name}), listQuoted(parts[:]))
	case c.from.isMissing():
		return c.from.refuse("gives no date; fill it in, remove the row, or leave it out with flights.where")
	}
	return c.from.refuse("is not a date; write one such as 2013-06-08, or check flights.date_format")
}

// order returns the order of the whole column, and whether anything settles it.
func (c *calendar) order() (o order, settled bool, err error) {
	forMonth, forDay := c.evidence[monthFirst], c.evidence[dayFirst]
	switch {
	case forMonth.text != "" && forDay.text != "":
		return 0, false, forDay.refuse("has the day first, unlike " + forMonth.mention() + "; write them alike, or " + chooseOrder)
	case forMonth.text != "":
		return monthFirst, true, nil
	case forDay.text != "", c.againstMonth[monthFirst] && !c.againstMonth[dayFirst]:
		return dayFirst, true, nil
	}
	return monthFirst, c.onTime || !c.againstMonth[monthFirst], nil
}
