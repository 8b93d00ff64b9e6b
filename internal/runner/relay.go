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
