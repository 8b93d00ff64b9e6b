package record

import (
	"io"
	"slices"

	"github.com/desim/desim/internal/show/history"
)

// A column has a heading, and appends a flight's cell to a row.
type column struct {
	heading    string
	appendCell func(row []byte, f *history.Flight) []byte
}

// columns stand between those that name the run and the thresholds.
var columns = []column{
	{"flight", func(row []byte, f *history.Flight) []byte { return AppendCell(row, f.ID) }},
	{"operator", func(row []byte, f *history.Flight) []byte { return AppendCell(row, f.Operator) }},
	{"alpha", func(row []byte, f *history.Flight) []byte { return AppendNumber(row, f.Alpha) }},
	{"scheduled", func(row []byte, f *history.Flight) []byte { return AppendNumber(row, f.Scheduled) }},
	{"submitted", func(row []byte, f *history.Flight) []byte { return AppendNumber(row, f.Submitted) }},
	{"order", func(row []byte, f *history.Flight) []byte {
		if f.Order == 0 {
			return row
		}
		return appendInt(row, f.Order)
	}},
	{"route", func(row []byte, f *history.Flight) []byte { return AppendCell(row, f.Route) }},
	{"slot", func(row []byte, f *history.Flight) []byte { return AppendNumber(row, f.Slot) }},
	{"ground_delay", func(row []byte, f *history.Flight) []byte { return AppendNumber(row, f.GroundDelay) }},
	{"cost", func(row []byte, f *history.Flight) []byte { return AppendNumber(row, f.Cost) }},
}

// lastColumns follow the thresholds, whose places are promised.
var lastColumns = []column{
	{"weight", func(row []byte, f *history.Flight) []byte { return AppendNumber(row, f.Weight) }},
	{"connection_cost", func(row []byte, f *history.Flight) []byte { return AppendNumber(row, f.ConnectionCost) }},
	{"air_holding", func(row []byte, f *history.Flight) []byte { return AppendNumber(row, f.AirHolding) }},
	{"en_route", func(row []byte, f *history.Flight) []byte { return AppendNumber(row, f.EnRoute) }},
}

// FlightsHeader is the first line of the table of assignments, for a study with these routes.
func FlightsHeader(routes []string) []byte {
	row := []byte("point,replication,policy")
	for _, c := range columns {
		row = append(append(row, ','), c.heading...)
	}
	for _, route := range routes {
		row = AppendCell(append(row, ','), "threshold_"+route)
	}
	for _, c := range lastColumns {
		row = append(append(row, ','), c.heading...)
	}
	return append(row, '\n')
}

// Flights writes the rows of one point's assignments.
type Flights struct {
	w      io.Writer
	routes []int // the route of each threshold column; -1 if this point has no such route
	flight history.Flight
	row    []byte
	shared int // how much of the row names the run
}

// NewFlights takes the routes given to FlightsHeader, and those of the point.
func NewFlights(w io.Writer, studyRoutes, pointRoutes []string) *Flights {
	f := &Flights{w: w}
	for _, name := range studyRoutes {
		f.routes = append(f.routes, slices.Index(pointRoutes, name))
	}
	return f
}

// Begin names the run of the rows that follow.
func (f *Flights) Begin(run history.Run) {
	row := append(appendInt(f.row[:0], run.Point), ',')
	row = append(appendInt(row, run.Replication), ',')
	f.row = AppendCell(row, run.Policy)
	f.shared = len(f.row)
}

// Write writes a flight's row.
func (f *Flights) Write(flight history.Flight) error {
	f.flight = flight // or each row's would be allocated
	row := f.row[:f.shared]
	for _, c := range columns {
		row = c.appendCell(append(row, ','), &f.flight)
	}
	for _, route := range f.routes {
		if row = append(row, ','); route >= 0 {
			row = AppendNumber(row, flight.Thresholds[route])
		}
	}
	for _, c := range lastColumns {
		row = c.appendCell(append(row, ','), &f.flight)
	}
	row = append(row, '\n')
	f.row = row
	_, err := f.w.Write(f.row)
	return err
}
