// Package runner runs a study's replications on all cores, and sums them up.
//
// Replications go in blocks whose size depends on the number of flights alone.
// Any worker may take any block, but blocks are merged in order. That is why
// the bytes are the same for any number of workers, and memory stays flat.
package runner

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"runtime"
	"slices"
	"sync"
	"time"

	"github.com/desim/desim/internal/input"
	"github.com/desim/desim/internal/keep/store"
	"github.com/desim/desim/internal/program"
	"github.com/desim/desim/internal/read/experiment"
	"github.com/desim/desim/internal/show/history"
	"github.com/desim/desim/internal/show/output"
	"github.com/desim/desim/internal/show/record"
	"github.com/desim/desim/results"
)

// Options say how to run a study. The zero value runs all of it on all cores.
type Options struct {
	Workers int
	Only    int       // if positive, the one replication to run
	Flights io.Writer // receives every assignment, as CSV
	Trace   io.Writer // receives every event, as JSON lines

	Store  *store.Store // finished work to use and add to; may be nil
	Frozen bool         // nothing may be added to the Store, nor replayed beside it
	Shard  Shard        // if set, Run only stores that share of the work, and gives no results
	Reused *int         // if not nil, it is raised by each replication found in the Store

	Patient bool    // a cancelled Run waits for its workers, however long their replications take
	Reached Reached // if not nil, it has a count for each point

	// Failed, if not nil, lets the run go on without a point whose flights cannot be laid out or
	// whose policy fails. It is told of each, and the results mark them. If all fail, so does Run.
	Failed func(point int, err error)
	// Remark is told what the user should hear of the stored work. It may be called by several workers at once.
	Remark func(message string)
	// Progress is told how much of the work is done, from 0 to 1. It is never called twice at once.
	Progress func(done float64)
	// Timeline is given one replication of one point in full, before Run returns.
	Timeline func(*history.Timeline)
}

type run struct {
	Options
	study     *experiment.Study
	routes    []string // of all points
	workers   []*worker
	trust     trust
	progress  progress
	failures  failures
	solutions [][]*solution // by point, then policy; nil without a game
}

// Check finds what would stop a study that loading it could not show.
func Check(study *experiment.Study, only int) error { return check(study, only, 1) }

// CheckAny is Check for a run with Options.Failed, which needs only one point that can be laid out.
func CheckAny(study *experiment.Study, only int) error { return check(study, only, len(study.Points)) }

// check fails, with the first point's error, once so many points have.
func check(study *experiment.Study, only, tooMany int) error {
	var failed []error
	for i := range study.Points {
		point := &study.Points[i]
		if only > point.Replications {
			return study.ErrorAt(point, input.Bad(fmt.Errorf("-only %d: there are only %d replications; pick one of them, or raise replications", only, point.Replications)))
		}
		if err := program.Check(point.Scenario); err != nil {
			if failed = append(failed, study.ErrorAt(point, err)); len(failed) == tooMany {
				return failed[0]
			}
		}
	}
	return nil
}

// Run runs a study that has passed Check.
func Run(ctx context.Context, study *experiment.Study, options Options) (*results.Study, error) {
	r := &run{Options: options, study: study, failures: newFailures(len(study.Points))}
	r.Workers = cmp.Or(r.Workers, usualWorkers(study))
	r.progress = r.newProgress()
	for number := range r.Workers {
		r.workers = append(r.workers, &worker{run: r, number: number})
	}
	if r.Frozen && r.recording() {
		return nil, errFrozenReplay
	}
	if r.Frozen || r.Shard.Count > 0 {
		r.Timeline = nil
	}
	for _, w := range []*io.Writer{&r.Flights, &r.Trace} {
		if *w != nil {
			shared := output.Share(*w)
			defer shared.Cut() // a worker that was given up on must not write after Run has returned
			*w = shared
		}
	}
	ctx, cancel := context.WithCancel(ctx)
	var working sync.WaitGroup
	if r.Patient {
		defer working.Wait()
	}
	defer waitBriefly(&working)
	defer cancel()

	solved := make(chan error, 1)
	working.Go(func() {
		if err := r.checkStored(ctx); err != nil {
			solved <- err
			return
		}
		solved <- r.solveGames(ctx)
	})
	select {
	case err := <-solved:
		if err != nil {
			return nil, err
		}
	case <-ctx.Done():
		return nil, ctx.Err()
	}
	if r.Flights != nil {
		if err := r.writeFlightsHeader(); err != nil {
			return nil, err
		}
	}
	blocks := 2*r.Workers + 1
	spare, inOrder, todo := make(chan *block, blocks), make(chan *block, blocks), make(chan *block, blocks)
	for range blocks {
		spare <- r.newBlock(ctx)
	}
	working.Go(func() { r.plan(ctx, spare, inOrder, todo) })
	for _, w := range r.workers {
		working.Go(func() { w.work(ctx, todo) })
	}
	return r.merge(ctx, inOrder, spare)
}

// usualWorkers is all cores, or fewer if their agents would together be huge.
func usualWorkers(study *experiment.Study) int {
	const memory = 700 << 20
	largest := 1
	for _, point := range study.Points {
		largest = max(largest, program.Size(point.Scenario))
	}
	return max(1, min(runtime.GOMAXPROCS(0), memory/largest))
}

// waitBriefly gives up on a worker that is deep in one huge replication.
func waitBriefly(working *sync.WaitGroup) {
	stopped := make(chan struct{})
	go func() {
		working.Wait()
		close(stopped)
	}()
	select {
	case <-stopped:
	case <-time.After(300 * time.Millisecond):
	}
}

func (r *run) writeFlightsHeader() error {
	for _, point := range r.study.Points {
		for _, route := range point.Routes {
			if !slices.Contains(r.routes, route.Name) {
				r.routes = append(r.routes, route.Name)
			}
		}
	}
	_, err := r.Flights.Write(record.FlightsHeader(r.routes))
	return err
}

func (r *run) merge(ctx context.Context, inOrder <-chan *block, spare chan<- *block) (*results.Study, error) {
	all := comparison{study: r.study, points: make([]results.Point, len(r.study.Points)), samples: make([][]float64, len(r.study.Points))}
	var sum tally
	for b := range inOrder {
		b.baton.muted = r.failures.causes[b.point] != nil
		if err := b.await(ctx); err != nil {
			return nil, err
		}
		point := &r.study.Points[b.point]
		switch {
		case b.baton.muted:
		case b.err != nil:
			if err := r.fail(ctx, b.point, b.err); err != nil {
				return nil, err
			}
			sum = tally{}
			r.dropFrom(b)
		case b.replay:
			r.Timeline(b.timeline)
		default:
			r.count(point, b)
			if r.Shard.Count > 0 {
				break
			}
			if b.opening {
				sum.sample = make([]float64, 0, min(point.Replications, sampleSize(r.study))*len(point.Policies))
			}
			if sum.merge(&b.tally); b.final {
				all.points[b.point], all.samples[b.point] = summarise(point, &sum, r.solutions[b.point]), sum.sample
				sum = tally{}
			}
		}
		spare <- b
	}
	if err := ctx.Err(); err != nil || r.Shard.Count > 0 {
		return nil, err
	}
	if err := r.markFailures(all.points); err != nil {
		return nil, err
	}
	if err := r.replayAnother(ctx); err != nil {
		return nil, err
	}
	return r.conclude(ctx, &all)
}
