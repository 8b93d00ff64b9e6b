package config_test

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/desim/desim/internal/draw"
	"github.com/desim/desim/internal/input"
	"github.com/desim/desim/internal/read/experiment"
)

// withFile is a scenario that reads these rows, with more keys of [flights].
func withFile(t *testing.T, rows, keys string) string {
	t.Helper()
	file := filepath.Join(t.TempDir(), "f.csv")
	if err := os.WriteFile(file, []byte(rows), 0o600); err != nil {
		t.Fatal(err)
	}
	return fmt.Sprintf("[flights]\nfile = '%s'\n%s%s", file, keys, oneRoute)
}

func rotations(p *experiment.Point) string {
	var all []string
	for _, f := range p.Fleet.Listed {
		all = append(all, fmt.Sprint(f.ID, f.Rotation))
	}
	return strings.Join(all, " ")
}

const (
	onTime = `FlightDate,FlightNum,TailNum,Origin,Dest,CRSDepTime,CRSArrTime
2013-06-07,1,N1,SFO,ORD,2330,0530
2013-06-08,2,n1,ORD,MSN,0630,0720
2013-06-08,3,N1,MSN,DEN,0740,0900
2013-06-08,4,N1,DEN,ORD,1000,1330
2013-06-08,5,N1,ORD,LAX,2300,0100
2013-06-09,6,N1,LAX,SEA,0200,0430
2013-06-09,7,N1,SEA,PDX,1631,1730
2013-06-08,8,,BOS,ORD,0800,0930
2013-06-08,9,,ORD,BOS,1030,1400
2013-06-08,10,N2,BOS,ORD,2100,2300
2013-06-09,11,N2,ORD,BOS,1100,1430
2013-06-20,12,N2,ORD,BOS,noon?,1430
`
	atORD    = "arrivals = 'ORD'\ndate = 2013-06-08\nturn = 30\n"
	ownNames = "turn = 30\nwhere.to = 'H'\ncolumns = { scheduled = 'in', aircraft = 'reg', origin = 'from', destination = 'to', departure = 'out', arrival = 'in' }\n"
	ownHead  = "reg,from,to,out,in\n"
)

// The slacks are worked out by hand. Flight 1 has stays of 60, 20 and 60 minutes, then 570 and 60;
// flight 7 leaves a minute past 12 hours, and flight 11 on the dot.
func TestRotations(t *testing.T) {
	for _, c := range []struct{ name, rows, keys, set, want string }{
		{"dates and nights", onTime, atORD, "", "1[30 30] 4[540 570] 8[] 10[690]"},
		{"a leg past the program", onTime, atORD, "program.end=12:00", "1[30 30 60 600 630] 8[]"},
		{"departures", onTime, "departures = 'MSN'\nturn = 0", "", "3[60 630 690]"},
		{"no dates, no wrap", ownHead + "a,X,H,22:50,0:05\na,H,Y,6:00,7:00\na,Y,Z,18:00,1:00\na,Z,Y,2:00,3:00\nb,X,H,22:00,23:00\nb,H,X,5:00,6:00\n", ownNames, "", "1[325 955] 2[]"},
		{"timestamps", ownHead + "a,X,H,2024-02-29 22:00,2024-02-29 23:00\na,H,X,2024-03-01 05:00,2024-03-01 06:00\n", ownNames, "", "1[330]"},
		{"day marks", ownHead + "a,X,H,20:00,21:00\na,H,X,23:00,1:00+1\na,X,Y,2:00+1,3:00+1\n", ownNames, "", "1[90 120]"},
		{"dated by arrival", "date," + ownHead + "13/1/2024,a,X,H,20:00,21:00\n14/1/2024,a,H,X,23:00,1:00\n14/1/2024,a,X,Y,2:00,3:00\n", ownNames, "", "1[90 120]"},
		{"a shared next leg", ownHead + "a,X,H,1:00,2:00\na,X,H,4:00,5:00\na,H,X,5:00,NA\n", ownNames, "", "1[150] 2[0]"},
		{"a circle", ownHead + "a,X,H,1:00,2:00\na,H,Y,3:00,3:00\na,Y,Z,4:00,4:00\na,Z,Y,4:00,4:00\n", ownNames, "", "1[30 60 60]"},
	} {
		if got := rotations(&mustLoad(t, withFile(t, c.rows, c.keys), strings.Fields(c.set)...).Points[0]); got != c.want {
			t.Errorf("%s: got %s, want %s", c.name, got, c.want)
		}
	}
}

