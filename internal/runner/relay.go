package runner

import (
	"bufio"
	"context"
	"io"
)

// A relay holds a block's output until the blocks before it have written
// theirs. Once it is full the worker waits, so memory stays bounded.
type relay struct {
	outlet *outlet
	gate   gate
	held   *bufio.Writer
}

// An outlet is where all blocks write in turn. They share its few buffers.
type outlet struct {
	to    io.Writer
	spare chan *bufio.Writer
}

func newOutlet(to io.Writer, blocks int) *outlet {
	return &outlet{to, make(chan *bufio.Writer, blocks)}
}

// A gate lets writes through when it is the block's turn.
type gate struct {
	to              io.Writer
	turn, cancelled <-chan struct{}
}

func (g *gate) Write(p []byte) (int, error) {
	select {
	case <-g.turn:
		return g.to.Write(p)
	case <-g.cancelled:
		return 0, context.Canceled
	}
}

func (o *outlet) relay(ctx context.Context, turn <-chan struct{}) relay {
	return relay{outlet: o, gate: gate{o.to, turn, ctx.Done()}}
}

func (r *relay) Write(p []byte) (int, error) {
	if r.held == nil {
		select {
		case r.held = <-r.outlet.spare:
			r.held.Reset(&r.gate)
		default:
			r.held = bufio.NewWriterSize(&r.gate, 2<<20)
		}
	}
	return r.held.Write(p)
}

// close writes what is left. It must be the block's turn.
func (r *relay) close() error {
	if r.held == nil {
		return nil
	}
	err := r.held.Flush()
	select {
	case r.outlet.spare <- r.held:
	default:
	}
	return err
}
