package record

import (
	"encoding/json"
	"io"

	"github.com/desim/desim/internal/show/history"
)

// A Trace writes events, one to a line. It stops at its first error.
type Trace struct {
	encoder *json.Encoder
	err     error
}

// NewTrace returns a trace that writes to w.
func NewTrace(w io.Writer) *Trace { return &Trace{encoder: json.NewEncoder(w)} }

// Write writes an event.
func (t *Trace) Write(event history.Event) {
	if t.err == nil {
		t.err = t.encoder.Encode(event)
	}
}

// Err is the first error in writing, if any.
func (t *Trace) Err() error { return t.err }
