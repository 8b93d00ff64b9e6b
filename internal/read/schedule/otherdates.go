package schedule

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/desim/desim/internal/input"
	"github.com/desim/desim/internal/read/cell"
	"github.com/desim/desim/internal/read/rows"
)

// dayLikeHeader names a date or a part of one, whatever its cells look like.
var dayLikeHeader = regexp.MustCompile(`(?i)(?:^|[^\pL])(?:(?:flight|fl|dep|arr)?(?:date|day)(?:of\pL+)?|weekday|month|year|do[fw]|datum|fecha|jour|tag|d[ií]a)(?:$|[^\pL])`)

// otherDates watches rows that have no date for a column that shows them to be of several days.
type otherDates struct {
	reader  *cell.DateReader
	columns []*dayColumn
}

// A dayColumn is one that may yet prove to tell days apart.
type dayColumn struct {
	rows.Column
	named  bool // by dayLikeHeader
	dates  map[cell.Day]bool
	values map[string]bool // that are no dates
}

func newOtherDates(h rows.Header, l *layout, epoch cell.Day) *otherDates {
	reader, _ := cell.NewDateReader("", epoch) // only a format can be wrong
	o := &otherDates{reader: reader}
	for i, name := range h.Names {
		c := rows.Column{Name: name, Index: i}
		if c.Exists() && c != l.scheduled && c != l.id && !slices.Contains(l.costs, c) {
			o.columns = append(o.columns, &dayColumn{Column: c, named: dayLikeHeader.MatchString(name)})
		}
	}
	return o
}

func (o *otherDates) note(r *rows.Row) {
	const mostValues = 1000
	o.columns = slices.DeleteFunc(o.columns, func(column *dayColumn) bool {
		c := r.Peek(column.Column)
		if c.GivesNoTime() || len(c.Text) > maxNameBytes || len(column.dates)+len(column.values) == mostValues {
			return false
		}
		if column.dates == nil {
			column.dates, column.values = map[cell.Day]bool{}, map[string]bool{}
		}
		// Five digits are a spreadsheet's date only under such a header: airports' numbers have as many.
		_, isNumber := cell.ParsePlainNumber(c.Text)
		isSerial := isNumber && (len(c.Text) < len("20130608") || strings.ContainsAny(c.Text, ".,"))
		switch days := o.reader.Parse(c.Text); {
		case days != (cell.Readings{}) && (column.named || !isSerial):
			column.dates[cmp.Or(days[cell.MonthFirst], days[cell.DayFirst])] = true
		case column.named && !column.values[c.Text]:
			column.values[strings.Clone(c.Text)] = true
		}
		return !column.named && len(column.dates) == 0
	})
}

// caution names the column that best shows several days, or is empty.
func (o *otherDates) caution() string {
	var best *dayColumn
	rank := func(c *dayColumn) int {
		switch {
		case c == nil:
			return 0
		case len(c.dates) > 1 && c.named:
			return 3
		case len(c.dates) > 1:
			return 2
		case len(c.values) > 1:
			return 1
		}
		return 0
	}
	for _, c := range o.columns {
		if rank(c) > rank(best) {
			best = c
		}
	}
	switch {
	case best == nil:
		return ""
	case len(best.dates) > 1:
		return fmt.Sprintf("column %s holds %d dates, whose flights all count as one day: to keep one, name that column in flights.columns.date and set flights.date",
			input.Quote(best.Name), len(best.dates))
	}
	return fmt.Sprintf("column %s holds %d values, whose flights all count as one day: if they are days, keep one with flights.where",
		input.Quote(best.Name), len(best.values))
}
