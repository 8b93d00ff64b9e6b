package record

import (
	"encoding/json"
	"io"
	"math"

	"github.com/desim/desim/agents/trafficmanager"
	"github.com/desim/desim/internal/program"
)

// A Trace writes one simulation's events.
type Trace struct {
	Run Run // the one under way

	sim     *program.Simulation
	encoder *json.Encoder
	err     error
}

type event struct {
	Point       int                      `json:"point"`
	Replication int                      `json:"replication"`
	Policy      string                   `json:"policy"`
	Time        float64                  `json:"time"`
	Event       trafficmanager.EntryKind `json:"event"`
	Flight      string                   `json:"flight,omitempty"`
	Operator    string                   `json:"operator,omitempty"`
	Alpha       float64                  `json:"alpha,omitempty"`
	Thresholds  []*float64               `json:"thresholds,omitempty"`
	Waiting     int                      `json:"waiting,omitempty"`
	Route       string                   `json:"route,omitempty"`
	Slot        *float64                 `json:"slot,omitempty"`
}

// NewTrace starts to write the simulation's events to w.
func NewTrace(sim *program.Simulation, w io.Writer) *Trace {
	t := &Trace{sim: sim, encoder: json.NewEncoder(w)}
	sim.Log(t.write)
	return t
}

// Err is the first error in writing.
func (t *Trace) Err() error { return t.err }

func (t *Trace) write(entry trafficmanager.Entry) {
	if t.err != nil {
		return
	}
	e := event{
		Point: t.Run.Point, Replication: t.Run.Replication, Policy: t.Run.Policy,
		Time: entry.Time, Event: entry.Kind, Alpha: entry.Alpha, Waiting: entry.Waiting,
	}
	if entry.Kind != trafficmanager.Decide && entry.Kind != trafficmanager.Deadline {
		e.Flight, e.Operator = t.sim.Flights[entry.Flight].ID, t.sim.Flights[entry.Flight].Operator
	}
	if entry.Kind == trafficmanager.Assign {
		e.Route, e.Slot = t.sim.Routes[entry.Slot.Route].Name, &entry.Slot.Time
	}
	e.Thresholds = make([]*float64, len(entry.Thresholds))
	for r, threshold := range entry.Thresholds {
		if !math.IsInf(threshold, 1) {
			e.Thresholds[r] = &entry.Thresholds[r]
		}
	}
	t.err = t.encoder.Encode(e)
}