func TestRotationsInSweeps(t *testing.T) {
	text := withFile(t, onTime, atORD)
	for sweep, want := range map[string][2]string{
		"key = 'flights.turn'\nvalues = [0, 60]":                    {"1[60 80] 4[570 630] 8[] 10[720]", "1[0 0] 4[510 510] 8[] 10[660]"},
		"key = 'program.end'\nvalues = ['14:00', '9:00']":           {"1[30 30] 4[540 570] 8[]", "1[30 30 60 600 630]"},
		"key = 'flights.arrivals'\nvalues = ['DEN', 'BOS']":         {"3[30 570 600]", "9[]"},
		"key = 'flights.date'\nvalues = ['2013-06-08', 2013-06-08]": {"1[30 30] 4[540 570] 8[] 10[690]", "1[30 30] 4[540 570] 8[] 10[690]"},
	} {
		points := mustLoad(t, text+"[[sweep]]\n"+sweep).Points
		if got := [2]string{rotations(&points[0]), rotations(&points[1])}; got != want {
			t.Errorf("%s: got %q, want %q", sweep, got, want)
		}
	}
	notes := strings.Join(mustLoad(t, text).Notes, "\n")
	for _, want := range []string{"3 of 4 flights have a next leg; flights with no tail number: 1", "leave out 2 rows with no tail number", "aircraft = TailNum"} {
		if !strings.Contains(notes, want) {
			t.Errorf("%q is not in %s", want, notes)
		}
	}
}

func TestWeightsComeOnlyFromANamedColumn(t *testing.T) {
	text := withFile(t, "scheduled,weight\n1,180\n2,\n", "")
	if mustLoad(t, text).Points[0].Fleet.HasLateness() {
		t.Error("a header alone gave weights")
	}
	study := mustLoad(t, text, "flights.columns.weight=weight")
	if flights := study.Points[0].Fleet.Listed; flights[0].Lateness.Weight != draw.Fixed(180) || flights[1].Lateness != nil {
		t.Errorf("got %+v", flights)
	}
	if notes := strings.Join(study.Notes, "\n"); !strings.Contains(notes, "weight stands in for 1 flight") {
		t.Errorf("the blank is not counted in %s", notes)
	}
}

func TestFileTraitRefusals(t *testing.T) {
	checkRefusals(t, []refusal{{small, "flights.turn=35", "goes only with flights.file"}})
	for _, c := range []struct{ rows, keys, want string }{
		{"scheduled,Seats\n1,0\n", "columns.weight = 'Seats'", `row 2, column "Seats": "0" is no weight; write a number above 0`},
		{"scheduled,Seats\n1,1\n", "columns.weight = 'Seat'", `did you mean "Seats"`},
		{strings.Replace(onTime, "TailNum", "aircraft", 1), atORD, "the tail numbers; give flights.columns.aircraft, or remove flights.turn"},
		{onTime, "arrivals = 'ORD'\nturn = -1", "flights.turn: must be at least 0"},
		{strings.Replace(onTime, "0740", "soon", 1), atORD, `flights.turn: row 4, column "CRSDepTime"`},
		{"date," + ownHead + "8/8/2024,a,X,H,22:00,23:00\n9/8/2024,a,H,X,5:00,6:00\n", ownNames, "flights.date_format"},
	} {
		if _, err := load(t, withFile(t, c.rows, c.keys)); !errors.Is(err, input.ErrBad) || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s:\n got %v\nwant %s", c.keys, err, c.want)
		}
	}
}
