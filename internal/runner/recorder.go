package runner

import (
	"github.com/desim/desim/internal/program"
	"github.com/desim/desim/internal/show/record"
)

// A recorder runs a policy, and keeps what the user asked to see of the run.
type recorder struct {
	sim     *program.Simulation
	block   *block
	flights *record.Flights
	trace   *record.Trace
}

func (w *worker) newRecorder(sim *program.Simulation, b *block) recorder {
	rec := recorder{sim: sim, block: b}
	if w.Flights != nil && !b.replay {
		rec.flights = record.NewFlights(sim, w.routes)
	}
	if w.Trace != nil && !b.replay {
		rec.trace = record.NewTrace(sim, b.trace)
	}
	return rec
}

func (r *recorder) run(replication, policy int) error {
	run := record.Run{Point: r.block.point + 1, Replication: replication, Policy: r.sim.Policies[policy].Name}
	var err error
	if r.trace != nil {
		err = r.trace.Follow(run, policy)
	} else {
		err = r.sim.Run(policy)
	}
	switch {
	case err != nil:
	case r.flights != nil:
		err = r.flights.Write(r.block.flights, run)
	case r.block.replay:
		if policy == 0 {
			r.block.timeline = r.sim.NewTimeline(r.block.point)
		}
		r.block.timeline.Add(r.sim, policy)
	}
	return err
}

// recording reports whether every replication must be played, stored or not.
func (r *run) recording() bool { return r.Flights != nil || r.Trace != nil }
