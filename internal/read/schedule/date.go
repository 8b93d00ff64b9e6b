package schedule

import (
	"math"
	"regexp"
	"strings"
	"time"

	"github.com/desim/desim/internal/read/clock"
)

const (
	minutesPerDay = 24 * 60
	secondsPerDay = 60 * minutesPerDay
	unixDay       = 719_163 // 1 January 1970
)

// A day counts from 1 January of the year 1. The zero day is no date.
type day int

// Spreadsheets count days from one of these.
var (
	epoch1900 = dayOf(time.Date(1899, 12, 30, 0, 0, 0, 0, time.UTC))
	epoch1904 = dayOf(time.Date(1904, 1, 1, 0, 0, 0, 0, time.UTC))
)

func dayOf(midnight time.Time) day { return day(midnight.Unix()/secondsPerDay + unixDay) }

func (d day) midnight() time.Time { return time.Unix(int64(d-unixDay)*secondsPerDay, 0).UTC() }

func (d day) String() string { return d.midnight().Format(time.DateOnly) }

// An order says which comes first in a date such as 6/8/2013.
type order int

const (
	monthFirst order = iota
	dayFirst
)

// readings holds the day that a text stands for in each order.
type readings [2]day

func certain(d day) readings { return readings{d, d} }

var (
	// plainLayouts leave no doubt of the order.
	plainLayouts = []string{
		"2006-1-2", "2006/1/2", "2006.1.2", "20060102",
		"2-Jan-2006", "2-Jan-06", "2 Jan 2006", "2 January 2006", "Jan 2, 2006", "January 2, 2006",
	}
	orderedLayouts = [2][]string{
		monthFirst: {"1/2/2006", "1/2/06", "1-2-2006", "1.2.2006", "1.2.06"},
		dayFirst:   {"2/1/2006", "2/1/06", "2-1-2006", "2.1.2006", "2.1.06"},
	}
)

// parseDate reads a date with no time of day.
func parseDate(text string) readings {
	if d := parseAs(plainLayouts, text); d != 0 {
		return certain(d)
	}
	return readings{parseAs(orderedLayouts[monthFirst], text), parseAs(orderedLayouts[dayFirst], text)}
}

// signedYear ends 6/8/-1, which time.Parse puts in 1999.
var signedYear = regexp.MustCompile(`[-+/.][-+]\d$`)

func parseAs(layouts []string, text string) day {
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
func parseSerial(text string, epoch day) day {
	if serial, _, ok := parseNumber(text); ok && serial >= 10_000 && serial < 100_000 {
		return epoch + day(serial)
	}
	return 0
}

// parseParts reads a date from its year, month and day of the month.
func parseParts(texts [3]string) day {
	var parts [3]int
	for i, text := range texts {
		number, ok := plainNumber(text)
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

// A timestamp is a time of day on a date. Its clock time counts as it is
// written: the zone only has to be the same throughout.
type timestamp struct {
	date    string
	minutes float64
	zone    string
}

var timestampParts = regexp.MustCompile(`(?i)^(.+?)[T,\pZ]+(\d\d?:\d\d.*?)\pZ*(Z|UTC|GMT|[-+]\d\d(?::?\d\d)?)?$`)

func parseTimestamp(text string) (timestamp, bool) {
	parts := timestampParts.FindStringSubmatch(text)
	if parts == nil {
		return timestamp{}, false
	}
	minutes, ok := clock.Parse(parts[2])
	return timestamp{parts[1], minutes, zoneKey(parts[3])}, ok && parseDate(parts[1]) != readings{}
}

// zoneKey gives the spellings of one offset the same form.
func zoneKey(zone string) string {
	const full = len("+0000")
	switch zone = strings.ToUpper(strings.ReplaceAll(zone, ":", "")); zone {
	case "":
		return ""
	case "Z", "UTC", "GMT":
		return "+0000"
	}
	return (zone + "00")[:full]
}
