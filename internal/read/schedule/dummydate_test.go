package schedule_test

import (
	"strings"
	"testing"

	"github.com/desim/desim/internal/read/schedule"
)

func TestADummyDateGivesWayToTheDateColumn(t *testing.T) {
	for _, dummy := range []string{"1900-01-01 ", "1899-12-30 ", "1899-12-31T", "1904-01-01 ", "1970-01-01T", "0001-01-01 ", "12/30/1899 ", "01.01.1900 "} {
		t.Run(dummy, func(t *testing.T) {
			content := strings.ReplaceAll("id,date,scheduled\nA,2013-06-08,@14:05:00\nB,2013-06-09,@14:10:00\n", "@", dummy)
			wantRefusal(t, save(t, content), schedule.Query{}, "2 dates, 2013-06-08, 2013-06-09; choose one")
			got := read(t, content, schedule.Query{Date: eighthOfJune})
			wantFlights(t, got, "A@845")
			wantSummary(t, got, "in row 2 has a dummy date")
		})
	}
	const parts = "year,month,day,scheduled\n2013,6,8,1900-01-01 14:05\n2013,6,9,1900-01-01 14:10\n"
	wantFlights(t, read(t, parts, schedule.Query{Date: eighthOfJune}), "1@845")
}

func TestOvernightFlightsWithDummyDates(t *testing.T) {
	const legs = "N1,LAX,ORD,1900-01-01 23:00,1900-01-01 05:10\nN2,DEN,ORD,1900-01-01 10:00,1900-01-01 13:10\n"
	const header = "TailNum,Origin,Dest,CRSDepTime,CRSArrTime\n"
	wantFlights(t, read(t, header+legs, schedule.Query{Arrivals: "ORD"}), "1@1750 2@790")

	dated := "FlightDate," + strings.ReplaceAll(header+legs, "\nN", "\n2013-06-08,N") + "2013-06-09,N1,ORD,BOS,1900-01-01 06:00,1900-01-01 09:00\n"
	wantFlights(t, read(t, dated, schedule.Query{Arrivals: "ORD"}), "1@1750 2@790")
	got := read(t, dated, schedule.Query{Arrivals: "ORD", Date: "2013-06-09", Rotations: true})
	wantFlights(t, got, "1@310")
	if turn := got.Flights[0].FirstTurn; turn == nil || turn.Minutes != 50 {
		t.Errorf("the first turn is %+v, want 50 minutes", turn)
	}
}

func TestTheSecondDummyDayIsTheNext(t *testing.T) {
	const content = "date,scheduled\n2013-06-08,1900-01-02 00:35\n2013-06-08,1900-01-01 23:05\n"
	wantFlights(t, read(t, content, schedule.Query{}), "1@1475 2@1385")
	wantFlights(t, read(t, content, schedule.Query{Date: "2013-06-09"}), "1@35")
}

func TestDummyDatesStandWhereThereAreNoOthers(t *testing.T) {
	const content = "scheduled\n1900-01-01 23:05\n1900-01-02 00:35\n"
	wantRefusal(t, save(t, content), schedule.Query{}, "2 dates, 1900-01-01, 1900-01-02")
	wantFlights(t, read(t, content, schedule.Query{Date: "1900-01-01"}), "1@1385")
	wantFlights(t, read(t, content, schedule.Query{Date: "1900-01-02"}), "1@35")
	for _, date := range []string{"", "Sat"} {
		wantFlights(t, read(t, "date,scheduled\n"+date+",1900-01-01 14:05\n", schedule.Query{}), "1@845")
		wantRefusal(t, save(t, "date,scheduled\n"+date+",1900-01-01 14:05\n"), schedule.Query{Date: eighthOfJune}, `row 2, column "date"`)
	}
	const leg = "Dest,CRSDepTime,CRSArrTime\nORD,1899-12-31 23:00,1900-01-01 05:10\n"
	wantFlights(t, read(t, leg, schedule.Query{Arrivals: "ORD"}), "1@310")
	wantFlights(t, read(t, "date,scheduled\n1970-01-02,1970-01-02 00:35\n", schedule.Query{}), "1@35")
	wantFlights(t, read(t, "date,scheduled\n2013-06-08,1900-01-01 14:05\n", schedule.Query{Date: "1900-01-01"}), "1@845")
}

func TestRowsWithADummyDateAndNoOtherShareTheOneThatIsGiven(t *testing.T) {
	const content = "date,scheduled\n,1900-01-01 14:05\n2013-06-08,1900-01-01 14:06\n,1900-01-01 14:07\n"
	got := read(t, content, schedule.Query{})
	wantFlights(t, got, "1@845 2@846 3@847")
	wantSummary(t, got, "dated 2013-06-08")
	wantRefusal(t, save(t, content), schedule.Query{Date: eighthOfJune}, `row 2, column "date": "" gives no date`)
	wantRefusal(t, save(t, content+"2013-06-09,1900-01-01 14:08\n"), schedule.Query{}, "2 dates, 2013-06-08, 2013-06-09;")
	wantRefusal(t, save(t, content+",1899-12-31 14:08\n"), schedule.Query{}, "3 dates")
	wantRefusal(t, save(t, content+",1900-01-02 00:08\n"), schedule.Query{}, "3 dates")
}

func TestDoubtfulStampsAreNamed(t *testing.T) {
	const unknown = "When,scheduled\n2013-06-08,1900-01-01 14:05\n2013-06-09,1900-01-01 14:10\n"
	const today = "date,scheduled\n2013-06-08,2024-05-01 14:05\n"
	for _, tt := range []struct{ content, date, want string }{
		{unknown, "", `column "When" holds 2 dates`},
		{unknown, eighthOfJune, "name a column of dates in flights.columns.date"},
		{today, "", `far from that in column "date"`},
		{today, eighthOfJune, `far from that in column "date"`},
		{"date,scheduled\n2013-06-08,23:05\n2013-06-08,1900-01-01 01:30\n", "", "a spreadsheet's time past 24:00"},
		{"date,scheduled\n2013-06-08,1899-12-31 23:05\n2013-06-08,1900-01-01 01:30\n", "", `row 3, column "scheduled": "1900-01-01 01:30" has another dummy date`},
	} {
		if got := said(t, tt.content, schedule.Query{Date: tt.date}); !strings.Contains(got, tt.want) {
			t.Errorf("%q:\ngot  %s\nwant %s", tt.content, got, tt.want)
		}
	}
	wantFlights(t, read(t, unknown, schedule.Query{Date: eighthOfJune, Columns: columns{"date": "When"}}), "1@845")
	if got := said(t, "date,scheduled\n2013-06-07,2013-06-08 00:10\n", schedule.Query{}); !strings.HasSuffix(got, "times of day") {
		t.Errorf("a false alarm: %s", got)
	}
}
