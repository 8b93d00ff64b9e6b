package rows

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/desim/desim/internal/read/cell"
)

const (
	lastSerial = 2_958_465 // 31 December 9999
	// leapSerial is 29 February 1900, which only spreadsheets have. cell.Epoch1900 holds after it.
	leapSerial = 60
)

// formatMarked writes a marked number as a time, a date or both, and leaves other text as it is.
func formatMarked(text string, epoch cell.Day) string {
	unsigned, negative := strings.CutPrefix(text, "-")
	digits, isTime := strings.CutPrefix(unsigned, timeMark)
	digits, isDate := strings.CutPrefix(digits, dateMark)
	if !isTime && !isDate {
		return text
	}
	serial, ok := cell.ParsePlainNumber(digits)
	switch {
	case !ok:
		return text
	case negative:
		return strconv.FormatFloat(-serial, 'f', -1, 64)
	case serial < 0 || serial > lastSerial:
		return digits
	}
	return formatSerial(int64(math.Round(serial*cell.SecondsPerDay)), isDate, epoch)
}

// formatSerial writes the seconds since an epoch. Only a date's format makes a midnight a date alone.
func formatSerial(seconds int64, isDate bool, epoch cell.Day) string {
	days, within := cell.Day(seconds/cell.SecondsPerDay), seconds%cell.SecondsPerDay
	switch {
	case days >= leapSerial && (within != 0 || !isDate):
		return (epoch + days).String() + " " + formatClock(within)
	case within != 0 || !isDate: // timetables count on past midnight
		return formatClock(seconds)
	case days < leapSerial && epoch == cell.Epoch1900:
		days++
	}
	return (epoch + days).String()
}

func formatClock(seconds int64) string {
	return fmt.Sprintf("%02d:%02d:%02d", seconds/3600, seconds/60%60, seconds%60)
}

// isoLayouts are those that excelize turns into serial numbers. It always counts
// them from 1900, and makes 0 of 30 December 1899, on which scripts put a bare time.
var isoLayouts = []string{"2006-01-02T15:04:05Z", "20060102T150405Z", "20060102T150405"}

// formatStored is formatMarked for a cell that may be stored as an ISO 8601 date.
func formatStored(text, stored string, epoch cell.Day) string {
	if text == stored {
		return text
	}
	for _, layout := range isoLayouts {
		if instant, err := time.Parse(layout, stored); err == nil {
			return formatInstant(instant.Round(time.Second), strings.HasPrefix(text, dateMark), epoch)
		}
	}
	return formatMarked(text, epoch)
}

// formatInstant writes an instant as its serial number would be written.
func formatInstant(instant time.Time, isDate bool, epoch cell.Day) string {
	since := func(d cell.Day) int64 { return instant.Unix() - d.Midnight().Unix() }
	switch dayZero := cell.Epoch1900 + 1; {
	case since(dayZero) < 0:
		return instant.Format(time.TimeOnly)
	case since(dayZero+leapSerial) < 0:
		return formatSerial(since(dayZero), isDate, cell.Epoch1900)
	case since(epoch) < 0:
		epoch = cell.Epoch1900
	}
	return formatSerial(since(epoch), isDate, epoch)
}
