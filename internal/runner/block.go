package runner

import (
	"bufio"
	"context"

	"github.com/desim/desim/internal/program"
	"github.com/desim/desim/internal/read/experiment"
	"github.com/desim/desim/internal/show/history"
)

// A task is some consecutive replications of one point: the unit of work.
type task struct {
	point          int
	first, last    int  // replications, from 1
	opening, final bool // the first and the last task of its point
	replay         bool // it only plays its first replication again, for the timeline
	setup          func() (*program.Setup, error)
}

// A block carries a task to a worker, and what came of it to the merger. The
// same few go round and round, so a run's memory does not depend on its length.
type block struct {
	task
	tally    tally
	restored int // replications of the tally that were found in the store
	timeline *history.Timeline
	err      error

	done           chan struct{}
	baton          baton
	flights, trace *bufio.Writer
}

func (r *run) newBlock(ctx context.Context) *block {
	b := &block{done: make(chan struct{}, 1), baton: baton{passed: make(chan struct{}, 1), cancelled: ctx.Done()}}
	b.flights, b.trace = newRelay(r.Flights, &b.baton), newRelay(r.Trace, &b.baton)
	return b
}

// blockSize makes a block a few milliseconds of work. It decides the order of
// sums, so it is part of what a seed produces.
func blockSize(flights int) int { return max(1, min(1024, 10240/flights)) }

// replications is the range that a point runs.
func (r *run) replications(point *experiment.Point) (first, last int) {
	if r.Only > 0 {
		return r.Only, r.Only
	}
	return 1, point.Replications
}

// tasks yields the study's tasks in order.
func (r *run) tasks(yield func(task) bool) {
	number := -1
	for i := range r.study.Points {
		point := &r.study.Points[i]
		setup := lazySetup(point)
		start, end := r.replications(point)
		for first, size := start, blockSize(point.Fleet.Count); first <= end; first += size {
			if number++; !r.Shard.has(point, i, number) {
				continue
			}
			t := task{point: i, first: first, last: min(first+size-1, end), opening: first == start, setup: setup}
			if t.final = t.last == end; !yield(t) {
				return
			}
		}
		if r.Timeline != nil && i == shownPoint(r.study) && !yield(task{point: i, first: start, last: start, replay: true, setup: setup}) {
			return
		}
	}
}

// shownPoint is the point whose timeline is kept: the middle of the first line.
func shownPoint(study *experiment.Study) int {
	if len(study.Sweeps) == 0 {
		return 0
	}
	return study.Sweeps[len(study.Sweeps)-1].Count / 2
}

// plan puts each task in a spare block, for the merger and for the workers.
// Their channels have room for every block.
func (r *run) plan(ctx context.Context, spare <-chan *block, inOrder, todo chan<- *block) {
	defer close(inOrder)
	defer close(todo)
	for t := range r.tasks {
		if r.failures.needless(&t) {
			continue
		}
		select {
		case b := <-spare:
			b.task, b.timeline, b.baton.held = t, nil, false
			inOrder <- b
			todo <- b
		case <-ctx.Done():
			return
		}
	}
}
