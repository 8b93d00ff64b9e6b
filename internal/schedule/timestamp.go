package schedule

import (
	"regexp"
	"strings"
	"time"

	"github.com/desim/desim/internal/clock"
)

// A timestamp is a time of day on a date. Its clock time counts as it is
// written: the zone only has to be the same throughout.
type timestamp struct {
	date    time.Time
	minutes float64
	zone    string
}

var timestampParts = regexp.MustCompile(`(?i)^(.+?)[T,\pZ]+(\d\d?:\d\d.*?)\pZ*(Z|UTC|GMT|[-+]\d\d(?::?\d\d)?)?$`)

// dateLayouts try the month first and then the day. Which is right does not
// matter here, where dates are only compared with each other.
var dateLayouts = []string{
	"2006-1-2", "2006/1/2", "2006.1.2",
	"1/2/2006", "2/1/2006", "1/2/06", "2/1/06", "2.1.2006", "2.1.06", "1-2-2006", "2-1-2006",
	"2-Jan-2006", "2-Jan-06", "2 Jan 2006", "2 January 2006", "Jan 2, 2006", "January 2, 2006",
}

func parseTimestamp(text string) (timestamp, bool) {
	parts := timestampParts.FindStringSubmatch(text)
	if parts == nil {
		return timestamp{}, false
	}
	minutes, ok := clock.Parse(parts[2])
	if !ok {
		return timestamp{}, false
	}
	for _, layout := range dateLayouts {
		if date, err := time.Parse(layout, parts[1]); err == nil {
			return timestamp{date, minutes, zoneKey(parts[3])}, true
		}
	}
	return timestamp{}, false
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

// singleDay holds timestamps to the date and the zone of the first.
type singleDay struct {
	first timestamp
	from  cell
}

func (d *singleDay) admit(stamp timestamp, c cell) error {
	switch {
	case d.from.text == "":
		d.first, d.from = stamp, c
	case !stamp.date.Equal(d.first.date):
		return c.refuse("is on another date than " + d.from.mention() +
			"; keep one date with flights.where, or write times of day, with 25:30 for 01:30 the next day")
	case stamp.zone != d.first.zone:
		return c.refuse("is in another time zone than " + d.from.mention() + "; write all times in one zone")
	}
	return nil
}
