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
