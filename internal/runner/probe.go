package runner

import (
	"cmp"
	"context"
	"iter"
	"math"
	"slices"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/desim/desim/internal/keep/store"
	"github.com/desim/desim/internal/program"
	"github.com/desim/desim/internal/read/experiment"
)

// A probe plays some stored work again, to see if it comes out the same.
type probe struct {
	point        *experiment.Point
	first        int
	record       store.Record
	replications int // from the block's start; 0 for all

	played, differs bool
}

// storedBlocks yields the first replication and the furthest record of each block, for each log.
func (r *run) storedBlocks(point *experiment.Point) iter.Seq2[int, store.Record] {
	return func(yield func(int, store.Record) bool) {
		start, end := r.replications(point)
		for _, first := range r.Store.Firsts(blockRecord, point.Digest()) {
			var seen []*store.Log
			for _, record := range r.Store.Records(r.key(blockRecord, point, first)) {
				if first < start || first > end || slices.Contains(seen, record.Log) {
					continue
				}
				if seen = append(seen, record.Log); !yield(first, record) {
					return
				}
			}
		}
	}
}

func (r *run) runProbes(ctx context.Context, probes []*probe) error {
	var next atomic.Int64
	var refuted sync.Map // one difference settles all of a log's work with the same code
	var working sync.WaitGroup
	for _, w := range r.workers[:min(len(r.workers), len(probes))] {
		working.Go(func() {
			var point *experiment.Point
			var setup *program.Setup
			for i := next.Add(1); i <= int64(len(probes)) && ctx.Err() == nil; i = next.Add(1) {
				p := probes[i-1]
				same := work{p.record.Log, strings.Join(codes(p.point), "\n")}
				if _, settled := refuted.Load(same); settled {
					continue
				}
				if p.point != point {
					point = p.point
					setup, _ = program.NewSetup(point.Scenario) // the run itself reports a failure
				}
				if setup != nil {
					w.probe(ctx, w.simulation(setup), p)
				}
				if p.differs && same.code != "" {
					refuted.Store(same, true)
				}
			}
			w.sim = nil // its policies may have failed halfway
		})
	}
	working.Wait()
	return ctx.Err()
}

func (w *worker) probe(ctx context.Context, sim *program.Simulation, p *probe) {
	var stored tally
	columns := newColumns(p.point.Scenario)
	stored.reset(columns)
	data, ok := w.Store.Read(p.record)
	if !ok || !stored.decode(data, p.record.Log.Format1, p.record.Last-p.first+1, 0) {
		return
	}
	count, want := min(p.replications, len(stored.sample)/columns.policies), stored.sample
	figures := func(t *tally) []float64 { return t.sample }
	if want = want[:count*columns.policies]; count == 0 { // only the whole block can be compared
		count, want = stored.moments.N, stored.moments.Means[:columns.fixed()]
		figures = func(t *tally) []float64 { return t.moments.Means[:columns.fixed()] }
	}
	for _, solutions := range w.storedSolutions(p.point) {
		play := func() []float64 {
			if t, err := replay(ctx, sim, solutions, p.first, count); err == nil {
				return figures(t)
			}
			return nil
		}
		got := play()
		if p.played, p.differs = true, !agree(got, want); !p.differs || got == nil {
			return
		}
		if len(codes(p.point)) > 0 && !repeats(got, play) {
			w.remark("a policy of yours gives other results each time that it is run, so only its files show whether stored work is still its own")
			p.differs = false
			return
		}
	}
}

// repeats tries more than once, as a random rule may agree with itself by chance.
func repeats(got []float64, play func() []float64) bool {
	for range 2 {
		if !agree(got, play()) {
			return false
		}
	}
	return true
}

// storedSolutions lists each set of solutions that a point's blocks may have been played under.
func (r *run) storedSolutions(point *experiment.Point) [][]*solution {
	if point.Game == nil {
		return [][]*solution{nil}
	}
	var sets [][]*solution
	var logs []*store.Log
	held := make([]map[*store.Log]*solution, len(point.Policies))
	for p := range held {
		held[p] = map[*store.Log]*solution{}
		for _, kind := range solutionRecords {
			for _, record := range r.Store.Records(r.key(kind, point, p)) {
				data, _ := r.Store.Read(record)
				if s := decodeSolution(kind, data, point.Game); s != nil && r.doubt(point, record.Log) == "" {
					if held[p][record.Log] = s; !slices.Contains(logs, record.Log) {
						logs = append(logs, record.Log)
					}
				}
			}
		}
	}
	for _, preferred := range logs {
		set := make([]*solution, len(point.Policies))
		for p := range set {
			set[p] = held[p][preferred]
			for _, log := range logs {
				set[p] = cmp.Or(set[p], held[p][log])
			}
		}
		if !slices.Contains(set, nil) {
			sets = append(sets, set)
		}
	}
	return sets
}

func replay(ctx context.Context, sim *program.Simulation, solutions []*solution, first, count int) (*tally, error) {
	var t tally
	columns := newColumns(sim.Scenario)
	t.reset(columns)
	row := make([]float64, columns.width())
	for replication := first; replication < first+count; replication++ {
		sim.Draw(replication)
		for p := range sim.Policies {
			allLate, err := math.NaN(), ctx.Err()
			if err == nil && solutions != nil {
				allLate, err = solutions[p].setTimes(sim, p)
			}
			if err == nil {
				err = sim.Run(p)
			}
			if err != nil {
				return nil, err
			}
			columns.put(row, p, sim, allLate)
		}
		t.moments.Add(row)
		t.sample = append(t.sample, row[:columns.policies]...)
	}
	return &t, nil
}

// agree allows for the rounding of another processor.
func agree(a, b []float64) bool {
	return slices.EqualFunc(a, b, func(x, y float64) bool {
		return x == y || math.IsNaN(x) && math.IsNaN(y) || math.Abs(x-y) <= 1e-9*(1+math.Abs(x))
	})
}
