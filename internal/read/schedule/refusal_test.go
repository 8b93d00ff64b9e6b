package schedule_test

import (
	"errors"
	"path/filepath"
	"strings"
	"testing"

	"github.com/desim/desim/internal/input"
	"github.com/desim/desim/internal/read/schedule"
)

func wantRefusal(t *testing.T, path string, query schedule.Query, want string) {
	t.Helper()
	_, err := schedule.Read(path, []schedule.Query{query})
	if !errors.Is(err, input.ErrBad) || !strings.HasPrefix(err.Error(), path+": ") || !strings.Contains(err.Error(), want) {
		t.Errorf("got  %v\nwant bad input that names the file and says: %s", err, want)
	}
}

func TestRefusesContent(t *testing.T) {
	tests := []struct{ name, content, want string }{
		{"header alone", "scheduled\n,\n", "no flights under the header in row 1"},
		{"missing column", "Title\nid,schedule\n1,2\n", `flights.columns.scheduled: there is no column "scheduled"; did you mean "schedule"? Found in row 2: "id", "schedule"`},
		{"a status is no header", "flight,time,status\nA,9:30,scheduled\n", `row 1: "flight", "time", "status"`},
		{"twin columns", "scheduled,Scheduled\n1,2\n", `columns 1 and 2 are both named "scheduled"`},
		{"twin costs", "scheduled,cost_a,COST_A\n1,2,3\n", `columns 2 and 3 are both named "cost_a"`},
		{"too many costs", "scheduled" + strings.Repeat(",cost_a", 65), "limit of 64 routes"},
		{"empty time", "id,scheduled\na,\n", `row 2, column "scheduled": "" gives no time`},
		{"hhmm or minutes", "scheduled\n59\n100\n", `row 3, column "scheduled": "100" could be hhmm or minutes; set flights.time_format`},
		{"several dates", "scheduled\n2024-06-01 14:05\n2024-06-02 09:30\n", "2 dates, 2024-06-01, 2024-06-02; choose one with flights.date"},
		{"times that lost their format", "scheduled\n0.25\n0.586805556\n", `a fraction of a day (06:00); set flights.time_format to "days"`},
		{"low alpha", "scheduled,alpha\n1,0.9\n", `row 2, column "alpha": "0.9" is below 1`},
		{"negative submit", "scheduled,submit\n1,-1\n", `"-1" is below 0`},
		{"inf", "scheduled,cost_a\n1,inf\n", "leave it empty to close the route"},
		{"comma in doubt", "scheduled,cost_a\n1,\"1,500\"\n", "write 1,5000 for the one or 1500 for the other"},
		{"point in doubt", "scheduled;cost_a\n1;1.500\n", "decimals or thousands"},
		{"long id", "scheduled,id\n1," + strings.Repeat("x", 300), "limit of 256 bytes"},
		{"too many flights", "scheduled\n" + strings.Repeat("0\n", 1_000_001), "row 1000002: past the limit of 1,000,000 flights"},
	}
	for _, tt := range tests {
		t.Run(tt.name, func(t *testing.T) { wantRefusal(t, save(t, tt.content), schedule.Query{}, tt.want) })
	}
}

func TestRefusesQuery(t *testing.T) {
	path := save(t, "scheduled,Origin,Dest\n1,LAX,ORD\n2,SFO,JFK\n")
	for want, query := range map[string]schedule.Query{
		`flights.columns.id: there is no column "Tail"`:                  {Columns: columns{"id": "Tail"}},
		`no field "operater"; did you mean "operator"?`:                  {Columns: columns{"operater": "Dest"}},
		`flights.where.Dst: there is no column "Dst"; did you mean "Des`: {Where: where{"Dst": {"ORD"}}},
		`flights.where.Dest: the list is empty`:                          {Where: where{"Dest": {}}},
		`no row has "ATL"; the column has "JFK", "ORD"`:                  {Where: where{"Dest": {"ATL"}}},
		`no row has "ORF"; the nearest is "ORD"`:                         {Where: where{"Dest": {"ORF"}}},
		`no row kept by flights.where.Dest has "SFO"`:                    {Where: where{"Dest": {"ORD"}, "Origin": {"SFO"}}},
		`flights.time_format: "hmm" is not a format`:                     {TimeFormat: "hmm"},
	} {
		wantRefusal(t, path, query, want)
	}
}

func TestRefusesAnAbsentFile(t *testing.T) {
	wantRefusal(t, filepath.Join(t.TempDir(), "absent.csv"), schedule.Query{}, "no such file")
}
