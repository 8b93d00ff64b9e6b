package schedule_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/desim/desim/internal/read/schedule"
)

// wantFlights compares each flight as operator, id and minutes: "UA1@845".
func wantFlights(t *testing.T, got schedule.Schedule, want string) {
	t.Helper()
	names := each(got, func(f schedule.Flight) string { return fmt.Sprintf("%s%s@%g", f.Operator, f.ID, f.Scheduled) })
	if diff := cmp.Diff(want, strings.Join(names, " ")); diff != "" {
		t.Error(diff)
	}
}

func TestPublishedLayouts(t *testing.T) {
	for name, content := range map[string]string{
		"TranStats": "YEAR,MONTH,FL_DATE,OP_UNIQUE_CARRIER,OP_CARRIER,OP_CARRIER_FL_NUM,ORIGIN,DEST,CRS_DEP_TIME,CRS_ARR_TIME,\n" +
			"2013,6,6/8/2013 12:00:00 AM,9E,XX,12,MSN,ORD,0500,0550,\n",
		"older TranStats": "FL_DATE,UNIQUE_CARRIER,FL_NUM,ORIGIN,DEST,CRS_DEP_TIME,CRS_ARR_TIME\n2013-06-08,9E,12,MSN,ORD,500.0,550.0\n",
		"pre-zipped": `"FlightDate","UniqueCarrier","Carrier","FlightNum","Origin","Dest","CRSDepTime","CRSArrTime",` + "\n" +
			`2013-06-08,"9E","XX","12","MSN","ORD","0500","0550",`,
		"newer pre-zipped": "FlightDate,Reporting_Airline,Flight_Number_Reporting_Airline,Origin,Dest,CRSDepTime,CRSArrTime\n" +
			"2013-06-08,9E,12,MSN,ORD,0500,0550\n",
		"marketing carrier": "FlightDate,Marketing_Airline_Network,Flight_Number_Marketing_Airline,Operating_Airline ," +
			"Flight_Number_Operating_Airline,Origin,Dest,CRSDepTime,CRSArrTime\n2013-06-08,XX,99,9E,12,MSN,ORD,0500,0550\n",
		"Data Expo": "Year,Month,DayofMonth,DepTime,CRSDepTime,ArrTime,CRSArrTime,UniqueCarrier,FlightNum,Origin,Dest\n" +
			"2013,6,8,NA,500,NA,550,9E,12,MSN,ORD\n",
		"Kaggle": "YEAR,MONTH,DAY,AIRLINE,FLIGHT_NUMBER,ORIGIN_AIRPORT,DESTINATION_AIRPORT,SCHEDULED_DEPARTURE,SCHEDULED_TIME,SCHEDULED_ARRIVAL\n" +
			"2013,6,8,9E,12,MSN,ORD,0500,50,0550\n",
		"nycflights13": "year,month,day,sched_dep_time,sched_arr_time,carrier,flight,origin,dest,time_hour\n" +
			"2013,6,8,500,550,9E,12,MSN,ORD,2013-06-08T05:00:00Z\n",
		"saved in Europe": "Month;FlightDate;Carrier;FlightNum;Origin;Dest;CRSDepTime;CRSArrTime\n6;08/06/2013;9E;12;MSN;ORD;500;550\n",
	} {
		t.Run(name, func(t *testing.T) {
			wantFlights(t, read(t, content, schedule.Query{Arrivals: "ord", Date: "2013-06-08"}), "9E12@350")
			wantFlights(t, read(t, content, schedule.Query{Departures: "MSN"}), "9E12@300")
		})
	}
}

const (
	onTimeHeader = "FlightDate,UniqueCarrier,FlightNum,Origin,Dest,CRSDepTime,CRSArrTime\n"
	friday       = "6/7/2013,UA,1,LAX,ORD,2330,520\n" + // overnight
		"6/7/2013,UA,2,LAX,ORD,1800,2400\n" +
		"6/7/2013,AA,3,DTW,ORD,900,855\n" + // a time zone
		"6/7/2013,AA,4,LAX,ORD,2400,600\n" +
		"6/7/2013,AA,5,GUM,ORD,1200,800\n" + // four hours exactly
		"6/7/2013,AA,6,LAX,ORD,0,0\n" +
		"6/7/2013,AA,7,ORD,JFK,NA,NA\n"
	saturday = "6/8/2013,UA,8,MSN,ORD,0,50\n6/8/2013,UA,9,LAX,ORD,2300,500\n"
)

