package record

import (
	"encoding/json"
	"io"

	"github.com/desim/desim/agents/trafficmanager"
	"github.com/desim/desim/internal/program"
	"github.com/desim/desim/internal/show/output"
)

// A Trace writes one simulation's events.
type Trace struct {
	run     Run // the one under way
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

// NewTrace returns a trace that writes to w.
func NewTrace(sim *program.Simulation, w io.Writer) *Trace {
	return &Trace{sim: sim, encoder: json.NewEncoder(w)}
}

// Follow runs a policy, and writes its events.
func (t *Trace) Follow(run Run, policy int) error {
	t.run = run
	t.sim.Log(t.write)
	defer t.sim.Log(nil)
	if err := t.sim.Run(policy); err != nil {
		return err
	}
	return t.err
}

func (t *Trace) write(entry trafficmanager.Entry) {
	if t.err != nil {
		return
	}
	e := event{
		Point: t.run.Point, Replication: t.run.Replication, Policy: t.run.Policy,
		Time: entry.Time, Event: entry.Kind, Alpha: entry.Alpha, Thresholds: output.Thresholds(entry.Thresholds), Waiting: entry.Waiting,
	}
	if entry.Kind != trafficmanager.Decide && entry.Kind != trafficmanager.Deadline {
		e.Flight, e.Operator = t.sim.Flights[entry.Flight].ID, t.sim.Flights[entry.Flight].Operator
	}
	if entry.Kind == trafficmanager.Assign {
		e.Route, e.Slot = t.sim.Routes[entry.Slot.Route].Name, &entry.Slot.Time
	}
	t.err = t.encoder.Encode(e)
}
