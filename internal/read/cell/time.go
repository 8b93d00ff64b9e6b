package cell

import (
	"fmt"
	"slices"
	"strings"

	"github.com/desim/desim/internal/input"
	"github.com/desim/desim/internal/read/clock"
)

// SkipUnscheduled is the remedy for a row that gives no time or date.
const SkipUnscheduled = `fill it in, or set flights.unscheduled to "skip" to leave out such rows`

// formatForms say what each format reads.
var formatForms = map[string]string{
	formatHHMM:   "an hhmm time (0000 to 2400, minutes to 59)",
	formatDotted: "an hh.mm time (00.00 to 47.59, minutes to 59)",
	formatHours:  "a time in decimal hours (under 48)",
	formatDays:   "a time in days (under 7, or a spreadsheet's date of five digits)",
	formatEpoch:  "a Unix time (seconds or milliseconds since 1970)",
}

// A TimeReader reads times as minutes, and holds them to one reading.
type TimeReader struct {
	format   string // of bare numbers; empty if nothing says
	numbers  *NumberReader
	spelling spelling

	firstBare, firstClock, firstStamp Cell
	firstLarge                        Cell // 60 or more, where hhmm and minutes part
	firstRound                        Cell // such as 2.000, which is 20:00 only if others are grouped
	firstZoned, firstUnzoned          Cell

	zone    string // of firstZoned
	grouped bool   // some hhmm time has had its thousands marked
}

// NewTimeReader takes the format of bare numbers. Where that is empty, usuallyHHMM
// says whether the column is one that its publisher writes as hhmm. A spreadsheet's
// dates count from the epoch.
func NewTimeReader(format string, usuallyHHMM bool, numbers *NumberReader, epoch Day) (*TimeReader, error) {
	t := &TimeReader{format: strings.ToLower(format), numbers: numbers, spelling: newSpelling(epoch)}
	switch {
	case t.format == "" && usuallyHHMM:
		t.format = formatHHMM
	case t.format != "" && !slices.Contains(TimeFormats(), t.format):
		return nil, fmt.Errorf("flights.time_format: %s is not a format; %s", input.Quote(format), input.Suggest(format, TimeFormats()))
	}
	return t, nil
}

// Read returns the minutes that a cell stands for, from the midnight of its row's date.
// Where no format is set they hold only if Check passes.
func (t *TimeReader) Read(c Cell) (float64, error) {
	c.Text = narrow(c.Text)
	if n, ok := parseBare(c.Text); ok && !compactTimestamp.MatchString(c.Text) {
		return t.readBare(c, n)
	}
	switch {
	case c.IsError():
		return 0, c.RefuseError("gives no time", SkipUnscheduled)
	case c.GivesNoTime():
		return 0, c.Refuse("gives no time; " + SkipUnscheduled)
	}
	text, days, marked := clock.CutDayMark(c.Text)
	var minutes float64
	var err error
	if n, ok := parseBare(text); ok && marked {
		minutes, err = t.readBare(Cell{text, c.Line, c.Column}, n)
	} else {
		keepFirst(&t.firstClock, c, true)
		minutes, err = t.readClock(c, text)
	}
	if err == nil && days != 0 && minutes > MinutesPerDay {
		err = c.Refuse("is past midnight twice, by its hour and by its mark; keep one of them")
	}
	return minutes + float64(days*MinutesPerDay), err
}

func (t *TimeReader) readClock(c Cell, text string) (float64, error) {
	if minutes, ok := clock.Parse(text); ok {
		keepFirst(&t.firstUnzoned, c, true)
		return minutes, nil
	}
	if stamp, ok := parseTimestamp(text); ok {
		keepFirst(&t.firstStamp, c, true)
		return stamp.minutes, t.checkZone(stamp.zone, c)
	}
	text, zone := clock.CutZone(text)
	minutes, ok := clock.ParseLoosely(text)
	switch {
	case !ok:
		return 0, c.Refuse("is not a time; write one such as 14:05, 2:05 PM or 2024-06-01 14:05")
	case zone == "":
		keepFirst(&t.firstUnzoned, c, true)
		return minutes, nil
	}
	return minutes, t.checkZone(zoneKey(zone), c)
}

