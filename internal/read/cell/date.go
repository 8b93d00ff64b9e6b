package cell

import (
	"cmp"
	"math"
	"regexp"
	"time"
)

// The length of a day.
const (
	MinutesPerDay = 24 * 60
	SecondsPerDay = 60 * MinutesPerDay
)

const unixDay = 719_163 // 1 January 1970

// A Day counts from 1 January of the year 1. The zero day is no date.
type Day int

// Spreadsheets count days from one of these.
var (
	Epoch1900 = dayOf(time.Date(1899, 12, 30, 0, 0, 0, 0, time.UTC))
	Epoch1904 = dayOf(time.Date(1904, 1, 1, 0, 0, 0, 0, time.UTC))
)

func dayOf(midnight time.Time) Day { return Day(midnight.Unix()/SecondsPerDay + unixDay) }

// Midnight returns the start of the day, in UTC.
func (d Day) Midnight() time.Time { return time.Unix(int64(d-unixDay)*SecondsPerDay, 0).UTC() }

func (d Day) String() string { return d.Midnight().Format(time.DateOnly) }

// An Order says which comes first in a date such as 6/8/2013.
type Order int

// The two orders.
const (
	MonthFirst Order = iota
	DayFirst
)

// Readings holds the day that a text stands for in each order.
type Readings [2]Day

// Unambiguous gives a day that is the same in both orders.
func Unambiguous(d Day) Readings { return Readings{d, d} }

var (
	// plainLayouts leave no doubt of the order.
	plainLayouts   = []string{"2006-1-2", "2006/1/2", "2006.1.2", "20060102", "DOF/060102"}
	orderedLayouts = [2][]string{
		MonthFirst: {"1/2/2006", "1/2/06", "1-2-2006", "1.2.2006", "1.2.06"},
		DayFirst:   {"2/1/2006", "2/1/06", "2-1-2006", "2.1.2006", "2.1.06"},
	}
)

// parseDate reads a date with no time of day.
func parseDate(text string) Readings {
	text = weekday.ReplaceAllString(text, "")
	if d := cmp.Or(parseAs(plainLayouts, text), parseNamedMonth(text)); d != 0 {
		return Unambiguous(d)
	}
	return Readings{parseAs(orderedLayouts[MonthFirst], text), parseAs(orderedLayouts[DayFirst], text)}
}

// ParseISODate reads a date such as 2013-06-08, and no other form.
func ParseISODate(text string) Day { return parseAs([]string{time.DateOnly}, text) }

// signedYear ends 6/8/-1, which time.Parse puts in 1999.
var signedYear = regexp.MustCompile(`[-+/.][-+]\d$`)

func parseAs(layouts []string, text string) Day {
	if signedYear.MatchString(text) {
		return 0
	}
	for _, layout := range layouts {
		if date, err := time.Parse(layout, text); err == nil {
			return max(dayOf(date), 0) // time.Parse allows the year 0
		}
	}
	return 0
}

// parseSerial reads a spreadsheet's count of days. It takes five digits, which
// span more than two centuries, so that a year or a day of the month is no date.
func parseSerial(text string, epoch Day) Day {
	if serial, _, ok := parseNumber(text); ok && serial >= firstSerial && serial < endOfSerials {
		return epoch + Day(serial)
	}
	return 0
}

// ParseDateParts reads a date from its year, month and day of the month.
func ParseDateParts(texts [3]string) Day {
	var parts [3]int
	for i, text := range texts {
		number, ok := ParsePlainNumber(text)
		if !ok || number != math.Floor(number) || number < 1 || number > 9999 {
			return 0
		}
		parts[i] = int(number)
	}
	date := time.Date(parts[0], time.Month(parts[1]), parts[2], 0, 0, 0, 0, time.UTC)
	if date.Year() != parts[0] || date.Day() != parts[2] { // time.Date carries 30 February over
		return 0
	}
	return dayOf(date)
}
