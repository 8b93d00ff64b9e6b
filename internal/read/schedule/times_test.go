package schedule_test

import (
	"regexp"
	"strings"
	"testing"

	"github.com/desim/desim/internal/read/schedule"
)

// The expected minutes are worked by hand. 15 March 2022 is a spreadsheet's day
// 44,635, and its midnight in UTC is the Unix time 1,647,302,400.
const ides = "2022-03-15"

func column(cells string) string {
	return "scheduled;x\n" + strings.ReplaceAll(cells, "|", ";\n") + ";\n"
}

func wantSummary(t *testing.T, got schedule.Schedule, want string) {
	t.Helper()
	if !strings.Contains(got.Summary, want) {
		t.Errorf("got  %s\nwant it to say: %s", got.Summary, want)
	}
}

// said returns the refusal, or else the summary.
func said(t *testing.T, content string, query schedule.Query) string {
	t.Helper()
	got, err := schedule.Read(save(t, content), []schedule.Query{query})
	if err != nil {
		return err.Error()
	}
	return got[0].Summary
}

var formatName = regexp.MustCompile(`"(hhmm|minutes|hh\.mm|hours|days|epoch)"`)

func TestOnlyTheRightFormatIsAdvised(t *testing.T) {
	for _, tt := range []struct{ cells, format, date, want string }{
		{"06.35|14.10|21.50", "hh.mm", "", "1@395 2@850 3@1310"},
		{"06.00|14.00", "hh.mm", "", "1@360 2@840"},
		{"06.00|14.05", "hh.mm", "", "1@360 2@845"},
		{"6.5|14.25|22.75", "hours", "", "1@390 2@855 3@1365"},
		{"0,5833|14,0833|25,75", "hours", "", "1@35 2@845 3@1545"},
		{"06.75|14.00", "hours", "", "1@405 2@840"},
		{"14:05|6.75", "hours", "", "1@845 2@405"},
		{"0.5868055555555556|0.75|1.010416666666667", "days", "", "1@845 2@1080 3@1455"},
		{"0.25|0.5868", "days", "", "1@360 2@845"},
		{"0.25|0.5|0.75", "days", "", "1@360 2@720 3@1080"},
		{"14:05|0.375", "days", "", "1@845 2@540"},
		{"44635.430556|44635.75", "days", "", "1@620 2@1080"},
		{"44635.430556|44636.75|44634.9999999", "days", ides, "1@620 2@0"},
		{"1647339600|1647343500", "epoch", "", "1@620 2@685"},
		{"1647339600.0|1647426000.0", "epoch", ides, "1@620"},
		{"1647339600000|1647343530000", "epoch", ides, "1@620 2@685.5"},
		{"1647339600000000000", "epoch", ides, "1@620"},
		{"946722000", "epoch", "", "1@620"},
		{"0930|1405", "hhmm", "", "1@570 2@845"},
		{"2320|0035+1", "hhmm", "", "1@1400 2@1475"},
		{"930|1275", "minutes", "", "1@930 2@1275"},
	} {
		t.Run(tt.cells, func(t *testing.T) {
			advice := said(t, column(tt.cells), schedule.Query{Date: tt.date})
			if named := formatName.FindAllStringSubmatch(advice, -1); len(named) != 1 || named[0][1] != tt.format {
				t.Errorf("want %q alone advised: %s", tt.format, advice)
			}
			got := read(t, column(tt.cells), schedule.Query{TimeFormat: tt.format, Date: tt.date})
			wantFlights(t, got, tt.want)
			if strings.Contains(got.Summary, "time_format") || got.Clock != (tt.format != "minutes") {
				t.Errorf("Clock = %v after the advice was taken: %s", got.Clock, got.Summary)
			}
		})
	}
}

