package runner

import (
	"cmp"
	"context"
	"math"
	"slices"
	"time"

	"github.com/desim/desim/internal/program"
	"github.com/desim/desim/internal/read/experiment"
	"github.com/desim/desim/policies"
	"github.com/desim/desim/results"
)

// A worker runs blocks. It keeps its agents for as long as the point stays the same.
type worker struct {
	*run
	number int
	sim    *program.Simulation
	row    []float64
	record []byte // scratch for saveBlock
}

func (w *worker) work(ctx context.Context, todo <-chan *block) {
	for b := range todo {
		w.do(ctx, b)
	}
}

func (w *worker) do(ctx context.Context, b *block) {
	if b.err = ctx.Err(); b.err == nil && !w.failures.needless(&b.task) {
		b.err = w.runBlock(ctx, b)
	}
	if b.err != nil {
		w.sim = nil // a fault may leave its agents in any state
		w.failures.after[b.point].CompareAndSwap(0, int64(b.first))
	}
	b.done <- struct{}{}
}

func (w *worker) simulation(setup *program.Setup) *program.Simulation {
	if w.sim == nil || w.sim.Setup != setup {
		w.sim = nil // it may be huge
		made := make([]policies.Policy, len(setup.Policies))
		for i := range made {
			made[i] = setup.Policies[i].New(w.number)
		}
		w.sim = setup.NewSimulation(made)
	}
	return w.sim
}

// runBlock does whatever part of a block is not stored.
func (w *worker) runBlock(ctx context.Context, b *block) error {
	point := &w.study.Points[b.point]
	columns := newColumns(point.Scenario)
	defer w.trimSample(b)
	b.tally.reset(columns)
	if !b.replay && !w.recording() {
		w.restoreBlock(point, b)
	}
	wantsTheory := b.opening && point.Theory
	if wantsTheory {
		b.tally.theory = restoreJSON[results.Theory](w.run, theoryRecord, point, 0)
		wantsTheory = b.tally.theory == nil
	}
	b.restored = b.tally.moments.N
	if w.Reached.add(b, b.restored); b.first+b.restored > b.last && !wantsTheory {
		return nil
	}
	if w.Frozen {
		return errFrozen
	}
	setup, err := b.setup()
	if err != nil {
		return err
	}
	sim := w.simulation(setup)
	if b.tally.noiseSD = setup.NoiseSD; wantsTheory {
		b.tally.theory = sim.Analyse()
		if err := saveJSON(w.run, theoryRecord, point, 0, b.tally.theory); err != nil {
			return err
		}
	}
	return w.replicate(ctx, point, sim, b, columns)
}

// replicate runs a block's remaining replications, and stores as many as it finishes.
func (w *worker) replicate(ctx context.Context, point *experiment.Point, sim *program.Simulation, b *block, columns columns) error {
	const mostAtRisk = 2 * time.Second // a slow policy's block is stored in instalments
	moments, storing := b.tally.moments, w.Store != nil && !b.replay
	saved, savedAt := moments.N, time.Now()
	if w.recording() { // what is only replayed is not stored again
		saved = w.storedReplications(point, b)
	}
	save := func() error {
		if !storing || moments.N <= saved {
			return nil
		}
		saved, savedAt = moments.N, time.Now()
		return w.saveBlock(point, b)
	}
	counted, slow := moments.N, false // quick replications are counted by the block, or the cores would contend
	count := func() {
		w.Reached.add(b, moments.N-counted)
		counted = moments.N
	}
	defer count()
	w.row = slices.Grow(w.row[:0], columns.width())[:columns.width()]
	rec, row, sampled := w.newRecorder(sim, b), w.row, w.storedSample(b)
	for replication := b.first + moments.N; replication <= b.last && !w.failures.needless(&b.task); replication++ {
		err := ctx.Err()
		if err == nil {
			err = w.playAll(&rec, replication, columns, row)
		}
		if err != nil {
			return cmp.Or(err, save())
		}
		unbroken := len(b.tally.sample) == moments.N*columns.policies // a restored block may have fewer costs
		if moments.Add(row); replication <= sampled && unbroken {
			b.tally.sample = append(b.tally.sample, row[:columns.policies]...)
		}
		if slow = slow || moments.N == b.restored+1 && time.Since(savedAt) > time.Millisecond; slow {
			count()
		}
		if storing && time.Since(savedAt) > mostAtRisk {
			if err := save(); err != nil {
				return err
			}
		}
	}
	return save()
}

// playAll fills a row with one replication under every policy.
func (w *worker) playAll(rec *recorder, replication int, columns columns, row []float64) (err error) {
	sim := rec.sim
	sim.Draw(replication)
	for p := range sim.Policies {
		allLate := math.NaN()
		if sim.Game != nil {
			if allLate, err = w.solutions[rec.block.point][p].setTimes(sim, p); err != nil {
				return err
			}
		}
		if err := rec.run(replication, p); err != nil {
			return err
		}
		columns.put(row, p, sim, allLate)
	}
	return nil
}
