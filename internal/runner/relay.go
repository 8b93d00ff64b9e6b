package runner

import (
	"bufio"
	"context"
	"io"
)

// A baton tells a block that all earlier ones have written their output.
type baton struct {
	passed    chan struct{}
	held      bool
	muted     bool // its point failed in an earlier block, so it writes nothing; set before it is passed
	cancelled <-chan struct{}
}

// A gate lets writes through once its block holds the baton.
type gate struct {
	to    io.Writer
	baton *baton
}

func (g gate) Write(p []byte) (int, error) {
	if b := g.baton; !b.held {
		select {
		case <-b.passed:
			b.held = true
		case <-b.cancelled:
			return 0, context.Canceled
		}
	}
	if g.baton.muted {
		return len(p), nil
	}
	return g.to.Write(p)
}

// newRelay holds a block's output until its turn. Once it is full the worker
// waits, so memory stays bounded. It is nil if there is nowhere to write.
func newRelay(to io.Writer, b *baton) *bufio.Writer {
	if to == nil {
		return nil
	}
	return bufio.NewWriterSize(gate{to, b}, 1<<20)
}

// await gives the block its turn to write, and waits for it to be done.
func (b *block) await(ctx context.Context) error {
	b.baton.passed <- struct{}{}
	select {
	case <-b.done:
	case <-ctx.Done():
	}
	if ctx.Err() != nil {
		return ctx.Err()
	}
	if !b.baton.held {
		_, b.baton.held = <-b.baton.passed
	}
	for _, relay := range [...]*bufio.Writer{b.flights, b.trace} {
		if relay != nil {
			if err := relay.Flush(); err != nil {
				return err
			}
		}
	}
	return nil
}
