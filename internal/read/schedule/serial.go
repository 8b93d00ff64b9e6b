package schedule

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"
)

const (
	lastSerial = 2_958_465 // 31 December 9999
	// leapSerial is 29 February 1900, which only spreadsheets have. epoch1900 holds after it.
	leapSerial = 60
)

// spellMarked writes a marked number as a time, a date or both, and leaves other text as it is.
func spellMarked(text string, epoch day) string {
	unsigned, negative := strings.CutPrefix(text, "-")
	digits, isTime := strings.CutPrefix(unsigned, timeMark)
	digits, isDate := strings.CutPrefix(digits, dateMark)
	if !isTime && !isDate {
		return text
	}
	serial, ok := plainNumber(digits)
	switch {
	case !ok:
		return text
	case negative:
		return strconv.FormatFloat(-serial, 'f', -1, 64)
	case serial < 0 || serial > lastSerial:
		return digits
	}
	return spellSerial(int64(math.Round(serial*secondsPerDay)), isDate, epoch)
}

// spellSerial writes the seconds since an epoch. Only a date's format makes a midnight a date alone.
func spellSerial(seconds int64, isDate bool, epoch day) string {
	days, within := day(seconds/secondsPerDay), seconds%secondsPerDay
	switch {
	case days >= leapSerial && (within != 0 || !isDate):
		return (epoch + days).String() + " " + spellClock(within)
	case within != 0 || !isDate: // timetables count on past midnight
		return spellClock(seconds)
	case days < leapSerial && epoch == epoch1900:
		days++
	}
	return (epoch + days).String()
}

func spellClock(seconds int64) string {
	return fmt.Sprintf("%02d:%02d:%02d", seconds/3600, seconds/60%60, seconds%60)
}

// isoLayouts are those that excelize turns into serial numbers. It always counts
// them from 1900, and makes 0 of 30 December 1899, on which scripts put a bare time.
var isoLayouts = []string{"2006-01-02T15:04:05Z", "20060102T150405Z", "20060102T150405"}

// spellStored is spellMarked for a cell that may be stored as an ISO 8601 date.
func spellStored(text, stored string, epoch day) string {
	if text == stored {
		return text
	}
	for _, layout := range isoLayouts {
		if instant, err := time.Parse(layout, stored); err == nil {
			return spellInstant(instant.Round(time.Second), strings.HasPrefix(text, dateMark), epoch)
		}
	}
	return spellMarked(text, epoch)
}

// spellInstant writes an instant as its serial number would be written.
func spellInstant(instant time.Time, isDate bool, epoch day) string {
	since := func(d day) int64 { return instant.Unix() - d.midnight().Unix() }
	switch dayZero := epoch1900 + 1; {
	case since(dayZero) < 0:
		return instant.Format(time.TimeOnly)
	case since(dayZero+leapSerial) < 0:
		return spellSerial(since(dayZero), isDate, epoch1900)
	case since(epoch) < 0:
		epoch = epoch1900
	}
	return spellSerial(since(epoch), isDate, epoch)
}
