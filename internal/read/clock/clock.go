// Package clock reads and writes times of day, which the simulator holds as
// minutes after midnight.
package clock

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
)

const (
	minutesPerHour = 60
	minutesPerDay  = 24 * minutesPerHour
	lastHour       = 47 // timetables count on past midnight, through the next day
)

// Spreadsheets put various no-break spaces before AM and PM, hence \pZ.
var timeOfDay = regexp.MustCompile(
	`^(\d\d?)(?::([0-5]\d)(?::([0-5]\d(?:\.\d+)?))?)?(?:\pZ*([AaPp])\.?\pZ?[Mm]\.?)?$`)

// Parse reads a time of day such as "14:05", "14:05:30", "2:05 PM" or "2 pm".
// Hours from 24 to 47 fall on the next day. A bare number is not a time of day.
func Parse(text string) (minutes float64, ok bool) {
	parts := timeOfDay.FindStringSubmatch(strings.TrimSpace(text))
	if parts == nil {
		return 0, false
	}
	hour, half := value(parts[1]), parts[4]
	switch {
	case half == "" && (parts[2] == "" || hour > lastHour):
		return 0, false
	case half != "" && (hour < 1 || hour > 12):
		return 0, false
	case half != "":
		hour = math.Mod(hour, 12)
		if strings.EqualFold(half, "p") {
			hour += 12
		}
	}
	return hour*minutesPerHour + value(parts[2]) + value(parts[3])/60, true
}

// value reads digits that the pattern has vouched for. A part left out is 0.
func value(digits string) float64 {
	if digits == "" {
		return 0
	}
	v, _ := strconv.ParseFloat(digits, 64)
	return v
}

// Format writes minutes after midnight to the nearest minute: "14:05", or
// "01:30+1" on the next day and "23:30-1" on the day before.
func Format(minutes float64) string {
	if math.IsNaN(minutes) || math.IsInf(minutes, 0) {
		return "--:--"
	}
	whole := math.Round(minutes)
	day := math.Floor(whole / minutesPerDay)
	within := int(whole - day*minutesPerDay)
	text := fmt.Sprintf("%02d:%02d", within/minutesPerHour, within%minutesPerHour)
	if day != 0 {
		text += fmt.Sprintf("%+.0f", day)
	}
	return text
}
