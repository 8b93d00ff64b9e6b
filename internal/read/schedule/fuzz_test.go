package schedule_test

import (
	"bytes"
	"compress/gzip"
	"errors"
	"math"
	"os"
	"slices"
	"testing"
	"unicode/utf8"

	"github.com/desim/desim/internal/input"
	"github.com/desim/desim/internal/read/schedule"
)

func FuzzRead(f *testing.F) {
	queries := []schedule.Query{
		{}, {TimeFormat: "hhmm", Where: where{"id": {"1", "a"}}}, {TimeFormat: "minutes", Date: "2013-06-08"},
		{TimeFormat: "hh.mm"}, {TimeFormat: "hours"}, {TimeFormat: "days", SkipUnscheduled: true}, {TimeFormat: "epoch"},
		{Arrivals: "ORD"}, {Departures: "JFK", Date: "2013-06-08", DateFormat: "dmy"},
	}
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	_, _ = w.Write([]byte("scheduled\n1\n"))
	_ = w.Close()
	for _, content := range []string{
		"id,operator,scheduled,alpha,submit,cost_a\n1,UA,14:05,1.5,10,NA\n\"a\nb\",,2 pm,,,-2\n",
		"sep=;\r\nTitle\r\nid;scheduled;date;alpha\r\n a; \"1.405\" ;6/8/2013;1,5\r\n",
		"id\tscheduled\n1\t2013-06-08T14:05Z\n",
		"year,month,day,sched_dep_time,sched_arr_time,carrier,flight,origin,dest\n2013,6,8,2300,130,UA,1,JFK,ORD\n",
		"FlightDate,Reporting_Airline,Origin,Dest,CRSDepTime,CRSArrTime,\n2013-06-08,UA,JFK,ORD,0900,1100,\n",
		"\xFF\xFEs\x00c\x00h\x00e\x00d\x00u\x00l\x00e\x00d\x00\n\x001\x00",
		"scheduled\n0.5868\n44635.43\n1647339600\n00:35+1\n1020Z 15MAR22\nnull\n",
		"FL_DATE,ORIGIN,DEST,CRS_DEP_TIME,CRS_ARR_TIME,CRS_ELAPSED_TIME\n2013-06-08,GUM,ORD,0700,0600,840\n",
		packed.String(),
		zipped(f, "readme", "Flights", "june/day.csv", oneFlight),
	} {
		for q := range queries {
			f.Add([]byte(content), uint8(q))
		}
	}
	path := save(f, "")
	f.Fuzz(func(t *testing.T, content []byte, q uint8) {
		if err := os.WriteFile(path, content, 0o600); err != nil {
			t.Fatal(err)
		}
		wantSoundOrRefused(t, path, queries[int(q)%len(queries)])
	})
}

func wantSoundOrRefused(t *testing.T, path string, query schedule.Query) {
	t.Helper()
	schedules, err := schedule.Read(path, []schedule.Query{query})
	if err != nil {
		if !errors.Is(err, input.ErrBad) {
			t.Fatalf("not marked as bad input: %v", err)
		}
		return
	}
	s := schedules[0]
	if len(s.Flights) == 0 {
		t.Fatal("no flights, and no error")
	}
	for _, flight := range s.Flights {
		inRange := flight.Scheduled >= 0 && flight.Scheduled < 2e9 && !(flight.Alpha < 1) && !(flight.Submit < 0)
		named := flight.ID != "" && utf8.ValidString(flight.ID) && utf8.ValidString(flight.Operator)
		if !inRange || !named || len(flight.Costs) != len(s.CostRoutes) || slices.ContainsFunc(flight.Costs, math.IsNaN) {
			t.Fatalf("read %+v", flight)
		}
	}
}
