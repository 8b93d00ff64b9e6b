package rows

import (
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/desim/desim/internal/read/cell"
)

// The Strict format stores dates, times and durations in ISO 8601, with
// the rounding error of their serial numbers: 14:05:00.00000020954757.
var (
	isoStamps = []string{"2006-01-02T15:04:05", "2006-01-02 15:04:05", "2006-01-02T15:04", "20060102T150405"}
	// Both have groups for days, hours, minutes and seconds.
	isoTime     = regexp.MustCompile(`^T?()(\d+):([0-5]\d)(?::([0-5]\d(?:\.\d+)?))?Z?$`)
	isoDuration = regexp.MustCompile(`^P(?:0+Y)?(?:0+M)?(?:([\d.]+)D)?(?:T(?:([\d.]+)H)?(?:([\d.]+)M)?(?:([\d.]+)S)?)?$`)
)

// formatISO writes a stored value as its serial number would be written, and leaves other text as it is.
func (d dateSystem) formatISO(stored string, format numberFormat) string {
	text := strings.Replace(stored, ",", ".", 1)
	local := strings.TrimSuffix(text, "Z")
	for _, layout := range isoStamps {
		if instant, err := time.Parse(layout, local); err == nil {
			return d.formatInstant(instant.Round(time.Second), format == dateFormat)
		}
	}
	if day, err := time.Parse(time.DateOnly, local); err == nil {
		return d.formatInstant(day, format != timeFormat)
	}
	if instant, err := time.Parse(time.RFC3339, text); err == nil {
		return instant.Round(time.Second).Format(time.RFC3339)
	}
	if seconds, ok := isoSeconds(text); ok {
		return formatClock(seconds)
	}
	return stored
}

// isoSeconds reads a time of day or a duration.
func isoSeconds(text string) (seconds int64, ok bool) {
	parts := isoTime.FindStringSubmatch(text)
	if parts == nil {
		parts = isoDuration.FindStringSubmatch(text)
	}
	if parts == nil {
		return 0, false
	}
	total := 0.0
	for i, unit := range []float64{cell.SecondsPerDay, 3600, 60, 1} {
		if parts[i+1] == "" {
			continue
		}
		count, err := strconv.ParseFloat(parts[i+1], 64)
		if err != nil {
			return 0, false
		}
		total, ok = total+count*unit, true
	}
	return int64(math.Round(total)), ok && total < lastSerial*cell.SecondsPerDay
}

// formatInstant knows the days on which writers put a bare time: 30 or 31 December 1899, or the epoch.
func (d dateSystem) formatInstant(instant time.Time, isDate bool) string {
	since := func(day cell.Day) int64 { return instant.Unix() - day.Midnight().Unix() }
	dayZero, epoch := cell.Epoch1900+1, d.epoch
	if d.strict && !isDate {
		dayZero = cell.Epoch1900
	}
	switch {
	case since(dayZero) < 0:
		return instant.Format(time.TimeOnly)
	case since(dayZero+leapSerial) < 0:
		return formatSerial(since(dayZero), isDate, cell.Epoch1900)
	case since(epoch) < 0:
		epoch = cell.Epoch1900
	}
	return formatSerial(since(epoch), isDate, epoch)
}
