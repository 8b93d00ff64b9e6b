package cell

import (
	"fmt"
	"slices"
	"strings"
	"time"
)

// A digitStamp is a way to write a date and a time in digits alone, which a Unix time can be mistaken for.
type digitStamp struct{ name, layout string }

var digitStamps = []digitStamp{
	{"YYMMDDhhmm", "0601021504"}, {"DDMMYYhhmm", "0201061504"}, {"MMDDYYhhmm", "0102061504"}, {"YYYYMMDDhh", "2006010215"},
	{"YYMMDDhhmmss", "060102150405"}, {"DDMMYYhhmmss", "020106150405"}, {"MMDDYYhhmmss", "010206150405"},
	{"DDMMYYYYhhmm", "020120061504"}, {"MMDDYYYYhhmm", "010220061504"},
}

// read allows for the leading zero that a spreadsheet drops.
func (d digitStamp) read(n bareNumber) (time.Time, bool) {
	digits := fmt.Sprintf("%.0f", n.value)
	if len(digits) == len(d.layout)-1 {
		digits = "0" + digits
	}
	if len(digits) != len(d.layout) || !n.isWhole() {
		return time.Time{}, false
	}
	at, err := time.Parse(d.layout, digits)
	return at, err == nil && at.Year() >= 1969 && at.Year() < 2100
}

// noteDigits rules out the digit stamps that a number is not.
func (s *spelling) noteDigits(n bareNumber) {
	s.stamps = slices.DeleteFunc(s.stamps, func(d digitStamp) bool {
		_, ok := d.read(n)
		return !ok
	})
}

// rival words another reading of a cell that the column allows, with its remedy. It is empty if there is none.
func (s *spelling) rival(c Cell, format string) string {
	n, _ := parseBare(c.Text)
	switch format {
	case formatEpoch:
		var readings []string
		for _, d := range s.stamps {
			if at, ok := d.read(n); ok {
				readings = append(readings, fmt.Sprintf("%s (%s)", d.name, at.Format("2006-01-02 15:04")))
			}
		}
		if readings != nil {
			return "it may be " + strings.Join(readings, " or ") + ": if so, write the times out in that way"
		}
	case formatDotted, formatDays:
		// Hours are a count, which has no leading zero; and a day's flights are not all before 02:00.
		if _, ok := n.as(formatHours, 0); !ok || !s.fits(formatHours) || n.padded || s.padded.Text != "" || max(s.greatest, n.value) < 2 {
			return ""
		}
		if n.isWhole() { // the same in both
			c = s.broken
		}
		if c.Text != "" {
			return fmt.Sprintf("%q also %s: if so, %s", c.Text, resemblance(c, formatHours, 0), setFormat(formatHours))
		}
	}
	return ""
}

// advise words what a cell would be in a format and how to ask for that, and then any rival reading.
// Only where there is none is the advice flat, and ends in the proviso.
func (s *spelling) advise(c Cell, format, proviso string) string {
	if s.rival(c, format) == "" {
		return resemblance(c, format, s.epoch) + "; " + setFormat(format) + proviso
	}
	return s.suggest(c, format)
}

// suggest is advise for a reading that is only possible.
func (s *spelling) suggest(c Cell, format string) string {
	text := resemblance(c, format, s.epoch) + ": if so, " + setFormat(format)
	if rival := s.rival(c, format); rival != "" {
		text += "; but " + rival
	}
	return text
}

// resemblance words what a cell would be in a format, as "looks like hours and minutes (06:35)".
func resemblance(c Cell, format string, epoch Day) string {
	n, _ := parseBare(c.Text)
	r, _ := n.as(format, epoch)
	switch {
	case format == formatEpoch:
		return fmt.Sprintf("looks like a Unix time (%s UTC)", r)
	case format == formatDotted:
		return fmt.Sprintf("looks like hours and minutes (%s)", r)
	case format == formatHours:
		return fmt.Sprintf("looks like decimal hours (%s)", r)
	case r.day != 0:
		return fmt.Sprintf("looks like a spreadsheet's date and time (%s)", r)
	}
	return fmt.Sprintf("looks like a fraction of a day (%s)", r)
}

func setFormat(format string) string { return fmt.Sprintf("set flights.time_format to %q", format) }
