package runner

import (
	"cmp"
	"math"

	"github.com/desim/desim/internal/program"
	"github.com/desim/desim/internal/show/history"
	"github.com/desim/desim/internal/show/record"
)

// A recorder runs a policy, and turns what the user asked to see of the run into plain data.
type recorder struct {
	sim     *program.Simulation
	block   *block
	flights *record.Flights
	order   []int // by flight: its place among the submissions, from 1; 0 if it made none
	trace   *record.Trace
}

func (w *worker) newRecorder(sim *program.Simulation, b *block) recorder {
	rec := recorder{sim: sim, block: b}
	if w.Flights != nil && !b.replay {
		rec.flights, rec.order = record.NewFlights(b.flights, w.routes, sim.RouteNames()), make([]int, len(sim.Flights))
	}
	if w.Trace != nil && !b.replay {
		rec.trace = record.NewTrace(b.trace)
	}
	return rec
}

func (r *recorder) run(replication, policy int) error {
	run := history.Run{Point: r.block.point + 1, Replication: replication, Policy: r.sim.Policies[policy].Name}
	var err error
	switch {
	case r.block.replay:
		return r.addToTimeline(run, policy)
	case r.trace != nil:
		err = follow(r.sim, policy, run, r.trace.Write)
		err = cmp.Or(err, r.trace.Err())
	default:
		err = r.sim.Run(policy)
	}
	if err != nil || r.flights == nil {
		return err
	}
	return r.writeFlights(run)
}

// writeFlights writes a row for each flight of the last run.
func (r *recorder) writeFlights(run history.Run) error {
	sim := r.sim
	clear(r.order)
	submitted := 0
	for k := range r.order {
		if n := sim.Submitter(k); sim.Day == nil || sim.Story(n).Submitted {
			submitted++
			r.order[n] = submitted
		}
	}
	r.flights.Begin(run)
	for n, flight := range sim.Flights {
		account, story := sim.Account(n), sim.Story(n)
		row := history.Flight{
			ID: flight.ID, Operator: flight.Operator, Alpha: account.Alpha, Scheduled: flight.Scheduled, EnRoute: story.EnRoute,
			Submitted: account.Submit, Order: r.order[n], Route: sim.Routes[account.Route].Name, Slot: account.Slot,
			GroundDelay: account.GroundDelay, AirHolding: story.Holding, Cost: account.Cost, Thresholds: sim.Thresholds(n), Weight: 1,
		}
		if l := sim.Lateness(n); l != nil {
			row.Weight = l.Weight
			_, row.ConnectionCost = l.Missed(account.GroundDelay + sim.Routes[account.Route].ExtraTime + story.Holding)
		}
		if row.Order == 0 {
			row.Submitted = math.NaN()
		}
		if story.Cancelled {
			row.Route, row.Slot, row.GroundDelay, row.AirHolding, row.ConnectionCost = "", math.NaN(), math.NaN(), math.NaN(), 0
		}
		if err := r.flights.Write(row); err != nil {
			return err
		}
	}
	return nil
}

// recording reports whether every replication must be played, stored or not.
func (r *run) recording() bool { return r.Flights != nil || r.Trace != nil }
