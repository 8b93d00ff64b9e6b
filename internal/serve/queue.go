package serve

import (
	"context"
	"sync"
	"time"
)

// maxRuns is the latest run, and a cancelled one that is still in a step that cannot be cut short.
const maxRuns = 2

// A queue has each run cancel the one before, and bounds how many are under way.
type queue struct {
	mutex  sync.Mutex
	cancel context.CancelFunc // of the latest run
	places chan struct{}
}

func newQueue() queue { return queue{cancel: func() {}, places: make(chan struct{}, maxRuns)} }

// replace cancels the latest run, and gives the context of the next.
func (q *queue) replace(ctx context.Context) (context.Context, context.CancelFunc) {
	q.mutex.Lock()
	defer q.mutex.Unlock()
	q.cancel()
	ctx, q.cancel = context.WithCancel(ctx)
	return ctx, q.cancel
}

// start does the work once it has a place, unless it is cancelled first. It does not wait.
func (q *queue) start(ctx context.Context, work func()) {
	go func() {
		select {
		case q.places <- struct{}{}:
			defer func() { <-q.places }()
			if ctx.Err() == nil {
				work()
			}
		case <-ctx.Done():
		}
	}()
}

// drain gives cancelled runs the time to end their plug-ins, but not to finish a huge replication.
func (q *queue) drain() {
	late := time.After(3 * time.Second)
	for range maxRuns {
		select {
		case q.places <- struct{}{}:
		case <-late:
			return
		}
	}
}
