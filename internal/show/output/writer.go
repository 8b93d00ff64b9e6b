// Package output holds what the writers of traces, plug-in messages and stderr have in common.
package output

import (
	"io"
	"sync"
)

// A Shared writer lets several goroutines write to one, until it is cut off.
type Shared struct {
	mutex sync.Mutex
	to    io.Writer
}

// Share wraps a writer.
func Share(w io.Writer) *Shared { return &Shared{to: w} }

func (s *Shared) Write(p []byte) (int, error) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.to == nil {
		return 0, io.ErrClosedPipe
	}
	return s.to.Write(p)
}

// Cut waits for a write that is under way, and fails all later ones.
func (s *Shared) Cut() {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.to = nil
}
