package schedule_test

import (
	"strings"
	"testing"

	"github.com/desim/desim/internal/read/schedule"
)

func TestDaysUnderAnUnknownHeader(t *testing.T) {
	for _, tt := range []struct{ header, first, second, want string }{
		{"When", "03/15/2022", "03/16/2022", `column "When" holds 2 dates`},
		{"Vuelo del", "15MAR22", "16MAR22", `column "Vuelo del" holds 2 dates`},
		{"Dep date", "44635", "44636", `column "Dep date" holds 2 dates`},
		{"DAY_OF_MONTH", "15", "16", `column "DAY_OF_MONTH" holds 2 values`},
		{"When", "03/15/2022", "2022-03-15", ""},
		{"AirportID", "10397", "13930", ""},
	} {
		content := tt.header + ",scheduled\n" + tt.first + ",09:10\n" + tt.second + ",09:20\n"
		got := read(t, content, schedule.Query{})
		if wantSummary(t, got, tt.want); tt.want == "" && strings.Contains(got.Summary, "holds") {
			t.Errorf("a false alarm: %s", got.Summary)
		}
		if strings.HasSuffix(tt.want, "dates") {
			wantFlights(t, read(t, content, schedule.Query{Columns: columns{"date": tt.header}, Date: ides}), "1@550")
		}
	}
}

func TestAirportsByNumber(t *testing.T) {
	const content = onTimeHeader + "2015-09-30,UA,1,LAX,ATL,2310,0620\n2015-10-01,UA,2,10721,10397,0700,0940\n" +
		"2015-10-21,UA,3,10397,13930,0900,1000\n2015-11-09,UA,4,BOS,ATL,0700,0940\n"
	query := schedule.Query{Arrivals: "ATL", Date: "2015-10-01"}
	wantSummary(t, read(t, content, query), `Dest is a number in 1 row left out ("10397")`)
	wantSummary(t, read(t, content, schedule.Query{Arrivals: "10397", Date: query.Date}), `Dest is a code in 1 row left out ("ATL")`)
	wantRefusal(t, save(t, content), schedule.Query{Arrivals: "ATL", Date: "2015-10-21"}, `("13930")`)
	if got := said(t, content, schedule.Query{Arrivals: "ATL", Date: "2015-11-09"}); strings.Contains(got, "number") {
		t.Errorf("a false alarm: %s", got)
	}
	query.OtherCodes = []string{"10397"}
	wantFlights(t, read(t, content, query), "UA1@380 UA2@580")
}

func TestSpreadsheetErrors(t *testing.T) {
	got := read(t, "id,scheduled,alpha,cost_a,gate\n#REF!,1,#N/A,#N/A,A\n#7,2,2,#N/A,A\nc,3,2,1,#NV\n", schedule.Query{Where: where{"gate": {"A"}}})
	for _, want := range []string{
		`row 2, column "id": "#REF!" is a spreadsheet's error`, `row 2, column "alpha": "#N/A" is`,
		`row 2, column "cost_a": "#N/A" (and 1 more below) is`, `row 4, column "gate": "#NV" is`,
	} {
		wantSummary(t, got, want)
	}
	for _, text := range []string{"#DIV/0!", "#VALUE!", "#NAME?", "#¡VALOR!", "Err:502", "#####"} {
		wantRefusal(t, save(t, "scheduled,cost_a\n1,"+text), schedule.Query{}, `row 2, column "cost_a": "`+text+`" is a spreadsheet's error`)
		wantRefusal(t, save(t, "id,scheduled\n1,"+text), schedule.Query{}, `row 2, column "scheduled": "`+text+`" is a spreadsheet's error`)
	}
}

func TestMadeUpIDsAreDistinct(t *testing.T) {
	got := read(t, "id,scheduled\n2,1\n,2\n,3\nrow3,4\n", schedule.Query{})
	wantFlights(t, got, "2@1 row_3@2 3@3 row3@4")
	wantSummary(t, got, "made up an id for 2 flights")
}

func TestUnscheduledRows(t *testing.T) {
	for _, missing := range []string{"null", "", "NaT", `\N`, "-"} {
		for _, content := range []string{
			"id,scheduled\na,2022-03-15 10:20\nb," + missing, "id,date,scheduled\na,2022-03-15,10:20\nb,2022-03-15," + missing,
			"id,scheduled,date\na,10:20,2022-03-15\nb,9:00," + missing,
		} {
			wantRefusal(t, save(t, content), schedule.Query{Date: ides}, `set flights.unscheduled to "skip"`)
			got := read(t, content, schedule.Query{Date: ides, SkipUnscheduled: true})
			wantFlights(t, got, "a@620")
			wantSummary(t, got, "left out 1 row with no time or date")
		}
	}
}

func TestOnTimeRecordsSavedDayFirst(t *testing.T) {
	const content = onTimeHeader + "07/03/2022,UA,1,BOS,ORD,0700,0900\n08/03/2022,UA,2,BOS,ORD,0800,1000\n"
	const advice = `set flights.date_format to "dmy"`
	wantRefusal(t, save(t, content), schedule.Query{Departures: "BOS", Date: "2022-03-08"}, advice)
	wantSummary(t, read(t, content, schedule.Query{Departures: "BOS", Date: "2022-07-03"}), advice)
	wantFlights(t, read(t, content, schedule.Query{Departures: "BOS", Date: "2022-03-08", DateFormat: "dmy"}), "UA2@480")
}

func TestAFirstRowWithNoTime(t *testing.T) {
	const rest = "\nUA2,11:30\nUA3,11:40\n"
	query := schedule.Query{Columns: columns{"id": "1", "scheduled": "2"}}
	wantRefusal(t, save(t, "UA1,NA"+rest), query, `row 1, column "2": "NA" gives no time`)
	wantSummary(t, read(t, "UA1,cancelled"+rest, query), "row 1 has no time, and is taken as the header")
	if got := said(t, "id,due"+rest, query); strings.Contains(got, "header") {
		t.Errorf("a false alarm: %s", got)
	}
	query.SkipUnscheduled = true
	got := read(t, "UA1,"+rest, query)
	wantFlights(t, got, "UA2@690 UA3@700")
	wantSummary(t, got, "left out 1 row with no time or date")
}
