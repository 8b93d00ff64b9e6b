package cell

import (
	"math"
	"strings"

	"github.com/desim/desim/internal/read/clock"
)

// The values of flights.time_format.
const (
	formatHHMM    = "hhmm"
	formatMinutes = "minutes"
	formatDotted  = "hh.mm"
	formatHours   = "hours"
	formatDays    = "days"
	formatEpoch   = "epoch"
)

// TimeFormats lists the values of flights.time_format.
func TimeFormats() []string {
	return []string{formatHHMM, formatMinutes, formatDotted, formatHours, formatDays, formatEpoch}
}

const (
	longestDuration = 7 // days; a count of more is a date or a slip
	secondsPerHour  = 60 * 60
	firstSerial     = 10_000
	endOfSerials    = 100_000
)

// A bareNumber is a time that only a format gives a meaning.
type bareNumber struct {
	value    float64
	decimals int  // as written
	padded   bool // with a leading zero, which a count does not have
}

func parseBare(text string) (bareNumber, bool) {
	value, plain, ok := parseNumber(text)
	n := bareNumber{value: value, padded: len(plain) > 1 && plain[0] == '0' && plain[1] >= '0' && plain[1] <= '9'}
	if i := strings.IndexAny(plain, ".,"); i >= 0 {
		n.decimals = len(plain) - i - 1
	}
	if strings.ContainsAny(plain, "eE") {
		n.decimals = 15 // the digits do not show the precision
	}
	return n, ok
}

func (n bareNumber) isWhole() bool { return n.value == math.Floor(n.value) }

// A reading is a time of day, and its date if the number holds one.
type reading struct {
	minutes float64
	day     Day
}

func (r reading) String() string {
	if r.day == 0 {
		return clock.Format(r.minutes)
	}
	return r.day.String() + " " + clock.Format(r.minutes)
}

// as reads the number in a format. A spreadsheet's dates count from the epoch.
func (n bareNumber) as(format string, epoch Day) (reading, bool) {
	switch format {
	case formatHHMM:
		hours, minutes := math.Floor(n.value/100), math.Mod(n.value, 100)
		return reading{minutes: hours*60 + minutes}, n.isWhole() && minutes < 60 && n.value <= 2400
	case formatDotted: // a spreadsheet shows 14.10 as 14.1
		digits := math.Round(n.value * 100)
		hours, minutes := math.Floor(digits/100), math.Mod(digits, 100)
		return reading{minutes: hours*60 + minutes}, math.Abs(n.value*100-digits) < 1e-4 && minutes < 60 && hours < 48
	case formatHours:
		seconds, _ := n.seconds(secondsPerHour)
		return reading{minutes: seconds / 60}, n.value < 48
	case formatDays:
		seconds, _ := n.seconds(SecondsPerDay)
		if n.value < longestDuration {
			return reading{minutes: seconds / 60}, true
		}
		return dated(seconds, epoch), n.value >= firstSerial && n.value < endOfSerials
	case formatEpoch: // seconds, or thousandths, millionths or billionths of one: 1973 to 2286 in each
		for _, perSecond := range []float64{1, 1e3, 1e6, 1e9} {
			if seconds := n.value / perSecond; seconds >= 1e8 && seconds < 1e10 {
				return dated(math.Round(seconds), unixDay), true
			}
		}
		return reading{}, false
	}
	return reading{minutes: n.value}, true
}

func dated(seconds float64, epoch Day) reading {
	return reading{math.Mod(seconds, SecondsPerDay) / 60, epoch + Day(seconds/SecondsPerDay)}
}

// seconds reads a count of hours or days to the second, or to the minute if the digits written could be that minute rounded.
func (n bareNumber) seconds(unit float64) (seconds float64, onMinute bool) {
	seconds = n.value * unit
	rounding := max(0.5, 0.5*math.Pow10(-n.decimals)*unit)
	if minute := math.Round(seconds/60) * 60; math.Abs(seconds-minute) <= rounding {
		return minute, true
	}
	return math.Round(seconds), false
}

// MayHoldDate reports whether text is a number that some format reads as a date and a time.
func MayHoldDate(text string) bool {
	n, ok := parseBare(text)
	return ok && n.value >= firstSerial
}

// likeness returns the format that the number alone suggests, if it is no count of minutes or hhmm.
func (n bareNumber) likeness() string {
	const serial1970, serial2100 = 25_569, 73_051
	_, isEpoch := n.as(formatEpoch, 0)
	_, isDotted := n.as(formatDotted, 0)
	_, onMinute := n.seconds(SecondsPerDay)
	switch {
	case isEpoch:
		return formatEpoch
	case n.isWhole():
		return ""
	case n.value >= serial1970 && n.value < serial2100:
		return formatDays
	case isDotted && (n.padded || n.value >= 2):
		return formatDotted
	case n.value < 2, n.value < longestDuration && onMinute && n.decimals > 4:
		return formatDays
	}
	return ""
}
