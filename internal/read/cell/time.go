package cell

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

// A TimeReader reads times as minutes, and holds them to one reading.
type TimeReader struct {
	format  string // of bare numbers; empty if nothing says
	numbers *NumberReader

	firstBare, firstClock, firstStamp Cell
	firstFraction                     Cell // such as 0.5868
	firstRound                        Cell // such as 2.000, which is 20:00 only if others are grouped

	zone    string  // of firstStamp
	latest  float64 // of the bare numbers
	grouped bool    // some hhmm time has had its thousands marked
}

// NewTimeReader takes the format of bare numbers. Where that is empty, usuallyHHMM
// says whether the column is one that its publisher writes as hhmm.
func NewTimeReader(format string, usuallyHHMM bool, numbers *NumberReader) (*TimeReader, error) {
	t := &TimeReader{format: strings.ToLower(format), numbers: numbers}
	switch t.format {
	case formatHHMM, formatMinutes:
	case "":
		if usuallyHHMM {
			t.format = formatHHMM
		}
	default:
		return nil, fmt.Errorf("flights.time_format: %s is not a format; %s",
			input.Quote(format), input.Suggest(format, []string{formatHHMM, formatMinutes}))
	}
	return t, nil
}

// Read returns the minutes that a cell stands for.
func (t *TimeReader) Read(c Cell) (float64, error) {
	if c.IsMissing() {
		return 0, c.Refuse("gives no time; fill it in, remove the row, or leave it out with flights.where")
	}
	read, first := t.readClock, &t.firstClock
	if isNumber(c.Text) {
		read, first = t.readBare, &t.firstBare
	}
	minutes, err := read(c)
	if err != nil {
		return 0, err
	}
	if first.Text == "" {
		*first = c
	}
	if t.format == "" && t.firstBare.Text != "" && t.firstClock.Text != "" {
		return 0, t.firstBare.Refuse(fmt.Sprintf("is a bare number, unlike %s; write them alike, or %s", t.firstClock.mention(), chooseFormat))
	}
	return minutes, nil
}

func (t *TimeReader) readClock(c Cell) (float64, error) {
	if minutes, ok := clock.Parse(c.Text); ok {
		return minutes, nil
	}
	if stamp, ok := parseTimestamp(c.Text); ok {
		return stamp.minutes, t.checkZone(stamp.zone, c)
	}
	return 0, c.Refuse("is not a time; write one such as 14:05, 2:05 PM or 2024-06-01 14:05")
}

func (t *TimeReader) checkZone(zone string, c Cell) error {
	switch {
	case t.firstStamp.Text == "":
		t.firstStamp, t.zone = c, zone
	case zone != t.zone:
		return c.Refuse("is in another time zone than " + t.firstStamp.mention() + "; write all times in one zone")
	}
	return nil
}

func (t *TimeReader) readBare(c Cell) (float64, error) {
	number, err := t.readNumber(c)
	switch {
	case err != nil:
		return 0, err
	case number < 0:
		return 0, c.Refuse("is negative; times count from 0")
	case t.format == formatHHMM:
		hours, minutes := math.Floor(number/100), math.Mod(number, 100)
		if number != math.Floor(number) || minutes >= 60 || number > 2400 {
			return 0, c.Refuse(`is not an hhmm time (0000 to 2400, minutes to 59); correct it, or set flights.time_format to "minutes"`)
		}
		return hours*60 + minutes, nil
	case t.format == "" && number >= 60: // below that, the two formats agree
		return 0, c.Refuse("could be hhmm or minutes; " + chooseFormat)
	}
	t.latest = max(t.latest, number)
	if t.format == "" && t.firstFraction.Text == "" && dayFraction.MatchString(c.Text) {
		t.firstFraction = c
	}
	return number, nil
}

// readNumber takes the mark in 1,405 to group thousands, since hhmm has no decimals.
func (t *TimeReader) readNumber(c Cell) (float64, error) {
	if t.format != formatHHMM || !decimalsOrThousands.MatchString(c.Text) {
		return t.numbers.Read(c)
	}
	if !strings.HasSuffix(c.Text, "000") {
		t.grouped = true
	} else if t.firstRound.Text == "" {
		t.firstRound = c
	}
	number, _ := ParsePlainNumber(Ungroup(c.Text))
	return number, nil
}

// Check refuses a reading that the other times have not borne out.
func (t *TimeReader) Check() error {
	if t.firstRound.Text != "" && !t.grouped {
		return t.firstRound.Refuse("could have decimals or thousands; write hhmm in digits alone")
	}
	if t.firstFraction.Text != "" && t.latest <= 1 {
		return t.firstFraction.Refuse(`could be minutes or a fraction of a day; format the column as times, or set flights.time_format to "minutes"`)
	}
	return nil
}

// OfDay reports whether the times read were times of day.
func (t *TimeReader) OfDay() bool { return t.format == formatHHMM || t.firstClock.Text != "" }

// HasTimestamps reports whether any time came with its date.
func (t *TimeReader) HasTimestamps() bool { return t.firstStamp.Text != "" }

// Describe says how the times were read, for a summary.
func (t *TimeReader) Describe() string {
	switch {
	case t.firstBare.Text == "":
		return "times of day"
	case t.format == formatHHMM:
		return "times as hhmm"
	}
	return "times in minutes"
}
