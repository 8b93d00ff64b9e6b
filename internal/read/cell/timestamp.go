package cell

import (
	"regexp"
	"strings"

	"github.com/desim/desim/internal/read/clock"
)

// A timestamp is a time of day on a date. Its clock time counts as it is
// written: the zone only has to be the same throughout.
type timestamp struct {
	date    string
	minutes float64
	zone    string
}

const (
	zonePart  = `\pZ*\(?(?P<zone>Z|UTC|GMT|zulu|LT?|local|(?:UTC|GMT)?[-+]\d\d(?::?\d\d)?)?\)?`
	colonTime = `(?P<time>\d\d?:\d\d.*?)`
	otherTime = `(?P<time>\d{4}|\d\d?[.h]\d\d(?:\.\d\d)?(?:\pZ*[ap]m)?|\d\d?\pZ*[ap]m)`
	thenTime  = `(?:[T,\pZ]+|,?\pZ+(?:at|-)\pZ+)`
	thenDate  = `[,\pZ]+(?:on\pZ+)?\(?(?P<date>.+?)\)?$`
)

// timestampForms are tried in turn. Several groups of one name are joined.
var timestampForms = []*regexp.Regexp{
	regexp.MustCompile(`(?i)^(?P<date>.+?)` + thenTime + colonTime + zonePart + `$`),
	regexp.MustCompile(`(?i)^(?P<date>.+?)(?:` + thenTime + `|[/:])` + otherTime + zonePart + `$`),
	regexp.MustCompile(`(?i)^(?P<time>\d\d?:[\d:.]+(?:\pZ*[ap]\.?m\.?)?)` + zonePart + thenDate),
	regexp.MustCompile(`(?i)^` + otherTime + zonePart + thenDate),
	regexp.MustCompile(`(?i)^(?P<date>\d\d\pL{3}\d{4}):` + colonTime + `$`),                             // SAS: 15MAR2022:10:20:00
	regexp.MustCompile(`(?i)^(?P<date>.+?)\pZ+` + colonTime + zonePart + `\pZ(?P<date>\d{4})$`),         // Tue Mar 15 10:20:00 2022
	regexp.MustCompile(`(?i)^(?P<date>\d\d)(?P<time>\d{4})(?P<zone>Z)\pZ*(?P<date>\pL{3}\pZ*\d{2,4})$`), // 151020Z MAR 22
}

// compactTimestamp is 202203151020 or 20220315T102000Z.
var compactTimestamp = regexp.MustCompile(`^((?:19|20)\d{6})T?(\d\d)(\d\d)(\d\d)?(Z?)$`)

func parseTimestamp(text string) (timestamp, bool) {
	if len(text) > maxDateBytes {
		return timestamp{}, false
	}
	if p := compactTimestamp.FindStringSubmatch(text); p != nil {
		text = p[1] + " " + strings.TrimSuffix(p[2]+":"+p[3]+":"+p[4], ":") + p[5]
	}
	for _, form := range timestampForms {
		parts := form.FindStringSubmatch(text)
		if parts == nil {
			continue
		}
		var date []string
		var stamp timestamp
		for i, name := range form.SubexpNames() {
			switch name {
			case "date":
				date = append(date, parts[i])
			case "zone":
				stamp.zone = zoneKey(parts[i])
			}
		}
		var ok bool
		stamp.date = strings.Join(date, " ")
		if stamp.minutes, ok = clock.ParseLoosely(parts[form.SubexpIndex("time")]); ok && parseDate(stamp.date) != (Readings{}) {
			return stamp, true
		}
	}
	return timestamp{}, false
}

const utc = "+0000"

// zoneKey gives the spellings of one offset the same form.
func zoneKey(zone string) string {
	zone = strings.ToUpper(strings.ReplaceAll(zone, ":", ""))
	if i := strings.IndexAny(zone, "+-"); i >= 0 {
		return (zone[i:] + "00")[:len(utc)]
	}
	if zone == "" || zone[0] == 'L' {
		return ""
	}
	return utc
}
