package schedule_test

import (
	"strings"
	"testing"

	"github.com/desim/desim/internal/read/schedule"
)

// Each day is worked by hand from the airports' zones, for a flight that leaves on 15 March.
func TestDayOfArrival(t *testing.T) {
	for _, tt := range []struct{ leg, date, want string }{
		{"SFO,ORD,2320,0525,245", "2022-03-16", "1@325"},
		{"SFO,ORD,2320,0525,NA", "2022-03-16", "1@325"},
		{"DTW,ORD,0900,0855,55", ides, "1@535"},
		{"LAX,ORD,1800,2400,240", ides, "1@1440"},
		{"GUM,HNL,0720,1835,435", "2022-03-14", "1@1115"},
		{"GUM,HNL,0720,1835,", "2022-03-14", "1@1115"},
		{"HNL,DFW,0720,1835,435", ides, "1@1115"}, // the same times, on one side of the line
		{"HNL,GUM,1425,1805,460", "2022-03-16", "1@1085"},
		{"HNL,GUM,1425,1805,", "2022-03-16", "1@1085"},
		{"GUM,IAH,0700,0600,840", ides, "1@360"},
		{"FUK,HNL,2000,0900,480", ides, "1@540"},
		{"LAX,SYD,2230,0830,900", "2022-03-17", "1@510"},
		{"ATL,BHM,0005,2355,50", "2022-03-14", "1@1435"},
		{"ATL,BHM,0005,2355,", "2022-03-14", "1@1435"},
		{"EWR,DEL,2100,2130,900", "2022-03-16", "1@1290"},
	} {
		t.Run(tt.leg, func(t *testing.T) {
			content := "FL_DATE,ORIGIN,DEST,CRS_DEP_TIME,CRS_ARR_TIME,CRS_ELAPSED_TIME\n2022-03-15," + tt.leg + "\n"
			airports, byArrival := strings.Split(tt.leg, ","), columns{"scheduled": "CRS_ARR_TIME"}
			for _, query := range []schedule.Query{
				{Arrivals: airports[1]}, {Columns: byArrival, Where: where{"DEST": {airports[1]}}}, {Columns: byArrival, Departures: airports[0]},
			} {
				query.Date = tt.date
				wantFlights(t, read(t, content, query), tt.want)
			}
		})
	}
}

func TestLandingsThatCannotBePlaced(t *testing.T) {
	got := read(t, onTimeHeader+"2022-03-15,UA,1,ATL,BHM,0005,2355\n2022-03-15,UA,2,ATL,BHM,NA,0900\n", schedule.Query{Columns: columns{"scheduled": "CRSArrTime"}})
	wantFlights(t, got, "1@540")
	wantSummary(t, got, "left out 1 flight landing the day before, which flights.date can select; 1 flight with no readable departure time")

	const content = onTimeHeader + "2022-03-15,UA,2,ATL,BHM,NA,0900\n"
	wantRefusal(t, save(t, content), schedule.Query{Arrivals: "BHM"}, `flights.unscheduled to "skip"`)
	wantFlights(t, read(t, content, schedule.Query{Arrivals: "BHM", SkipUnscheduled: true}), "UA2@540")
}

func TestNamedTimesGiveTheDayOfArrival(t *testing.T) {
	const content = "date,id,From,Dest,STD,STA\n2022-03-15,a,LAX,ORD,2300,510\n2022-03-15,b,DEN,ORD,1000,1310\n"
	both := columns{"scheduled": "STA", "departure": "STD", "arrival": "STA"}
	for name, query := range map[string]schedule.Query{
		"arrivals":        {Arrivals: "ORD", Columns: both},
		"where":           {Where: where{"Dest": {"ORD"}}, Columns: both},
		"departure alone": {Columns: columns{"scheduled": "STA", "departure": "STD"}},
		"by number":       {Columns: columns{"scheduled": "6", "departure": "5", "arrival": "STA"}},
	} {
		t.Run(name, func(t *testing.T) {
			query.TimeFormat = "hhmm"
			got := read(t, content, query)
			wantFlights(t, got, "a@1750 b@790")
			if !strings.HasSuffix(got.Summary, "departure = STD); times as hhmm; 1 flight landing the next day; "+
				"a row's day is taken as that of departure: if it is that of arrival, remove flights.columns.departure") {
				t.Error(got.Summary)
			}
			query.Date = "2022-03-16"
			wantFlights(t, read(t, content, query), "a@310")
		})
	}
	query := schedule.Query{TimeFormat: "hhmm", Columns: columns{"scheduled": "STD", "departure": "STD", "arrival": "STA"}}
	wantFlights(t, read(t, content, query), "a@1380 b@600")
	query.Columns = columns{"scheduled": "STA", "arrival": "STA"}
	got := read(t, content, query)
	wantFlights(t, got, "a@310 b@790")
	wantSummary(t, got, "name it in flights.columns.departure")
	query.Columns["departure"] = "ETD"
	wantRefusal(t, save(t, content), query, `flights.columns.departure: there is no column "ETD"`)
}

func TestNamedAirportsShowTheDateLine(t *testing.T) {
	named := columns{"departure": "out", "origin": "from", "destination": "to"}
	wantFlights(t, read(t, "date,from,to,out,scheduled\n2022-03-15,HNL,GUM,14:25,18:05\n", schedule.Query{Columns: named}), "1@2525")
}

func TestNamedDeparturesInDoubtAreRefused(t *testing.T) {
	const content = "out,scheduled\n1000,12:00\n"
	query := schedule.Query{Columns: columns{"departure": "out"}}
	wantRefusal(t, save(t, content), query, `column "out": "1000" could be hhmm or minutes`)
	query.TimeFormat = "hhmm"
	wantFlights(t, read(t, content, query), "1@720")
}

func TestRotationsUnderOwnHeadersAreDatedByArrival(t *testing.T) {
	const rest = ",reg,from,to,out,in\n2022-03-15,N1,LAX,ORD,23:00,05:10"
	query := schedule.Query{Rotations: true, Columns: columns{
		"scheduled": "in", "aircraft": "reg", "origin": "from", "destination": "to", "departure": "out", "arrival": "in",
	}}
	got := read(t, "date"+rest, query)
	wantFlights(t, got, "1@310")
	wantSummary(t, got, "1 flight taken to have left the day before")
	wantFlights(t, read(t, "date"+rest+"+1", query), "1@1750")
	wantFlights(t, read(t, "FlightDate"+rest, query), "1@1750")
}
