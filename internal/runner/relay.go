package runner

import (
	"bufio"
	"context"
	"io"
	"sync"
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

// A fuse keeps a worker that was given up on from writing after Run has returned.
type fuse struct {
	mutex sync.Mutex
	to    io.Writer
}

func (f *fuse) Write(p []byte) (int, error) {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	if f.to == nil {
		return 0, context.Canceled
	}
	return f.to.Write(p)
}

// fit puts a fuse before a writer, if there is one, and returns the function that blows it.
func fit(w *io.Writer) (blow func()) {
	f := &fuse{to: *w}
	if *w != nil {
		*w = f
	}
	return func() {
		f.mutex.Lock()
		defer f.mutex.Unlock()
		f.to = nil
	}
}
