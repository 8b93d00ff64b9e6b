package runner

import (
	"context"

	"github.com/desim/desim/internal/program"
	"github.com/desim/desim/internal/record"
	"github.com/desim/desim/internal/stats"
	"github.com/desim/desim/policies"
)

// A worker runs blocks. It keeps its agents for as long as the point stays the same.
type worker struct {
	*run
	sim *program.Simulation
}

func (w *worker) work(ctx context.Context, todo <-chan *block) {
	for b := range todo {
		if b.err = ctx.Err(); b.err == nil {
			b.err = w.runBlock(ctx, b)
		}
		close(b.done)
	}
}

func (w *worker) simulation(setup *program.Setup) *program.Simulation {
	if w.sim == nil || w.sim.Setup != setup {
		w.sim = nil // it may be huge
		made := make([]policies.Policy, len(setup.Policies))
		for i := range made {
			made[i] = setup.Policies[i].New()
		}
		w.sim = setup.NewSimulation(made)
	}
	return w.sim
}

func (w *worker) runBlock(ctx context.Context, b *block) error {
	setup, err := b.setup()
	if err != nil {
		return err
	}
	sim, columns := w.simulation(setup), newColumns(setup.Scenario)
	if b.replay {
		return replay(sim, b)
	}
	b.tally = tally{noiseSD: setup.NoiseSD, moments: stats.New(columns.width(), columns.policies)}
	if b.opening && setup.Theory {
		b.tally.theory = sim.Analyse()
	}
	sampled := sampleSize(w.study)
	row := make([]float64, columns.width())
	rec := w.newRecorder(sim, b)
	for replication := b.first; replication <= b.last; replication++ {
		sim.Draw(replication)
		for p := range setup.Policies {
			if err := rec.run(p, record.Run{Point: b.point + 1, Replication: replication, Policy: setup.Policies[p].Name}); err != nil {
				return err
			}
			columns.put(row, p, sim.Outcome())
		}
		b.tally.moments.Add(row)
		if replication <= sampled {
			b.tally.sample = append(b.tally.sample, row[:columns.policies]...)
		}
		if err := ctx.Err(); err != nil {
			return err
		}
	}
	return nil
}

func replay(sim *program.Simulation, b *block) error {
	sim.Log(nil)
	sim.Draw(b.first)
	b.timeline = sim.NewTimeline(b.point)
	for p := range sim.Policies {
		if err := sim.Run(p); err != nil {
			return err
		}
		b.timeline.Add(sim, p)
	}
	return nil
}

// A recorder runs a policy, and writes what the user asked to keep of it.
type recorder struct {
	sim     *program.Simulation
	block   *block
	flights *record.Flights
	trace   *record.Trace
}

func (w *worker) newRecorder(sim *program.Simulation, b *block) recorder {
	rec := recorder{sim: sim, block: b}
	if w.Flights != nil {
		rec.flights = record.NewFlights(sim, w.routes)
	}
	if w.Trace != nil {
		rec.trace = record.NewTrace(sim, &b.trace)
	}
	return rec
}

func (r *recorder) run(policy int, run record.Run) error {
	if r.trace != nil {
		r.trace.Run = run
	}
	err := r.sim.Run(policy)
	if err == nil && r.trace != nil {
		err = r.trace.Err()
	}
	if err == nil && r.flights != nil {
		err = r.flights.Write(&r.block.flights, run)
	}
	return err
}
