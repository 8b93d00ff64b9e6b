package runner

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/desim/desim/internal/program"
	"github.com/desim/desim/internal/read/experiment"
	"github.com/desim/desim/results"
)

// A setupError says that a point's flights cannot be laid out, as with too few slots.
type setupError struct{ error }

func (e setupError) Unwrap() error { return e.error }

// lazySetup lays a point out once, when it is first needed.
func lazySetup(point *experiment.Point) func() (*program.Setup, error) {
	return sync.OnceValues(func() (*program.Setup, error) {
		setup, err := program.NewSetup(point.Scenario)
		if err != nil {
			return nil, setupError{err}
		}
		return setup, nil
	})
}

// failures are the points that the run goes on without.
type failures struct {
	causes []error // by point: its first fault in the order of replications
	// By point: where some block that failed starts, or 0. Workers meet faults in
	// any order, so this only saves them the blocks that come later.
	after []atomic.Int64
}

func newFailures(points int) failures {
	return failures{causes: make([]error, points), after: make([]atomic.Int64, points)}
}

// needless reports whether an earlier replication of the task's point is known to fail.
func (f *failures) needless(t *task) bool {
	after := f.after[t.point].Load()
	return after != 0 && (t.replay || int64(t.first) > after)
}

// survives reports whether the run can go on after an error. A full disk, say, would fail every point.
func (r *run) survives(err error) bool {
	_, ofPolicy := errors.AsType[*program.PolicyError](err)
	_, ofSetup := errors.AsType[setupError](err)
	return r.Failed != nil && len(r.study.Points) > 1 && (ofPolicy || ofSetup)
}

// fail gives up a point. It returns an error if the whole run must end.
func (r *run) fail(ctx context.Context, index int, err error) error {
	located := r.study.ErrorAt(&r.study.Points[index], err)
	if ctx.Err() != nil || !r.survives(err) {
		return located
	}
	r.failures.causes[index] = err
	r.failures.after[index].Store(-1)
	r.Failed(index, located)
	return nil
}

// failedPoint is a point's place in the results, with no figure.
func failedPoint(point *experiment.Point, cause error) results.Point {
	failure := &results.Failure{Cause: cause.Error()}
	if fault, ok := errors.AsType[*program.PolicyError](cause); ok {
		// An equilibrium search runs in full before any replication.
		if failure.Replay = fmt.Sprintf("-only %d", max(fault.Replication, 1)); !fault.Aside {
			failure.Replay += " -trace trace.jsonl"
		}
	}
	return results.Point{
		Case: point.Case, Settings: point.Settings, Seed: point.Seed, Schedule: schedule(point.Scenario), Flights: point.Fleet.Count,
		Baseline: point.Policies[point.Baseline].Name, Policies: []results.Policy{}, Differences: []results.Difference{}, Failure: failure,
		CostUnit: costUnit(point.Scenario),
	}
}

// markFailures puts the failed points among the others. If none is left, the first failure is the study's.
func (r *run) markFailures(points []results.Point) error {
	if !slices.Contains(r.failures.causes, nil) {
		return r.study.ErrorAt(&r.study.Points[0], r.failures.causes[0])
	}
	for i, cause := range r.failures.causes {
		if cause != nil {
			points[i] = failedPoint(&r.study.Points[i], cause)
		}
	}
	return nil
}

// replayAnother gives the timeline of the first point that ran, if the usual one failed. The workers must be idle.
func (r *run) replayAnother(ctx context.Context) error {
	if r.Timeline == nil || r.failures.causes[shownPoint(r.study)] == nil {
		return nil
	}
	index := slices.Index(r.failures.causes, nil)
	point, b := &r.study.Points[index], r.newBlock(ctx)
	first, _ := r.replications(point)
	b.task = task{point: index, first: first, last: first, replay: true, setup: lazySetup(point)}
	go r.workers[0].do(ctx, b)
	if err := b.await(ctx); err != nil {
		return err
	}
	if b.err != nil {
		return r.study.ErrorAt(point, b.err)
	}
	r.Timeline(b.timeline)
	return nil
}
