package runner

import (
	"context"
	"math"

	"github.com/desim/desim/internal/program"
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
	b.tally = tally{noiseSD: setup.NoiseSD, moments: stats.New(columns.width(), columns.policies)}
	if b.opening && setup.Theory {
		b.tally.theory = sim.Analyse()
	}
	rec, row, sampled := w.newRecorder(sim, b), make([]float64, columns.width()), sampleSize(w.study)
	for replication := b.first; replication <= b.last; replication++ {
		sim.Draw(replication)
		for p := range setup.Policies {
			allLate := math.NaN()
			if setup.Game != nil {
				if allLate, err = w.solutions[b.point][p].setTimes(sim, p); err != nil {
					return err
				}
			}
			if err := rec.run(replication, p); err != nil {
				return err
			}
			columns.put(row, p, sim, allLate)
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