func TestEachReadingThatFitsIsNamed(t *testing.T) {
	for _, tt := range []struct{ cells, format, dotted, hours string }{
		{"6.5|14.25|22", "", "1@410 2@865 3@1320", "1@390 2@855 3@1320"},
		{"6.5|14.25|22", "hhmm", "1@410 2@865 3@1320", "1@390 2@855 3@1320"},
		{"6,35|14,1|22", "", "1@395 2@850 3@1320", "1@381 2@846 3@1320"},
		{"0.35|14.099999999999", "", "1@35 2@850", "1@21 2@846"},
		{"14:05|6.5", "", "1@845 2@410", "1@845 2@390"},
	} {
		advice := said(t, column(tt.cells), schedule.Query{TimeFormat: tt.format})
		if named := strings.Join(formatName.FindAllString(advice, -1), " "); named != `"hh.mm" "hours"` {
			t.Errorf("%s: want hh.mm and hours advised: %s", tt.cells, advice)
		}
		for format, want := range map[string]string{"hh.mm": tt.dotted, "hours": tt.hours} {
			got := read(t, column(tt.cells), schedule.Query{TimeFormat: format})
			if wantFlights(t, got, want); !strings.HasSuffix(got.Summary, "times as "+format) {
				t.Errorf("after the advice was taken: %s", got.Summary)
			}
		}
	}
}

func TestDigitsThatMayBeNoUnixTime(t *testing.T) {
	for cells, want := range map[string]string{
		"1306081405|1306081505": "YYMMDDhhmm (2013-06-08 14:05)",
		"707251405":             "YYMMDDhhmm (2007-07-25 14:05)",
		"2013060814":            "YYYYMMDDhh (2013-06-08 14:00)",
		"130608140500":          "YYMMDDhhmmss (2013-06-08 14:05)",
		"250620131405":          "DDMMYYYYhhmm (2013-06-25 14:05)",
	} {
		for _, format := range []string{"", "hhmm", "minutes", "epoch"} {
			got := said(t, column(cells), schedule.Query{TimeFormat: format})
			if !strings.Contains(got, want) || !strings.Contains(got, "Unix time (") || strings.Contains(got, "; set flights") {
				t.Errorf("%s as %q: want both readings, with %s: %s", cells, format, want, got)
			}
		}
	}
	for _, format := range []string{"", "epoch"} { // the second number has no minute 99
		if got := said(t, column("1306081405|1306081499"), schedule.Query{TimeFormat: format}); strings.Contains(got, "YY") {
			t.Errorf("a false alarm: %s", got)
		}
	}
}

func TestAWrongFormatIsQuestioned(t *testing.T) {
	for _, tt := range []struct{ cells, format, want string }{
		{"06.00|14.05", "hhmm", `time_format to "hh.mm"`},
		{"06.00|14.00", "hhmm", `time_format to "hh.mm"`},
		{"0.586806", "hhmm", `time_format to "days"`},
		{"1647339600", "hhmm", `time_format to "epoch"`},
		{"1647339600", "minutes", `time_format to "epoch"`},
		{"44635.43|44635.75", "minutes", `time_format to "days"`},
		{"0.586806|0.75", "minutes", `time_format to "days"`},
		{"0930|1405", "minutes", `time_format to "hhmm"`},
		{"610|0.375|0.53125", "minutes", `read "0.375" in row 3, "0.53125" in row 4 as minutes`},
		{"610|44635.375", "minutes", `read "44635.375" in row 3 as minutes`},
		{"610|0.375", "", "unlike other numbers in its column"},
		{"610|0.375", "hhmm", `write it as "610" in row 2 is written`},
		{"06.35|14.75", "", `"14.75" in row 3`},
		{"14.75", "hh.mm", "is not an hh.mm time"},
		{"6.5|22.75", "hh.mm", `decimal hours (22:45); set flights.time_format to "hours"`},
		{"22.75", "hhmm", `time_format to "hours"`},
		{"06.50|14.75", "", `decimal hours (14:45): if so, set flights.time_format to "hours"`},
		{"06.35|14.10", "hours", `time_format to "hh.mm"`},
		{"0.586806|0.75", "hours", `time_format to "days"`},
		{"930", "hours", "is not a time in decimal hours"},
		{"930", "days", "is not a time in days"},
		{"930", "epoch", "is not a Unix time"},
		{"1.64734E+09", "epoch", "has lost its last digits"},
		{"1405Z|1505L", "", "another time zone"},
		{"1405Z|15:05", "", "names no time zone"},
		{"25:30+1", "", "past midnight twice"},
	} {
		if got := said(t, column(tt.cells), schedule.Query{TimeFormat: tt.format}); !strings.Contains(got, tt.want) {
			t.Errorf("%s as %q:\ngot  %s\nwant %s", tt.cells, tt.format, got, tt.want)
		}
	}
}

