package cell

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/desim/desim/internal/input"
	"github.com/desim/desim/internal/read/clock"
)

const (
	chooseOrder = `set flights.date_format to "dmy" or "mdy"`
	// maxDateBytes bounds the text that is parsed, and so remembered.
	maxDateBytes = 256
	// maxParsed is more than the minutes in a month, each of which may be a timestamp.
	maxParsed = 1 << 16
)

// dateFormats are the values of flights.date_format.
var dateFormats = map[string]Order{"mdy": MonthFirst, "dmy": DayFirst}

// A DateReader reads a column of dates, and works out whether it has the day or the month first.
type DateReader struct {
	format       string // a key of dateFormats, or empty
	epoch        Day
	parsed       map[string]Readings
	stamps       map[string]Readings // the same for ParseTime
	evidence     [2]Cell             // for each order, the first date that allows no other
	againstMonth [2]bool             // whether the month column has failed to bear each order out
}

// NewDateReader takes "dmy", "mdy" or "", and the day from which a date that is a number counts.
func NewDateReader(format string, epoch Day) (*DateReader, error) {
	if _, ok := dateFormats[format]; !ok && format != "" {
		return nil, fmt.Errorf("flights.date_format: %s is not a format; %s",
			input.Quote(format), input.Suggest(format, slices.Sorted(maps.Keys(dateFormats))))
	}
	return &DateReader{format: format, epoch: epoch, parsed: make(map[string]Readings), stamps: make(map[string]Readings)}, nil
}

// Parse returns the zero Readings for text that is no date. It remembers its
// answers, since a file repeats few dates.
func (r *DateReader) Parse(text string) Readings {
	return remembered(r.parsed, narrow(text), r.interpret)
}

// ParseTime returns the date that comes with a time, if any. The format is that of flights.time_format.
func (r *DateReader) ParseTime(text, format string) Readings {
	text = narrow(text)
	if format == formatDays || format == formatEpoch {
		if n, ok := parseBare(text); ok && !compactTimestamp.MatchString(text) {
			if read, ok := n.as(format, r.epoch); ok {
				return Unambiguous(read.day)
			}
			return Readings{}
		}
	}
	if len(text) < len("1/2/06 1pm") {
		return Readings{}
	}
	if _, isNumber := ParsePlainNumber(text); isNumber && !compactTimestamp.MatchString(text) {
		return Readings{}
	}
	return remembered(r.stamps, text, func(text string) Readings {
		text, _, _ = clock.CutDayMark(text)
		if stamp, ok := parseTimestamp(text); ok {
			return r.interpret(stamp.date)
		}
		return Readings{}
	})
}

func remembered(answers map[string]Readings, text string, parse func(string) Readings) Readings {
	if len(text) > maxDateBytes {
		return Readings{}
	}
	days, ok := answers[text]
	if !ok {
		if len(answers) == maxParsed {
			clear(answers)
		}
		days = parse(text)
		answers[strings.Clone(text)] = days
	}
	return days
}

func (r *DateReader) interpret(text string) Readings {
	if serial := parseSerial(text, r.epoch); serial != 0 {
		return Unambiguous(serial)
	}
	if stamp, ok := parseTimestamp(text); ok {
		text = stamp.date
	}
	days := parseDate(text)
	if stated, ok := dateFormats[r.format]; ok {
		return Unambiguous(days[stated])
	}
	if strings.Contains(text, ".") { // those who write points put the day first
		return Unambiguous(days[DayFirst])
	}
	return days
}

// NoteOrder notes what a date shows of the order: only one may give a
// date, or the month in its row, if there is one, may agree with only one.
func (r *DateReader) NoteOrder(c Cell, days Readings, monthText string) {
	if days[MonthFirst] == days[DayFirst] {
		return
	}
	month, _ := ParsePlainNumber(monthText)
	for o, d := range days {
		if d == 0 || month != float64(d.Midnight().Month()) {
			r.againstMonth[o] = true
		}
		if d != 0 && days[1-o] == 0 && r.evidence[o].Text == "" {
			r.evidence[o] = c.Clone()
		}
	}
}

// Order returns the order of the whole column, and whether anything settles it.
func (r *DateReader) Order() (o Order, settled bool, err error) {
	forMonth, forDay := r.evidence[MonthFirst], r.evidence[DayFirst]
	switch {
	case forMonth.Text != "" && forDay.Text != "":
		return 0, false, forDay.Refuse("has the day first, unlike " + forMonth.mention() + "; write them alike, or " + chooseOrder)
	case forMonth.Text != "":
		return MonthFirst, true, nil
	case forDay.Text != "", r.againstMonth[MonthFirst] && !r.againstMonth[DayFirst]:
		return DayFirst, true, nil
	}
	return MonthFirst, !r.againstMonth[MonthFirst], nil
}

// RefuseAmbiguousDate words the error for a date whose order matters and is not settled.
func RefuseAmbiguousDate(c Cell) error {
	return c.Refuse("could have the day or the month first; " + chooseOrder)
}
