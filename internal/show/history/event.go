package history

import (
	"encoding/json"

	"github.com/desim/desim/internal/show/output"
)

// An Event is one thing that happened in a run. Its JSON is a line of -trace,
// which leaves out the fields that its kind does not set.
type Event struct {
	Run
	Time       float64    `json:"time"`
	Kind       string     `json:"event"`
	Flight     string     `json:"flight,omitempty"`
	Operator   string     `json:"operator,omitempty"`
	Alpha      float64    `json:"alpha,omitempty"`
	Thresholds Thresholds `json:"thresholds,omitempty"`
	Waiting    int        `json:"waiting,omitempty"`
	Route      string     `json:"route,omitempty"`
	Slot       *float64   `json:"slot,omitempty"` // a pointer, since 0 is a time
}

// Thresholds are by route.
type Thresholds []float64

// MarshalJSON writes null for a closed route, since JSON has no infinity.
func (t Thresholds) MarshalJSON() ([]byte, error) { return json.Marshal(output.Thresholds(t)) }