func (t *TimeReader) checkZone(zone string, c Cell) error {
	switch {
	case t.firstZoned.Text == "":
		t.firstZoned, t.zone = c.Clone(), zone
	case zone != t.zone:
		return c.Refuse("is in another time zone than " + t.firstZoned.mention() + "; write all times in one zone (UTC, if the clocks change that day)")
	}
	return nil
}

func (t *TimeReader) readBare(c Cell, n bareNumber) (float64, error) {
	if t.format == formatHHMM && n.decimals == 3 && decimalsOrThousands.MatchString(c.Text) { // hhmm has no decimals
		round := strings.HasSuffix(c.Text, "000")
		keepFirst(&t.firstRound, c, round)
		t.grouped = t.grouped || !round
		n, _ = parseBare(Ungroup(c.Text))
	}
	if n.value < 0 {
		return 0, c.Refuse("is negative; times count from 0")
	}
	r, ok := n.as(t.format, t.spelling.epoch)
	if !ok {
		return 0, t.refuseMisfit(c, n)
	}
	if t.format == formatEpoch && strings.ContainsAny(c.Text, "eE") && len(c.Text) < len("1.6473396E+9") {
		return 0, c.Refuse("has lost its last digits, as a spreadsheet shows a long number; save the column with all its digits")
	}
	if t.format == formatEpoch {
		t.spelling.noteDigits(n)
	} else if t.format != formatDays {
		if err := t.checkNumber(c, n); err != nil {
			return 0, err
		}
		t.spelling.note(c, n)
	}
	keepFirst(&t.firstBare, c, true)
	keepFirst(&t.firstLarge, c, n.value >= 60)
	keepFirst(&t.firstStamp, c, r.day != 0)
	return r.minutes + 0, nil // adding 0 turns -0 into 0
}

// checkNumber holds a number to the file's decimal mark and to the limit on size.
func (t *TimeReader) checkNumber(c Cell, n bareNumber) error {
	switch {
	case n.value > maxMagnitude && n.likeness() == formatEpoch:
		if t.format == "" {
			return nil // Check advises, having seen the column
		}
		return c.Refuse(t.spelling.advise(c, formatEpoch, ""))
	case t.format == formatHHMM && n.decimals == 0:
		return nil
	}
	_, err := t.numbers.Read(c)
	return err
}

// refuseMisfit explains a number that the format cannot read.
func (t *TimeReader) refuseMisfit(c Cell, n bareNumber) error {
	complaint := "is not " + formatForms[t.format]
	like, first := n.likeness(), t.firstBare.Text == ""
	_, isHours := n.as(formatHours, 0)
	switch _, isHHMM := n.as(formatHHMM, 0); {
	case like != "" && (first || t.format == formatHHMM && t.spelling.fits(like)):
		return c.Refuse(complaint + ", but " + t.spelling.advise(c, like, ", if the whole column is so"))
	case isHours && !n.isWhole() && t.spelling.fits(formatHours) && (like == "" || t.format == formatDotted):
		return c.Refuse(complaint + ", but " + t.spelling.advise(c, formatHours, " if the whole column is so, or else correct it"))
	case like != "":
		return c.Refuse(fmt.Sprintf("%s, but %s; write it as %s is written", complaint, resemblance(c, like, t.spelling.epoch), t.firstBare.mention()))
	case isHHMM && first:
		return c.Refuse(complaint + "; correct it, or remove flights.time_format to be told which formats fit")
	case t.format == formatHHMM && !n.padded && t.spelling.padded.Text == "" && n.value < 2*MinutesPerDay:
		return c.Refuse(complaint + "; correct it. Only if the whole column counts minutes, " + setFormat(formatMinutes))
	}
	return c.Refuse(complaint + "; correct it, or write it as 14:05 is written")
}

