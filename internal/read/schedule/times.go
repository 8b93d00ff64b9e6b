package schedule

import (
	"fmt"
	"math"
	"regexp"
	"strings"

	"github.com/desim/desim/internal/input"
	"github.com/desim/desim/internal/read/clock"
)

// The values of flights.time_format.
const (
	formatHHMM    = "hhmm"
	formatMinutes = "minutes"
)

const chooseFormat = `set flights.time_format to "hhmm" or "minutes"`

// dayFraction is how a spreadsheet's time of day looks once it has lost its format.
var dayFraction = regexp.MustCompile(`^0?[.,]\d{4,}$`)

// A timeReader reads one selection's scheduled times, and holds them to one reading.
type timeReader struct {
	format  string // of bare numbers; empty if nothing says
	numbers *numberReader

	firstBare, firstClock, firstStamp cell
	firstFraction                     cell // such as 0.5868
	firstRound                        cell // such as 2.000, which is 20:00 only if others are grouped

	zone    string  // of firstStamp
	latest  float64 // of the bare numbers
	grouped bool    // some hhmm time has had its thousands marked
}

func newTimeReader(format string, scheduled column, numbers *numberReader) (*timeReader, error) {
	t := &timeReader{format: strings.ToLower(format), numbers: numbers}
	switch t.format {
	case formatHHMM, formatMinutes:
	case "":
		if isHHMM(scheduled) {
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
		return stamp.minutes, t.admitZone(stamp.zone, c)
	}
	return 0, c.refuse("is not a time; write one such as 14:05, 2:05 PM or 2024-06-01 14:05")
}

func (t *timeReader) admitZone(zone string, c cell) error {
	switch {
	case t.firstStamp.text == "":
		t.firstStamp, t.zone = c, zone
	case zone != t.zone:
		return c.refuse("is in another time zone than " + t.firstStamp.mention() + "; write all times in one zone")
	}
	return nil
}

func (t *timeReader) readBare(c cell) (float64, error) {
	number, err := t.readNumber(c)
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
	t.latest = max(t.latest, number)
	if t.format == "" && t.firstFraction.text == "" && dayFraction.MatchString(c.text) {
		t.firstFraction = c
	}
	return number, nil
}

// readNumber takes the mark in 1,405 to group thousands, since hhmm has no decimals.
func (t *timeReader) readNumber(c cell) (float64, error) {
	if t.format != formatHHMM || !twoReadings.MatchString(c.text) {
		return t.numbers.read(c)
	}
	if !strings.HasSuffix(c.text, "000") {
		t.grouped = true
	} else if t.firstRound.text == "" {
		t.firstRound = c
	}
	number, _ := plainNumber(ungroup(c.text))
	return number, nil
}

// settle refuses a reading that the other times have not borne out.
func (t *timeReader) settle() error {
	if t.firstRound.text != "" && !t.grouped {
		return t.firstRound.refuse("could have decimals or thousands; write hhmm in digits alone")
	}
	if t.firstFraction.text != "" && t.latest <= 1 {
		return t.firstFraction.refuse(`could be minutes or a fraction of a day; format the column as times, or set flights.time_format to "minutes"`)
	}
	return nil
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