func TestOvernightFlights(t *testing.T) {
	wantFlights(t, read(t, onTimeHeader+friday, schedule.Query{Arrivals: "ORD"}), "UA1@1760 UA2@1440 AA3@535 AA4@1800 AA5@480")
	for want, query := range map[string]schedule.Query{
		"UA2@1440 AA3@535 AA5@480":   {Arrivals: "ORD", Date: "2013-06-07"},
		"UA1@320 AA4@360 UA8@50":     {Arrivals: "ORD", Date: "2013-06-08"},
		"UA9@300":                    {Arrivals: "ORD", Date: "2013-06-09"},
		"UA1@1410 UA2@1080 AA4@1440": {Departures: "LAX", Date: "2013-06-07"},
		"AALAX@360":                  {Arrivals: "ORD", Date: "2013-06-08", Where: where{"UniqueCarrier": {"AA"}}, Columns: columns{"id": "Origin"}},
	} {
		wantFlights(t, read(t, onTimeHeader+friday+saturday, query), want)
	}
}

func TestNumbersAsASpreadsheetDisplaysThem(t *testing.T) {
	const content = "FlightNum;Dest;CRSArrTime\n12,0;ORD;2.000\n"
	wantFlights(t, read(t, content+"1.333;ORD;1.405\n", schedule.Query{Arrivals: "ORD"}), "12@1200 1333@845")
	wantRefusal(t, save(t, content), schedule.Query{Arrivals: "ORD"}, `"2.000" could have decimals or thousands`)
}

func TestOnTimeSummary(t *testing.T) {
	got := read(t, onTimeHeader+friday+saturday, schedule.Query{Arrivals: "ord", Date: "2013-06-07"})
	const want = `: kept 3 flights on 2013-06-07 (id = FlightNum, operator = UniqueCarrier, scheduled = CRSArrTime, date = FlightDate); ` +
		`times as hhmm; left out 1 row where Dest is not "ORD"; left out 4 rows on other dates; left out 1 row with both scheduled times 0 (missing)`
	if !strings.HasSuffix(got.Summary, want) {
		t.Errorf("got  %s\nwant …%s", got.Summary, want)
	}
	got = read(t, "DEST,CRS_ARR_TIME\nORD,0550\n", schedule.Query{Arrivals: "ORD"})
	if !strings.Contains(got.Summary, "overnight flights count on the day they left: if the file has one, name it in flights.columns.departure; no full dates") {
		t.Errorf("the summary hides what the file lacks: %s", got.Summary)
	}
}

func TestRefusesOnTimeQuery(t *testing.T) {
	path := save(t, onTimeHeader+friday+saturday)
	for want, query := range map[string]schedule.Query{
		`flights.arrivals: no row has "ATL"; the column has "JFK", "ORD"`:   {Arrivals: "atl"},
		`is on 2013-07-01; those rows have 2 dates, 2013-06-07, 2013-06-08`: {Arrivals: "ORD", Date: "2013-07-01"},
		`flights.date_format to "dmy"); choose one with flights.date`:       {Arrivals: "ORD"},
		`choose one with flights.date`:                                      {Columns: columns{"scheduled": "CRSArrTime"}, Where: where{"Dest": {"ORD"}}},
		`row 8, column "CRSArrTime": "NA" gives no time`:                    {Arrivals: "JFK", Date: "2013-06-07"},
		`both scheduled times 0`:                                            {Arrivals: "ORD", Where: where{"FlightNum": {"6"}}},
		`choose an airport with flights.arrivals or flights.departures`:     {},
		`flights.date_format: "ymd" is not a format`:                        {Arrivals: "ORD", DateFormat: "ymd"},
		`flights.sheet: this is not a workbook`:                             {Arrivals: "ORD", Sheet: "June"},
		`flights.member: this is not a zip archive`:                         {Arrivals: "ORD", Member: "june.csv"},
	} {
		wantRefusal(t, path, query, want)
	}
	wantRefusal(t, save(t, "DEST,CRS_DEP_TIME\nORD,0500\n"), schedule.Query{Arrivals: "ORD"}, `no column of scheduled times`)
	wantRefusal(t, save(t, "id,scheduled\na,5:00\n"), schedule.Query{Arrivals: "ORD"}, `Found in row 1: "id", "scheduled"`)
}
