package runner

import (
	"cmp"
	"context"
	"sync"

	"github.com/desim/desim/internal/program"
)

// A block is some consecutive replications of one point: the unit of work.
type block struct {
	point       int
	first, last int  // replications, from 1
	final       bool // the last block of its point
	setup       func() (*program.Setup, error)

	turn           chan struct{} // closed when all earlier blocks are merged
	done           chan struct{}
	flights, trace relay
	tally          tally
	err            error
}

// blockSize makes a block a few milliseconds of work. It decides the order of
// sums, so it is part of what a seed produces.
func blockSize(flights int) int { return max(1, min(1024, 10240/flights)) }

// plan sends each block to the merger and to the workers, in order.
func (r *run) plan(ctx context.Context, inOrder, todo chan<- *block) {
	defer close(inOrder)
	defer close(todo)
	flights, trace := newOutlet(r.Flights, cap(inOrder)), newOutlet(r.Trace, cap(inOrder))
	for i, point := range r.study.Points {
		setup := sync.OnceValues(func() (*program.Setup, error) { return program.NewSetup(point.Scenario) })
		first, last := 1, point.Replications
		if r.Only > 0 {
			first, last = r.Only, r.Only
		}
		for size := blockSize(point.Fleet.Count); first <= last; first += size {
			b := &block{
				point: i, first: first, last: min(first+size-1, last), final: first+size > last, setup: setup,
				turn: make(chan struct{}), done: make(chan struct{}),
			}
			b.flights, b.trace = flights.relay(ctx, b.turn), trace.relay(ctx, b.turn)
			if !send(ctx, inOrder, b) || !send(ctx, todo, b) {
				return
			}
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
