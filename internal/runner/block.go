package runner

import (
	"cmp"
	"context"
	"sync"

	"github.com/desim/desim/internal/config"
	"github.com/desim/desim/internal/program"
)

// A block is some consecutive replications of one point: the unit of work.
type block struct {
	point          int
	first, last    int  // replications, from 1
	opening, final bool // the first and the last block of its point
	replay         bool // it only plays its first replication again, for the timeline
	setup          func() (*program.Setup, error)

	turn           chan struct{} // closed when all earlier blocks are merged
	done           chan struct{}
	flights, trace relay
	tally          tally
	restored       int // replications of the tally that were found in the store
	timeline       *program.Timeline
	err            error
}

// blockSize makes a block a few milliseconds of work. It decides the order of
// sums, so it is part of what a seed produces.
func blockSize(flights int) int { return max(1, min(1024, 10240/flights)) }

// replications is the range that a point runs.
func (r *run) replications(point *config.Point) (first, last int) {
	if r.Only > 0 {
		return r.Only, r.Only
	}
	return 1, point.Replications
}

// blocks yields the study's blocks in order.
func (r *run) blocks(yield func(*block) bool) {
	number := -1
	for i := range r.study.Points {
		point := &r.study.Points[i]
		setup := sync.OnceValues(func() (*program.Setup, error) { return program.NewSetup(point.Scenario) })
		start, end := r.replications(point)
		for first, size := start, blockSize(point.Fleet.Count); first <= end; first += size {
			if number++; !r.Shard.has(point, i, number) {
				continue
			}
			b := &block{point: i, first: first, last: min(first+size-1, end), opening: first == start, setup: setup}
			if b.final = b.last == end; !yield(b) {
				return
			}
		}
		if r.Timeline != nil && i == shownPoint(r.study) && !yield(&block{point: i, first: start, last: start, replay: true, setup: setup}) {
			return
		}
	}
}

// shownPoint is the point whose timeline is kept: the middle of the first line.
func shownPoint(study *config.Study) int {
	if len(study.Sweeps) == 0 {
		return 0
	}
	return study.Sweeps[len(study.Sweeps)-1].Count / 2
}

// plan sends each block to the merger and to the workers.
func (r *run) plan(ctx context.Context, inOrder, todo chan<- *block) {
	defer close(inOrder)
	defer close(todo)
	flights, trace := newOutlet(r.Flights, cap(inOrder)), newOutlet(r.Trace, cap(inOrder))
	for b := range r.blocks {
		b.turn, b.done = make(chan struct{}), make(chan struct{})
		b.flights, b.trace = flights.relay(ctx, b.turn), trace.relay(ctx, b.turn)
		if !send(ctx, inOrder, b) || !send(ctx, todo, b) {
			return
		}
	}
}

func send(ctx context.Context, to chan<- *block, b *block) bool {
	select {
	case to <- b:
		return true
	case <-ctx.Done():
		return false
	}
}

// await gives the block its turn to write, and waits for it to be done.
func (b *block) await(ctx context.Context) error {
	close(b.turn)
	select {
	case <-b.done:
	case <-ctx.Done():
	}
	if ctx.Err() != nil {
		return ctx.Err()
	}
	return cmp.Or(b.flights.close(), b.trace.close())
}
