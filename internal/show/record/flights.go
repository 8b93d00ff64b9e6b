package record

import (
	"io"
	"iter"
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
	{"order", func(row []byte, f *history.Flight) []byte { return appendInt(row, f.Order) }},
	{"route", func(row []byte, f *history.Flight) []byte { return AppendCell(row, f.Route) }},
	{"slot", func(row []byte, f *history.Flight) []byte { return AppendNumber(row, f.Slot) }},
	{"ground_delay", func(row []byte, f *history.Flight) []byte { return AppendNumber(row, f.GroundDelay) }},
	{"cost", func(row []byte, f *history.Flight) []byte { return AppendNumber(row, f.Cost) }},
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
	return append(row, '\n')
}

// Flights writes the rows of one point's assignments.
type Flights struct {
	w      io.Writer
	routes []int // the route of each threshold column; -1 if this point has no such route
	flight history.Flight
	row    []byte
}

// NewFlights takes the routes given to FlightsHeader, and those of the point.
func NewFlights(w io.Writer, studyRoutes, pointRoutes []string) *Flights {
	f := &Flights{w: w}
	for _, name := range studyRoutes {
		f.routes = append(f.routes, slices.Index(pointRoutes, name))
	}
	return f
}

// Write writes a row for each flight of a run.
func (f *Flights) Write(run history.Run, flights iter.Seq[history.Flight]) error {
	row := append(appendInt(f.row[:0], run.Point), ',')
	row = append(appendInt(row, run.Replication), ',')
	row = AppendCell(row, run.Policy)
	shared := len(row)
	for f.flight = range flights { // a local variable would be allocated for each row
		row = row[:shared]
		for _, c := range columns {
			row = c.appendCell(append(row, ','), &f.flight)
		}
		for _, route := range f.routes {
			if row = append(row, ','); route >= 0 {
				row = AppendNumber(row, f.flight.Thresholds[route])
			}
		}
		row = append(row, '\n')
		if _, err := f.w.Write(row); err != nil {
			return err
		}
	}
	f.row = row
	return nil
}
