package schedule

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/desim/desim/internal/input"
	"github.com/desim/desim/internal/read/cell"
	"github.com/desim/desim/internal/read/rows"
)

// The headers of the BTS on-time files and of nycflights13, best first. They
// match without their underscores, so CRSArrTime is also CRS_ARR_TIME.
var (
	flightHeaders = []string{
		"FlightNum", "Flight_Number_Reporting_Airline", "OP_CARRIER_FL_NUM", "Flight_Number_Operating_Airline",
		"FL_NUM", "FLIGHT_NUMBER", "FL_NUMBER", "flight", "MKT_CARRIER_FL_NUM", "Flight_Number_Marketing_Airline",
	}
	carrierHeaders = []string{
		"UniqueCarrier", "Reporting_Airline", "OP_UNIQUE_CARRIER", "OP_CARRIER", "Operating_Airline", "carrier",
		"IATA_CODE_Reporting_Airline", "AIRLINE_CODE", "AIRLINE", "MKT_UNIQUE_CARRIER", "Marketing_Airline_Network",
	}
	dateHeaders  = []string{"FlightDate", "FL_DATE", "date"}
	yearHeaders  = []string{"Year"}
	monthHeaders = []string{"Month"}
	dayHeaders   = []string{"DayofMonth", "day"}

	arrivals = direction{
		key:            "flights.arrivals",
		airportHeaders: []string{"Dest", "DESTINATION_AIRPORT"},
		timeHeaders:    []string{"CRSArrTime", "SCHEDULED_ARRIVAL", "sched_arr_time"},
	}
	departures = direction{
		key:            "flights.departures",
		airportHeaders: []string{"Origin", "ORIGIN_AIRPORT"},
		timeHeaders:    []string{"CRSDepTime", "SCHEDULED_DEPARTURE", "sched_dep_time"},
	}
)

// A direction is one end of a flight.
type direction struct {
	key                         string // in the scenario
	airportHeaders, timeHeaders []string
}

// airport returns the code that a query selects by, if any, and at which end.
func (q Query) airport() (string, direction) {
	if q.Arrivals != "" {
		return q.Arrivals, arrivals
	}
	return q.Departures, departures
}

// usualHeaders returns the known headers of each field, for a query that names an airport.
func (q Query) usualHeaders() map[string][]string {
	code, end := q.airport()
	if code == "" {
		return nil
	}
	return map[string][]string{"id": flightHeaders, "operator": carrierHeaders, "scheduled": end.timeHeaders}
}

// airportFilter keeps the flights at one airport.
func (d direction) airportFilter(codes []string, h rows.Header) (*filter, error) {
	airport, err := h.FindKnown(d.airportHeaders)
	if err != nil {
		return nil, err
	}
	if !airport.Exists() {
		return nil, d.missingColumn("airports", d.airportHeaders, "use flights.columns and flights.where instead", h)
	}
	for i, code := range codes {
		codes[i] = strings.ToUpper(code)
	}
	return newFilter(d.key, airport, codes), nil
}

func (d direction) missingColumn(what string, headers []string, mend string, h rows.Header) error {
	return fmt.Errorf("%s: there is no column of %s (%s); download the file with one, or %s. Found in %s",
		d.key, what, input.List(headers), mend, h.Describe())
}

// timeColumns hold the two scheduled times of an on-time record.
type timeColumns struct{ departure, arrival rows.Column }

func findTimeColumns(h rows.Header) (t timeColumns, err error) {
	if t.departure, err = h.FindKnown(departures.timeHeaders); err != nil {
		return timeColumns{}, err
	}
	t.arrival, err = h.FindKnown(arrivals.timeHeaders)
	return t, err
}

// isBlank knows how old BTS files write that a flight's schedule is missing.
func (t timeColumns) isBlank(r *rows.Row) bool {
	isZero := func(c rows.Column) bool {
		number, ok := cell.ParsePlainNumber(r.Cell(c).Text)
		return ok && number == 0
	}
	return isZero(t.departure) && isZero(t.arrival)
}

var zeroDecimals = regexp.MustCompile(`^(\d+)[.,]00?$`)

// flightNumber undoes a spreadsheet's display of one, such as 1,405 or 12.0.
func flightNumber(id string) string { return zeroDecimals.ReplaceAllString(cell.Ungroup(id), "$1") }

// isArrivalTime reports whether a column is one of the times of an on-time record that are by the destination's clock.
func isArrivalTime(c rows.Column) bool {
	return c.HasKnownName(slices.Concat(arrivals.timeHeaders, []string{"ArrTime", "WheelsOn", "ARRIVAL_TIME"}))
}

// isDepartureDate reports whether the dates are under an on-time record's headers, which mean the day of departure.
func (s dateSource) isDepartureDate() bool {
	return s.date.HasKnownName([]string{"FlightDate", "FL_DATE"}) || s.inParts() && s.day.HasKnownName([]string{"DayofMonth"})
}

// isHHMM reports whether a column is one of the clock times of an on-time record.
func isHHMM(c rows.Column) bool {
	actual := []string{"DepTime", "ArrTime", "WheelsOff", "WheelsOn"}
	return c.HasKnownName(slices.Concat(departures.timeHeaders, arrivals.timeHeaders, actual))
}
