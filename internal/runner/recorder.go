package runner

import (
	"cmp"
	"slices"

	"github.com/desim/desim/agents/trafficmanager"
	"github.com/desim/desim/internal/program"
	"github.com/desim/desim/internal/show/history"
	"github.com/desim/desim/internal/show/record"
)

// A recorder runs a policy, and turns what the user asked to see of the run into plain data.
type recorder struct {
	sim     *program.Simulation
	block   *block
	flights *record.Flights
	order   []int // by flight: its place among the submissions, from 1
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
	if r.trace != nil {
		err = follow(r.sim, policy, run, r.trace.Write)
		err = cmp.Or(err, r.trace.Err())
	} else {
		err = r.sim.Run(policy)
	}
	switch {
	case err != nil:
	case r.flights != nil:
		err = r.writeFlights(run)
	case r.block.replay:
		r.addToTimeline(run, policy)
	}
	return err
}

// follow runs a policy, and hands over each event as it happens. The events may be kept.
func follow(sim *program.Simulation, policy int, run history.Run, see func(history.Event)) error {
	sim.Log(func(entry trafficmanager.Entry) {
		event := history.Event{
			Run: run, Time: entry.Time, Kind: string(entry.Kind),
			Alpha: entry.Alpha, Thresholds: slices.Clone(entry.Thresholds), Waiting: entry.Waiting,
		}
		if entry.Kind != trafficmanager.Decide && entry.Kind != trafficmanager.Deadline {
			event.Flight, event.Operator = sim.Flights[entry.Flight].ID, sim.Flights[entry.Flight].Operator
		}
		if entry.Kind == trafficmanager.Assign {
			event.Route, event.Slot = sim.Routes[entry.Slot.Route].Name, new(entry.Slot.Time)
		}
		event.Tell(entry.Lateness)
		see(event)
	})
	defer sim.Log(nil)
	return sim.Run(policy)
}

// writeFlights writes a row for each flight of the last run.
func (r *recorder) writeFlights(run history.Run) error {
	sim := r.sim
	for k := range r.order {
		r.order[sim.Submitter(k)] = k + 1
	}
	r.flights.Begin(run)
	for n, flight := range sim.Flights {
		account, weight, connections := sim.Account(n), 1.0, 0.0
		if l := sim.Lateness(n); l != nil {
			weight = l.Weight
			_, connections = l.Missed(account.GroundDelay + sim.Routes[account.Route].ExtraTime)
		}
		if err := r.flights.Write(history.Flight{
			ID: flight.ID, Operator: flight.Operator, Alpha: account.Alpha, Scheduled: flight.Scheduled,
			Submitted: account.Submit, Order: r.order[n], Route: sim.Routes[account.Route].Name, Slot: account.Slot,
			GroundDelay: account.GroundDelay, Cost: account.Cost, Thresholds: sim.Thresholds(n),
			Weight: weight, ConnectionCost: connections,
		}); err != nil {
			return err
		}
	}
	return nil
}

// addToTimeline keeps the last run's assignments.
func (r *recorder) addToTimeline(run history.Run, policy int) {
	sim, b := r.sim, r.block
	if policy == 0 {
		b.timeline = &history.Timeline{Point: b.point, Replication: run.Replication, Clock: sim.Clock, Routes: sim.Routes, Flights: sim.Flights}
	}
	assignments := make([]history.Assignment, len(sim.Flights))
	for n := range assignments {
		account := sim.Account(n)
		assignments[n] = history.Assignment{Route: account.Route, Slot: account.Slot}
	}
	b.timeline.Policies = append(b.timeline.Policies, run.Policy)
	b.timeline.Assignments = append(b.timeline.Assignments, assignments)
}

// recording reports whether every replication must be played, stored or not.
func (r *run) recording() bool { return r.Flights != nil || r.Trace != nil }
