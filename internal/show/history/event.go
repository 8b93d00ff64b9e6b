package history

import (
	"encoding/json"
	"math"

	"github.com/desim/desim/airspace"
	"github.com/desim/desim/internal/show/output"
)

// An Event is one thing that happened in a run. Its JSON is a line of -trace,
// which leaves out the fields that its kind does not set.
type Event struct {
	Run
	Time       float64    `json:"time"`
	Clock      string     `json:"clock,omitempty"` // DayClock, or empty if Time is in the submission window
	Kind       string     `json:"event"`
	Number     int        `json:"-"` // of the flight, if there is one: its index, since names may repeat
	Flight     string     `json:"flight,omitempty"`
	Operator   string     `json:"operator,omitempty"`
	Alpha      float64    `json:"alpha,omitempty"`
	Thresholds Thresholds `json:"thresholds,omitempty"`
	Waiting    int        `json:"waiting,omitempty"`
	Route      string     `json:"route,omitempty"`
	Slot       *float64   `json:"slot,omitempty"` // a pointer, since 0 is a time

	Weight      float64      `json:"weight,omitempty"`
	DelayCost   [][2]float64 `json:"delay_cost,omitempty"` // minutes late, and their cost
	Connections []Connection `json:"connections,omitempty"`

	Clears  *Clearing `json:"clears,omitempty"`
	Ready   *float64  `json:"ready,omitempty"`
	Holding float64   `json:"holding,omitempty"`
}

// DayClock marks an event whose time is a time of day.
const DayClock = "day"

// A Clearing is when the weather clears: +Inf for never.
type Clearing float64

// MarshalJSON writes null for never.
func (c Clearing) MarshalJSON() ([]byte, error) {
	if math.IsInf(float64(c), 1) {
		return []byte("null"), nil
	}
	return json.Marshal(float64(c))
}

// A Connection is as its operator reports it.
type Connection struct {
	Slack float64 `json:"slack"`
	Cost  float64 `json:"cost"`
	Rate  float64 `json:"rate"`
}

// Tell adds what the policy is told of a flight's lateness, which may be nil.
func (e *Event) Tell(l *airspace.Lateness) {
	if l == nil {
		return
	}
	if e.Weight = l.Weight; l.Curve != nil {
		for _, point := range l.Curve.Points() {
			e.DelayCost = append(e.DelayCost, [2]float64{point.Late, point.Cost})
		}
	}
	for _, c := range l.Connections {
		e.Connections = append(e.Connections, Connection(c))
	}
}

// Thresholds are by route.
type Thresholds []float64

// MarshalJSON writes null for a closed route, since JSON has no infinity.
func (t Thresholds) MarshalJSON() ([]byte, error) { return json.Marshal(output.Thresholds(t)) }