func TestPlainMinutesPassWithoutRemark(t *testing.T) {
	for cells, format := range map[string]string{"0|5|59": "", "0,5|12,75|30": "", "0,5|1,5|2,25|90,125": "minutes", "6,35|14,1": "minutes"} {
		if got := said(t, column(cells), schedule.Query{TimeFormat: format}); !strings.HasSuffix(got, "times in minutes") {
			t.Errorf("%s: %s", cells, got)
		}
	}
}

func TestTimetableSpellings(t *testing.T) {
	for want, spellings := range map[string]string{
		"1@1475": "00:35+1|00:35 +1|0:35 (+1)|00:35 +1 day|00:35+1d|12:35 AM+1|00:35⁺¹|00:35 (next day)|0035Z+1|15MAR22 0035+1",
		"1@620":  "1020Z|10:20Z|10:20:00z|1020 UTC|10:20 GMT|1020L|10:20 LT|10h20|10.20 am|10:20:00+01:00|10:20+0",
	} {
		for text := range strings.SplitSeq(spellings, "|") {
			t.Run(text, func(t *testing.T) { wantFlights(t, read(t, column(text), schedule.Query{}), want) })
		}
	}
	const stamps = "15MAR22 1020|15MAR2022 1020Z|15 Mar 22 10:20|15-March-2022 10:20|March 15 2022 10:20 AM|Mar. 15th, 2022 at 10:20|" +
		"2022-Mar-15 10:20|Tue, 15 Mar 2022 10:20:00 GMT|Tue Mar 15 10:20:00 UTC 2022|15MAR2022:10:20:00|151020Z MAR 22|15.03.2022 10.20|" +
		"10:20 2022-03-15|10:20 AM 3/15/2022|10:20, 15 March 2022|1020Z 15MAR22|10:20 UTC Mar 15, 2022|202203151020|20220315T102000Z|" +
		"2022-03-15 1020|2022-03-15T10:20:00.000Z"
	for text := range strings.SplitSeq(stamps, "|") {
		t.Run(text, func(t *testing.T) {
			wantFlights(t, read(t, column(text+"|2022-03-20 09:00"), schedule.Query{Date: ides}), "1@620")
		})
	}
}

func TestADayMarkMovesAFlightToItsDay(t *testing.T) {
	const content = "date,id,scheduled\n2022-03-14,a,00:35+1\n2022-03-15,b,23:20\n2022-03-15,c,00:35+1\n2022-03-16,d,23:50-1\n2022-03-13,e,6:00+2\n"
	wantFlights(t, read(t, content, schedule.Query{Date: ides}), "a@35 b@1400 d@1430 e@360")
}

func TestFullWidthDigits(t *testing.T) {
	got := read(t, "date,scheduled,alpha\n２０２２／３／１５,１４：０５,１．５\n", schedule.Query{Date: ides})
	if wantFlights(t, got, "1@845"); got.Flights[0].Alpha != 1.5 {
		t.Errorf("alpha is %g", got.Flights[0].Alpha)
	}
}
