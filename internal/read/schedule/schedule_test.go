package schedule_test

import (
	"crypto/sha256"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/desim/desim/internal/read/schedule"
)

type (
	columns = map[string]string
	where   = map[string][]string
)

var unset, closed = math.NaN(), math.Inf(1)

func save(tb testing.TB, content string) string {
	tb.Helper()
	path := filepath.Join(tb.TempDir(), "day.csv")
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		tb.Fatal(err)
	}
	return path
}

func read(t *testing.T, content string, query schedule.Query) schedule.Schedule {
	t.Helper()
	schedules, err := schedule.Read(save(t, content), []schedule.Query{query})
	if err != nil {
		t.Fatal(err)
	}
	return schedules[0]
}

func each[T string | int | float64](s schedule.Schedule, field func(schedule.Flight) T) []T {
	var values []T
	for _, f := range s.Flights {
		values = append(values, field(f))
	}
	return values
}

func id(f schedule.Flight) string         { return f.ID }
func scheduled(f schedule.Flight) float64 { return f.Scheduled }

func TestReadEveryField(t *testing.T) {
	const content = `id,operator,scheduled,alpha,submit,cost_North,detour,gate
UA1,UA,14:05,1.5,10,100,-2.5,B2
UA1,NA,09:30,NA,,,NA,B3
,,24:00,1,0,0,7,B4
`
	path := save(t, content)
	got, err := schedule.Read(path, []schedule.Query{{Columns: columns{"cost_south": "Detour"}}})
	if err != nil {
		t.Fatal(err)
	}
	want := []schedule.Schedule{{
		Flights: []schedule.Flight{
			{ID: "UA1", Operator: "UA", Row: 2, Scheduled: 845, Alpha: 1.5, Submit: 10, Costs: []float64{100, -2.5}},
			{ID: "UA1", Operator: "NA", Row: 3, Scheduled: 570, Alpha: unset, Submit: unset, Costs: []float64{closed, closed}},
			{ID: "3", Row: 4, Scheduled: 1440, Alpha: 1, Costs: []float64{0, 7}},
		},
		CostRoutes: []string{"North", "south"},
		Clock:      true,
		Summary:    path + ": kept 3 flights (id, operator, scheduled, alpha, submit, cost_North, cost_south = detour); times of day; made up an id for 1 flight with a blank one",
		Digest:     fmt.Sprintf("%x", sha256.Sum256([]byte(content))),
	}}
	if diff := cmp.Diff(want, got, cmpopts.EquateNaNs()); diff != "" {
		t.Error(diff)
	}
}

func TestOnlyScheduledIsRequired(t *testing.T) {
	got := read(t, "scheduled\n0.3\n", schedule.Query{})
	want := []schedule.Flight{{ID: "1", Row: 2, Scheduled: 0.3, Alpha: unset, Submit: unset}}
	if diff := cmp.Diff(want, got.Flights, cmpopts.EquateNaNs()); diff != "" {
		t.Error(diff)
	}
}

func TestRowsCountAsInAnEditor(t *testing.T) {
	got := read(t, "sep=,\r\nTitle\r\n\r\nscheduled,note,gate\r\n1,\"two\r\nlines\",A\r\n\r\n,,\r\n2,,B", schedule.Query{})
	if diff := cmp.Diff([]int{5, 9}, each(got, func(f schedule.Flight) int { return f.Row })); diff != "" {
		t.Error(diff)
	}
}

func TestQueriesShareOnePass(t *testing.T) {
	path := save(t, "id,scheduled,Dest,Day\na,1,ORD,07\nb,2, ord ,8.0\nc,3,JFK,7\nd,broken,EWR,9E\n")
	got, err := schedule.Read(path, []schedule.Query{
		{Where: where{"dest": {"Ord"}}},
		{Where: where{"Day": {"7"}}},
		{Where: where{"Dest": {"JFK", "ORD"}, "Day": {"8", "9"}}},
	})
	if err != nil {
		t.Fatal(err)
	}
	for i, want := range [][]string{{"a", "b"}, {"a", "c"}, {"b"}} {
		if diff := cmp.Diff(want, each(got[i], id)); diff != "" {
			t.Errorf("query %d: %s", i, diff)
		}
	}
}

func TestCodesTooLargeForANumberMatchAsText(t *testing.T) {
	wantFlights(t, read(t, "id,scheduled\n3E1234,1\n4E5678,2\n", schedule.Query{Where: where{"id": {"3e1234"}}}), "3E1234@1")
}

func TestTimes(t *testing.T) {
	tests := []struct {
		name, header, format, cells string
		want                        []float64
		clock                       bool
	}{
		{"minutes", "t", "minutes", "930\n1275", []float64{930, 1275}, false},
		{"hhmm", "t", "HHMM", "5\n0930\n1405.0\n2400", []float64{5, 570, 845, 1440}, true},
		{"BTS", "CRSArrTime", "", "550", []float64{350}, true},
		{"TranStats", "CRS_DEP_TIME", "", "0606", []float64{366}, true},
		{"nycflights13", "sched_dep_time", "", "515", []float64{315}, true},
		{"the key outranks the header", "CRSArrTime", "minutes", "550", []float64{550}, false},
		{"guarded from Excel", "t", "hhmm", `="0930"`, []float64{570}, true},
	}
	for _, tt := range tests {
		t.Run(tt.name, func(t *testing.T) {
			got := read(t, tt.header+"\n"+tt.cells, schedule.Query{Columns: columns{"scheduled": tt.header}, TimeFormat: tt.format})
			if diff := cmp.Diff(tt.want, each(got, scheduled)); diff != "" || got.Clock != tt.clock {
				t.Errorf("Clock = %v, want %v\n%s", got.Clock, tt.clock, diff)
			}
		})
	}
}

func TestSummaryListsOmissionsAndGuesses(t *testing.T) {
	got := read(t, "Arrivals\nscheduled,Dest,Cost North\n1,ORD,\xE9\n2,JFK,5\n3,ORD\n", schedule.Query{Where: where{"dest": {"ORD"}}})
	const want = `: kept 2 flights (scheduled); times in minutes; header in row 2; left out 1 row where Dest is not "ORD"; ` +
		`ignored "Cost North", as costs are named cost_ROUTE; 1 row ended early, with the missing cells read as empty; ` +
		`text that is not UTF-8 read as Windows-1252`
	if !strings.HasSuffix(got.Summary, want) {
		t.Errorf("got  %s\nwant …%s", got.Summary, want)
	}
}

func TestTheSeparatorSuggestsTheDecimalMark(t *testing.T) {
	for _, content := range []string{"scheduled,cost_a\n0,1.125\n", "scheduled;cost_a\n0;1,125\n"} {
		if got := read(t, content, schedule.Query{}).Flights[0].Costs[0]; got != 1.125 {
			t.Errorf("%q: got %g", content, got)
		}
	}
}
