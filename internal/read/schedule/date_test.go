package schedule_test

import (
	"testing"

	"github.com/desim/desim/internal/read/schedule"
)

const eighthOfJune = "2013-06-08"

func TestDateSelects(t *testing.T) {
	tests := []struct{ name, format, wanted, other string }{
		{"ISO", "", "2013-06-08", "2013-08-06"},
		{"digits alone", "", "20130608", "20130806"},
		{"with a time", "", "2013-06-08T00:00:00", "2013-06-09 12:00"},
		{"points", "", "8.6.2013", "6.8.2013"},
		{"serial", "", "41433", "41434.5"},
		{"month by name", "", "8-Jun-13", `"Aug 6, 2013"`},
		{"another row shows the month first", "", "6/8/2013", "6/13/2013"},
		{"another row shows the day first", "", "8/6/2013", "13/6/2013"},
		{"stated month first", "mdy", "6/8/2013", "8/6/2013"},
		{"stated day first", "DMY", "8/6/13", "6/8/13"},
	}
	for _, tt := range tests {
		t.Run(tt.name, func(t *testing.T) {
			content := "date,scheduled\n" + tt.wanted + ",14:05\n" + tt.other + ",broken\n"
			wantFlights(t, read(t, content, schedule.Query{Date: eighthOfJune, DateFormat: tt.format}), "1@845")
		})
	}
}

func TestOrderMayShowLastInARowLeftOut(t *testing.T) {
	const content = "When,scheduled,gate\n6/8/2013,broken,A\n6/8/2013,1:00,A\n8/6/2013,2:00,A\n30/6/2013,3:00,B\n"
	query := schedule.Query{Date: eighthOfJune, Columns: columns{"date": "when"}, Where: where{"gate": {"A"}}}
	wantFlights(t, read(t, content, query), "1@120")
}

func TestOrderIsNotNeededWhereItChangesNothing(t *testing.T) {
	wantFlights(t, read(t, "date,scheduled\n6/8/2013,1:00\n", schedule.Query{}), "1@60")
	wantFlights(t, read(t, "date,scheduled\n6/8/2013,1:00\n6/6/2013,2:00\n", schedule.Query{Date: "2013-06-06"}), "1@120")
}

func TestMonthColumnCountsOnlyIfEveryRowAgrees(t *testing.T) {
	const content = "month,date,scheduled\n6,8/6/2013,1:00\n"
	query := schedule.Query{Date: eighthOfJune}
	wantFlights(t, read(t, content, query), "1@60")
	wantFlights(t, read(t, content+"6,6/8/2013,2:00\n6,6/13/2013,3:00\n", query), "1@120")
	wantRefusal(t, save(t, content+"6,7/9/2013,2:00\n"), query, "set flights.date_format")
}

func TestTimestampsObeyDate(t *testing.T) {
	const content = "date,scheduled\n2013-06-07,2013-06-07 23:50\n2013-06-07,2013-06-08 00:10\n"
	wantFlights(t, read(t, content, schedule.Query{Date: eighthOfJune}), "1@10")
}

func TestRefusesDates(t *testing.T) {
	for content, want := range map[string]string{
		"date,scheduled\n6/8/2013,1:00\n":                 `row 2, column "date": "6/8/2013" could have the day or the month first; set flights.date_format`,
		"scheduled\n8/6/2013 1:00\n":                      "set flights.date_format",
		"date,scheduled\n6/13/2013,1:00\n13/6/2013,1:00":  `"13/6/2013" has the day first, unlike "6/13/2013" in row 2`,
		"date,scheduled\n6/8/2013,late\n6/13/2013,1:00\n": `row 2, column "scheduled": "late" is not a time`,
		"date,scheduled\n,1:00\n":                         `row 2, column "date": "" gives no date`,
		"date,scheduled\n2013-02-30,1:00\n":               "is not a date",
		"date,scheduled\n6/13/-1,1:00\n":                  "is not a date",
		"date,scheduled\n8,1:00\n":                        "is not a date",
		"year,month,day,scheduled\n2013,2,30,1:00\n":      `"2013", "2", "30" make no date`,
		"scheduled\n1:00\n":                               "name a column of dates in flights.columns.date",
	} {
		wantRefusal(t, save(t, content), schedule.Query{Date: eighthOfJune}, want)
	}
}
