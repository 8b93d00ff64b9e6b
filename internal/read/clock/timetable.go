package clock

import (
	"regexp"
	"strings"
)

var (
	dayMark = regexp.MustCompile(`(?i)^(.+?)\pZ*[(\[]?\pZ*(?:([-+−])\pZ?([0-2])\pZ*(?:d|days?)?|(next\pZday|⁺¹))[)\]]?$`)
	// notDayMarked ends in an offset from UTC, or in the last part of a date.
	notDayMarked = regexp.MustCompile(`(?i)(?:UTC|GMT)[-+]\d$|-\w+-\d$|^.{6,}:\d\d:\d\d[-+]\d$`)

	zoned = regexp.MustCompile(`(?i)^(.+?)\pZ*(?:\(?(Z|UTC|GMT|zulu|LT?|local)\)?|(?:UTC|GMT)?([-+]\d\d:?\d\d))$`)
	// hourAndMinute has the marks that some write for a colon.
	hourAndMinute = regexp.MustCompile(`(?i)^(\d\d?)(?:[.h](\d\d)(?:\.(\d\d))?|(\d\d))(\pZ*[ap]\.?\pZ?m\.?)?$`)
)

// CutDayMark takes a timetable's +1, (+1), +1 day or -1 off the end of a time.
func CutDayMark(text string) (rest string, days int, found bool) {
	if !mayHaveDayMark(text) {
		return text, 0, false
	}
	parts := dayMark.FindStringSubmatch(text)
	switch {
	case parts == nil || notDayMarked.MatchString(text):
		return text, 0, false
	case parts[4] != "":
		return parts[1], 1, true
	case parts[2] == "+":
		return parts[1], int(value(parts[3])), true
	}
	return parts[1], -int(value(parts[3])), true
}

// mayHaveDayMark spares the pattern nearly every row: a mark ends in one digit at most.
func mayHaveDayMark(text string) bool {
	return len(text) > len("00+1") && len(text)-len(strings.TrimRight(text, "0123456789")) < 2
}

// CutZone takes Z, UTC, L (local) or an offset such as +01:00 off the end of a time.
func CutZone(text string) (rest, zone string) {
	if parts := zoned.FindStringSubmatch(text); parts != nil {
		return parts[1], parts[2] + parts[3]
	}
	return text, ""
}

// ParseLoosely is Parse for text that is known to be a time of day and no
// number, where 1405, 14.05 and 14h05 have one reading each.
func ParseLoosely(text string) (minutes float64, ok bool) {
	if parts := hourAndMinute.FindStringSubmatch(text); parts != nil {
		text = strings.TrimSuffix(parts[1]+":"+parts[2]+parts[4]+":"+parts[3], ":") + parts[5]
	}
	return Parse(text)
}
