package schedule

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/desim/desim/internal/clock"
	"github.com/desim/desim/internal/input"
)

// The values of flights.time_format.
const (
	formatHHMM    = "hhmm"
	formatMinutes = "minutes"
)

const chooseFormat = `set flights.time_format to "hhmm" or "minutes"`

// hhmmColumns are the times in BTS and nycflights13 files, folded and without underscores.
var hhmmColumns = []string{
	"CRSDEPTIME", "CRSARRTIME", "DEPTIME", "ARRTIME", "WHEELSOFF", "WHEELSON",
	"SCHEDDEPTIME", "SCHEDARRTIME", "SCHEDULEDDEPARTURE", "SCHEDULEDARRIVAL",
}

// A timeReader reads one selection's scheduled times, and holds them to one reading.
type timeReader struct {
	format  string // of bare numbers; empty if nothing says
	numbers *numberReader
	day     singleDay

	firstBare, firstClock cell
}

func newTimeReader(format string, scheduled column, numbers *numberReader) (*timeReader, error) {
	t := &timeReader{format: strings.ToLower(format), numbers: numbers}
	switch t.format {
	case formatHHMM, formatMinutes:
	case "":
		if slices.Contains(hhmmColumns, strings.ReplaceAll(fold(scheduled.name), "_", "")) {
			t.format = formatHHMM
		}
	default:
		return nil, fmt.Errorf("flights.time_format: %s is not a format; %s",
			input.Quote(format), input.Suggest(format, []string{formatHHMM, formatMinutes}))
	}
	return t, nil
}

// read returns the minutes that a cell stands for.
func (t *timeReader) read(c cell) (float64, error) {
	if c.isMissing() {
		return 0, c.refuse("gives no time; fill it in, remove the row, or leave it out with flights.where")
	}
	read, first := t.readClock, &t.firstClock
	if isNumber(c.text) {
		read, first = t.readBare, &t.firstBare
	}
	minutes, err := read(c)
	if err != nil {
		return 0, err
	}
	if first.text == "" {
		*first = c
	}
	if t.format == "" && t.firstBare.text != "" && t.firstClock.text != "" {
		return 0, t.firstBare.refuse(fmt.Sprintf("is a bare number, unlike %s; write them alike, or %s", t.firstClock.mention(), chooseFormat))
	}
	return minutes, nil
}

func (t *timeReader) readClock(c cell) (float64, error) {
	if minutes, ok := clock.Parse(c.text); ok {
		return minutes, nil
	}
	if stamp, ok := parseTimestamp(c.text); ok {
		return stamp.minutes, t.day.admit(stamp, c)
	}
	return 0, c.refuse("is not a time; write one such as 14:05, 2:05 PM or 2024-06-01 14:05")
}

func (t *timeReader) readBare(c cell) (float64, error) {
	number, err := t.numbers.read(c)
	switch {
	case err != nil:
		return 0, err
	case number < 0:
		return 0, c.refuse("is negative; times count from 0")
	case t.format == formatHHMM:
		hours, minutes := math.Floor(number/100), math.Mod(number, 100)
		if number != math.Floor(number) || minutes >= 60 || number > 2400 {
			return 0, c.refuse(`is not an hhmm time (0000 to 2400, minutes to 59); correct it, or set flights.time_format to "minutes"`)
		}
		return hours*60 + minutes, nil
	case t.format == "" && number >= 60: // below that, the two formats agree
		return 0, c.refuse("could be hhmm or minutes; " + chooseFormat)
	}
	return number, nil
}

// ofDay reports whether the times read were times of day.
func (t *timeReader) ofDay() bool { return t.format == formatHHMM || t.firstClock.text != "" }

func (t *timeReader) describe() string {
	switch {
	case t.firstBare.text == "":
		return "times of day"
	case t.format == formatHHMM:
		return "times as hhmm"
	}
	return "times in minutes"
}
