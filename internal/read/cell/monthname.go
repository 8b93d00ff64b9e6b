package cell

import (
	"regexp"
	"strconv"
	"strings"
	"time"
)

var (
	weekday      = regexp.MustCompile(`(?i)^(?:mon|tues?|wed(?:nes)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:day)?\.?[,\pZ]+`)
	dayThenMonth = regexp.MustCompile(`(?i)^(\d\d?)(?:st|nd|rd|th)?[-/.\pZ]*([a-z]{3,9})[-/.,\pZ]*(\d\d|\d{4})$`)
	monthThenDay = regexp.MustCompile(`(?i)^([a-z]{3,9})[-/.\pZ]*(\d\d?)(?:st|nd|rd|th)?[-/.,\pZ]+(\d\d|\d{4})$`)
	yearFirst    = regexp.MustCompile(`(?i)^(\d{4})[-/.\pZ]*([a-z]{3,9})[-/.\pZ]*(\d\d?)$`)
)

// parseNamedMonth reads a date whose month is an English name, or three letters or more of one.
func parseNamedMonth(text string) Day {
	var year, month, day string
	if p := dayThenMonth.FindStringSubmatch(text); p != nil {
		day, month, year = p[1], p[2], p[3]
	} else if p := monthThenDay.FindStringSubmatch(text); p != nil {
		month, day, year = p[1], p[2], p[3]
	} else if p := yearFirst.FindStringSubmatch(text); p != nil {
		year, month, day = p[1], p[2], p[3]
	} else {
		return 0
	}
	for m := time.January; m <= time.December; m++ {
		if strings.HasPrefix(strings.ToLower(m.String()), strings.ToLower(month)) {
			return parseAs(orderedLayouts[DayFirst], day+"/"+strconv.Itoa(int(m))+"/"+year)
		}
	}
	return 0
}
