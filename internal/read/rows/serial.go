package rows

import (
	"fmt"
	"math"
	"strconv"

	"github.com/desim/desim/internal/read/cell"
)

const (
	lastSerial = 2_958_465 // 31 December 9999
	// leapSerial is 29 February 1900, which only spreadsheets have. cell.Epoch1900 holds after it.
	leapSerial = 60
)

// A dateSystem says what a workbook's serial numbers count from.
type dateSystem struct {
	epoch  cell.Day
	strict bool // 1900 has no leap day, so day 0 is 30 December 1899
}

// appendNumber writes a stored number as its format says: as a time, a date, both or neither.
func (d dateSystem) appendNumber(to, stored []byte, format numberFormat) []byte {
	if format == plainFormat && isPlainInteger(stored) {
		return append(to, stored...)
	}
	number, err := strconv.ParseFloat(string(stored), 64)
	switch {
	case err != nil || math.IsNaN(number) || math.IsInf(number, 0):
		return appendText(to, stored)
	case format != plainFormat && number >= 0 && number <= lastSerial:
		return append(to, formatSerial(int64(math.Round(number*cell.SecondsPerDay)), format == dateFormat, d.epoch)...)
	}
	// A spreadsheet shows 15 digits, and the rest is rounding error: 0.1+0.2 is stored as 0.30000000000000004.
	const digits = 15
	if full := strconv.AppendFloat(to, number, 'f', -1, 64); len(full)-len(to) <= digits+len(".") {
		return full
	}
	return strconv.AppendFloat(to, number, 'G', digits, 64)
}

func isPlainInteger(text []byte) bool {
	for _, c := range text {
		if c < '0' || c > '9' {
			return false
		}
	}
	return len(text) == 1 || text[0] != '0'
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
