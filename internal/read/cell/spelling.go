package cell

import (
	"fmt"
	"math"
	"slices"
	"strings"
)

// A spelling is what a column's bare numbers show of their format. Advice rests
// on all of them, since a format that suits one cell may misread the next.
type spelling struct {
	epoch Day

	count           int
	least, greatest float64
	unfit           map[string]Cell // for each format, the first number that it cannot read
	like            map[string]Cell // the first that suggests it
	padded          Cell
	broken          Cell // the first that is not whole
	twoDecimals     Cell
	longFraction    Cell         // such as 0.5868
	offSecond       bool         // some number, as days, is no whole second
	stamps          []digitStamp // those that every number could be

	strays       []Cell // the first few that look like a spreadsheet's times
	strayCount   int
	othersLeast  float64
	othersBroken bool // some number that is no stray has decimals
}

func newSpelling(epoch Day) spelling {
	return spelling{epoch: epoch, least: math.Inf(1), othersLeast: math.Inf(1), unfit: map[string]Cell{}, like: map[string]Cell{}, stamps: slices.Clone(digitStamps)}
}

func keepFirst(first *Cell, c Cell, applies bool) {
	if applies && first.Text == "" {
		*first = c.Clone()
	}
}

func (s *spelling) note(c Cell, n bareNumber) {
	const namedStrays = 5
	s.count++
	s.least, s.greatest = min(s.least, n.value), max(s.greatest, n.value)
	for _, format := range []string{formatHHMM, formatDotted, formatHours, formatDays, formatEpoch} {
		if !s.fits(format) {
			continue
		}
		if _, ok := n.as(format, s.epoch); !ok {
			s.unfit[format] = c.Clone()
		}
	}
	like := n.likeness()
	if like != "" && s.like[like].Text == "" {
		s.like[like] = c.Clone()
	}
	s.noteDigits(n)
	keepFirst(&s.broken, c, !n.isWhole())
	keepFirst(&s.padded, c, n.padded)
	keepFirst(&s.twoDecimals, c, n.decimals == 2)
	keepFirst(&s.longFraction, c, n.decimals >= 4 && n.value < 1)
	seconds, onMinute := n.seconds(SecondsPerDay)
	s.offSecond = s.offSecond || !onMinute && math.Abs(seconds-n.value*SecondsPerDay) > 0.05
	if like != formatDays && like != formatEpoch {
		s.othersLeast, s.othersBroken = min(s.othersLeast, n.value), s.othersBroken || !n.isWhole()
	} else if s.strayCount++; len(s.strays) < namedStrays {
		s.strays = append(s.strays, c.Clone())
	}
}

func (s *spelling) fits(format string) bool { return s.unfit[format].Text == "" }

// guess returns a format other than hhmm and minutes that reads every number and that one suggests.
func (s *spelling) guess() (format string, example Cell) {
	for _, format := range []string{formatEpoch, formatDotted, formatDays} {
		mixed := format == formatDays && s.greatest >= 2 && s.greatest < longestDuration && s.longFraction.Text == ""
		if c := s.like[format]; c.Text != "" && s.fits(format) && !mixed {
			return format, c
		}
	}
	if s.fits(formatDotted) && s.twoDecimals.Text != "" && s.greatest >= 2 { // 06.00 and 14.00
		return formatDotted, s.twoDecimals
	}
	const endOfNight = 30 // 06:00 on the next day; a column that runs on from there more likely counts minutes
	if s.broken.Text != "" && s.greatest >= 2 && s.greatest < endOfNight && (s.padded.Text == "" || s.like[formatDotted].Text == "") {
		return formatHours, s.broken
	}
	return "", Cell{}
}

// refuse explains numbers that need a format, of which the cell is one.
func (s *spelling) refuse(c Cell) error {
	if format, example := s.guess(); format != "" {
		proviso := ""
		if format == formatDays && s.offSecond {
			proviso = `, or to "minutes" if the column does count minutes`
		}
		return example.Refuse(s.advise(example, format, proviso))
	}
	switch notHHMM := s.unfit[formatHHMM]; {
	case s.hasStrays():
		stray := s.strays[0]
		n, _ := parseBare(stray.Text)
		return stray.Refuse(resemblance(stray, n.likeness(), s.epoch) + ", unlike other numbers in its column; write every time as 14:05 is written")
	case s.least >= firstSerial || s.greatest >= firstSerial && s.padded.Text != "":
		return c.Refuse(`is too large for a time of day; write times as 14:05:00 is written. Only if the column counts minutes, ` + setFormat(formatMinutes))
	case s.padded.Text != "" && notHHMM.Text != "":
		return notHHMM.Refuse("is not an hhmm time, unlike " + s.padded.mention() + "; correct it, and " + setFormat(formatHHMM))
	case s.padded.Text != "":
		return s.padded.Refuse("looks like hhmm; " + setFormat(formatHHMM))
	case notHHMM.Text != "":
		return notHHMM.Refuse("is not an hhmm time; if the column counts minutes, " + setFormat(formatMinutes))
	}
	return c.Refuse(`could be hhmm or minutes; set flights.time_format to "hhmm" (930 is 09:30) or "minutes" (930 is 15:30)`)
}

// hasStrays reports whether a few numbers stand apart from the rest, as times that lost their format do.
func (s *spelling) hasStrays() bool {
	return s.strayCount > 0 && s.strayCount < s.count && s.greatest >= 60 && (!s.othersBroken || s.othersLeast >= 60) &&
		(s.least < firstSerial || s.like[formatEpoch].Text != "")
}

// describeStrays names the numbers that stand apart, for a summary.
func (s *spelling) describeStrays() string {
	var names []string
	for _, c := range s.strays {
		names = append(names, c.mention())
	}
	text := strings.Join(names, ", ")
	if more := s.strayCount - len(names); more > 0 {
		text += fmt.Sprintf(" and %d more", more)
	}
	n, _ := parseBare(s.strays[0].Text)
	return fmt.Sprintf("read %s as minutes, but %q %s: if so, write such times as 14:05 is written", text, s.strays[0].Text, resemblance(s.strays[0], n.likeness(), s.epoch))
}
