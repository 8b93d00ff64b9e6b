package record

import (
	"io"
	"slices"

	"github.com/desim/desim/internal/program"
)

// FlightsHeader is the first line of the table of assignments, for a study with these routes.
func FlightsHeader(routes []string) []byte {
	row := []byte("point,replication,policy,flight,operator,alpha,scheduled,submitted,order,route,slot,ground_delay,cost")
	for _, route := range routes {
		row = AppendCell(append(row, ','), "threshold_"+route)
	}
	return append(row, '\n')
}

// A Run names one policy's run in one replication. Points and replications count from 1.
type Run struct {
	Point, Replication int
	Policy             string
}

// Flights writes the rows of one simulation's assignments.
type Flights struct {
	sim     *program.Simulation
	columns []int // the route of each threshold column; -1 if this point has no such route
	order   []int
	row     []byte
}

// NewFlights takes the routes given to FlightsHeader.
func NewFlights(sim *program.Simulation, routes []string) *Flights {
	f := &Flights{sim: sim, order: make([]int, len(sim.Flights))}
	own := sim.RouteNames()
	for _, name := range routes {
		f.columns = append(f.columns, slices.Index(own, name))
	}
	return f
}

// Write writes a row for each flight of the last run.
func (f *Flights) Write(w io.Writer, run Run) error {
	for k := range f.order {
		f.order[f.sim.Submitter(k)] = k + 1
	}
	row := append(appendInt(f.row[:0], run.Point), ',')
	row = append(appendInt(row, run.Replication), ',')
	row = append(AppendCell(row, run.Policy), ',')
	shared := len(row)
	for n := range f.sim.Flights {
		flight, account, thresholds := &f.sim.Flights[n], f.sim.Account(n), f.sim.Thresholds(n)
		row = append(AppendCell(row[:shared], flight.ID), ',')
		row = append(AppendCell(row, flight.Operator), ',')
		row = append(AppendNumber(row, account.Alpha), ',')
		row = append(AppendNumber(row, flight.Scheduled), ',')
		row = append(AppendNumber(row, account.Submit), ',')
		row = append(appendInt(row, f.order[n]), ',')
		row = append(AppendCell(row, f.sim.Routes[account.Route].Name), ',')
		row = append(AppendNumber(row, account.Slot), ',')
		row = append(AppendNumber(row, account.GroundDelay), ',')
		row = AppendNumber(row, account.Cost)
		for _, route := range f.columns {
			if row = append(row, ','); route >= 0 {
				row = AppendNumber(row, thresholds[route])
			}
		}
		row = append(row, '\n')
		if _, err := w.Write(row); err != nil {
			return err
		}
	}
	f.row = row
	return nil
}
