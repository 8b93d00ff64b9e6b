package schedule_test

import (
	"errors"
	"os"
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
	const openQuote = `row 2: a quote (") opens a cell`
	tests := []struct{ name, content, want string }{
		{"empty file", "", "starts with no header"},
		{"header alone", "scheduled\n,\n", "no flights under the header in row 1"},
		{"workbook", "PK\x03\x04", "damaged or cut short"},
		{"binary", "\x89PNG\r\n\x1A\n\x00\x00\x00\r", "binary data"},
		{"binary further on", "scheduled\n1" + strings.Repeat("\n", 2<<20) + "\x00", "binary data"},
		{"endless line", "scheduled\n" + strings.Repeat("x", 3<<20), "row 2: the line is past the limit of 1 MiB"},
		{"missing column", "Title\nid,schedule\n1,2\n", `flights.columns.scheduled: there is no column "scheduled"; did you mean "schedule"? Found in row 2: "id", "schedule"`},
		{"a status is no header", "flight,time,status\nA,9:30,scheduled\n", `row 1: "flight", "time", "status"`},
		{"twin columns", "scheduled,Scheduled\n1,2\n", `columns 1 and 2 are both named "scheduled"`},
		{"twin costs", "scheduled,cost_a,COST_A\n1,2,3\n", `columns 2 and 3 are both named "cost_a"`},
		{"too many costs", "scheduled" + strings.Repeat(",cost_a", 65), "limit of 64 routes"},
		{"a cell too many", "scheduled,alpha\n1,1,5\n", `row 2: "5" is in cell 3, but the header ends at 2`},
		{"quote left open", "scheduled,note\n1,\"a\n2,b\n", openQuote},
		{"quote left open at the end", "scheduled,note\n1,\"a", openQuote},
		{"quote closed by a later cell", "scheduled,note\n1,\"a\n2,\"b\"\n", openQuote},
		{"quote closed by a later cell of its row", "scheduled,operator,alpha,note\n1,\"Big\" Air,2,\"a\"\n", openQuote},
		{"ditto marks", "scheduled,note\n1,\"\n2,\"\n3,c\n", "row 2: a quoted cell runs on to row 3"},
		{"quote left open in a long file", "scheduled,note\n1,\"a\n" + strings.Repeat("2,b\n", 1<<19), openQuote},
		{"empty time", "id,scheduled\na,\n", `row 2, column "scheduled": "" gives no time`},
		{"NA time", "id,scheduled\na,NA\n", `"NA" gives no time`},
		{"no time", "scheduled\n14:75\n", `"14:75" is not a time`},
		{"date alone", "scheduled\n2024-06-01\n", "is not a time"},
		{"no such date", "scheduled\n2024-02-30 14:05\n", "is not a time"},
		{"negative time", "scheduled\n-5\n", "is negative"},
		{"hhmm or minutes", "scheduled\n59\n60\n", `row 3, column "scheduled": "60" could be hhmm or minutes; set flights.time_format`},
		{"bare among clock times", "scheduled\n14\n14:05\n", `"14" is a bare number, unlike "14:05" in row 3`},
		{"several dates", "scheduled\n2024-06-01 14:05\n2024-06-02 09:30\n", "2 dates, 2024-06-01, 2024-06-02; choose one with flights.date"},
		{"times that lost their format", "scheduled\n0.25\n0.586805556\n", "minutes or a fraction of a day"},
		{"several zones", "scheduled\n2024-06-01T14:05Z\n2024-06-01T09:30-05:00\n", "another time zone"},
		{"low alpha", "scheduled,alpha\n1,0.9\n", `row 2, column "alpha": "0.9" is below 1`},
		{"negative submit", "scheduled,submit\n1,-1\n", `"-1" is below 0`},
		{"nan", "scheduled,alpha\n1,nan\n", `"nan" is not a number`},
		{"inf", "scheduled,cost_a\n1,inf\n", "leave it empty to close the route"},
		{"hexadecimal", "scheduled,alpha\n1,0x1p2\n", "is not a number"},
		{"huge", "scheduled,cost_a\n1,-2e9\n", "limit of ±1e9"},
		{"overflow", "scheduled,alpha\n1,1e999\n", "limit of ±1e9"},
		{"comma in doubt", "scheduled,cost_a\n1,\"1,500\"\n", "write 1,5000 for the one or 1500 for the other"},
		{"point in doubt", "scheduled;cost_a\n1;1.500\n", "decimals or thousands"},
		{"usual mark in doubt", "scheduled;cost_a\n1;1,500\n1;2.5\n", "decimals or thousands"},
		{"both marks in use", "scheduled;cost_a\n1;1.500\n1;2.5\n1;2,5\n", "decimals or thousands"},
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

func TestRefusesBadHHMM(t *testing.T) {
	for _, text := range []string{"1275", "60", "2401", "14.05"} {
		wantRefusal(t, save(t, "scheduled\n930\n"+text), schedule.Query{TimeFormat: "hhmm"},
			`row 3, column "scheduled": "`+text+`" is not an hhmm time`)
	}
}

func TestRefusesPath(t *testing.T) {
	folder, huge := t.TempDir(), save(t, "")
	if err := os.Truncate(huge, 2<<30+1); err != nil { // a hole, which takes no room
		t.Fatal(err)
	}
	wantRefusal(t, filepath.Join(folder, "absent.csv"), schedule.Query{}, "no such file")
	wantRefusal(t, folder, schedule.Query{}, "this is a folder")
	wantRefusal(t, huge, schedule.Query{}, "limit of 2 GiB")
}