// Check refuses a reading that the other times have not borne out.
func (t *TimeReader) Check() error {
	switch s := &t.spelling; {
	case t.firstRound.Text != "" && !t.grouped:
		return t.firstRound.Refuse("could have decimals or thousands; write hhmm in digits alone")
	case t.format != "" || t.firstBare.Text == "":
		return nil
	case t.firstLarge.Text != "":
		return s.refuse(t.firstLarge)
	case t.firstClock.Text != "":
		complaint := "is a bare number, unlike " + t.firstClock.mention() + "; write them alike"
		if format, example := s.guess(); format != "" {
			return example.Refuse(complaint + ". It " + s.suggest(example, format))
		}
		return t.firstBare.Refuse(complaint)
	case s.longFraction.Text != "" && s.greatest <= 1:
		return s.refuse(s.longFraction)
	}
	return nil
}

// Cautions words what is read one way, but may have been meant another.
func (t *TimeReader) Cautions() []string {
	var cautions []string
	if doubt := t.formatDoubt(); doubt != "" {
		cautions = append(cautions, doubt)
	}
	if t.zone != "" && t.firstUnzoned.Text != "" {
		cautions = append(cautions, t.firstUnzoned.mention()+" names no time zone, and is taken to be in that of "+t.firstZoned.mention())
	}
	return cautions
}

// formatDoubt words how else the bare numbers may have been meant, or is empty.
func (t *TimeReader) formatDoubt() string {
	s := &t.spelling
	switch format, example := s.guess(); {
	case t.format == formatDotted:
	case t.format == formatEpoch:
		if rival := s.rival(t.firstBare, formatEpoch); rival != "" {
			return fmt.Sprintf("%s %s, but %s", t.firstBare.mention(), resemblance(t.firstBare, formatEpoch, 0), rival)
		}
	case format != "" && t.questions(format):
		return example.mention() + " " + s.suggest(example, format)
	case t.format == "" && s.padded.Text != "" && s.like[formatDotted].Text != "":
		doubt := fmt.Sprintf("%s looks like hours and minutes, but %s does not: if that is a slip, correct it and %s",
			s.like[formatDotted].mention(), s.unfit[formatDotted].mention(), setFormat(formatDotted))
		if s.fits(formatHours) {
			doubt += "; or it " + s.suggest(s.unfit[formatDotted], formatHours)
		}
		return doubt
	case s.hasStrays():
		return s.describeStrays()
	case t.format == formatMinutes && s.padded.Text != "" && s.fits(formatHHMM) && s.greatest >= 100:
		return s.padded.mention() + " looks like hhmm: if so, " + setFormat(formatHHMM)
	}
	return ""
}

// questions reports whether a guess is worth telling. A user who has chosen
// minutes or hours is told only of what those hardly look like.
func (t *TimeReader) questions(guess string) bool {
	switch s := &t.spelling; t.format {
	case formatMinutes:
		return s.padded.Text != "" || s.longFraction.Text != "" || s.least >= firstSerial || t.firstClock.Text != ""
	case formatHours:
		return guess != formatHours && (s.padded.Text != "" || s.greatest < 2)
	}
	return true
}

// OfDay reports whether the times read were times of day.
func (t *TimeReader) OfDay() bool {
	return t.format != "" && t.format != formatMinutes || t.firstClock.Text != ""
}

// HasTimestamps reports whether any time came with its date.
func (t *TimeReader) HasTimestamps() bool { return t.firstStamp.Text != "" }

// Describe says how the times were read, for a summary.
func (t *TimeReader) Describe() string {
	switch {
	case t.firstBare.Text == "" && t.zone == utc:
		return "times of day in UTC"
	case t.firstBare.Text == "":
		return "times of day"
	case t.format == formatEpoch:
		return "Unix times, as dates and times of day in UTC"
	case t.format == formatHHMM, t.format == formatDotted, t.format == formatHours, t.format == formatDays:
		return "times as " + t.format
	}
	return "times in minutes"
}
