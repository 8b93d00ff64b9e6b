package plugin

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"reflect"

	"github.com/desim/desim/internal/input"
	"github.com/desim/desim/policies"
)

// protocol is the version of the messages. Fields may be added to those that
// desim sends, and optional ones to the replies, without changing it.
const protocol = 1

type hello struct {
	Type     string          `json:"type"`
	Protocol int             `json:"protocol"`
	Settings json.RawMessage `json:"settings"`
}

// A greeting is the reply to hello.
type greeting struct {
	Protocol     int     `json:"protocol"`
	Version      string  `json:"version"`
	Told         string  `json:"told"`
	Connections  bool    `json:"connections"`
	Batch        int     `json:"batch"`
	Every        float64 `json:"every"`
	IgnoresOrder bool    `json:"ignores_order"`
	ExtraSlots   int     `json:"extra_slots"`
	Error        string  `json:"error"`
}

type decide struct {
	Type        string   `json:"type"`
	Replication int      `json:"replication"`
	Round       int      `json:"round"`
	Now         float64  `json:"now"`
	Deadline    bool     `json:"deadline"`
	Routes      []route  `json:"routes"`
	Waiting     []flight `json:"waiting"`
}

type route struct {
	Name      string    `json:"name"`
	ExtraTime float64   `json:"extra_time"`
	Unlimited bool      `json:"unlimited"`
	Free      []float64 `json:"free"`
}

type flight struct {
	Flight     int        `json:"flight"`
	ID         string     `json:"id"`
	Operator   string     `json:"operator"`
	Scheduled  float64    `json:"scheduled"`
	Submitted  float64    `json:"submitted"`
	Lottery    int        `json:"lottery"`
	Open       []int      `json:"open"`
	Alpha      float64    `json:"alpha,omitempty"`
	Thresholds []*float64 `json:"thresholds,omitempty"`

	// Only during a day.
	Timetabled *float64 `json:"timetabled,omitempty"`
	EnRoute    *float64 `json:"en_route,omitempty"`

	// Only where lateness costs more than its minutes.
	Weight      float64      `json:"weight,omitempty"`
	DelayCost   [][2]float64 `json:"delay_cost,omitempty"`
	Connections []connection `json:"connections,omitempty"`
}

type connection struct {
	Slack float64 `json:"slack"`
	Cost  float64 `json:"cost"`
	Rate  float64 `json:"rate"`
}

// A decision is the reply to decide.
type decision struct {
	Assign []assignment `json:"assign"`
	Error  string       `json:"error"`
}

// An assignment's fields are pointers so that a missing one is not taken for 0.
type assignment struct {
	Flight *int     `json:"flight"`
	Route  *int     `json:"route"`
	Slot   *float64 `json:"slot"`
}

// wanted words the types of a reply's fields.
var wanted = map[reflect.Kind]string{
	reflect.Bool: "true or false", reflect.Int: "a whole number with no decimal point", reflect.Float64: "a number",
	reflect.String: "a string", reflect.Slice: "a list", reflect.Struct: "an object",
}

// decodeReply is strict, since a misspelt field would otherwise change results unseen.
func decodeReply[T greeting | decision](line []byte) (reply T, err error) {
	d := json.NewDecoder(bytes.NewReader(line))
	d.DisallowUnknownFields()
	if err = d.Decode(&reply); err == nil && d.InputOffset() < int64(len(line)) {
		err = errors.New("text follows the object")
	}
	if wrong, ok := errors.AsType[*json.UnmarshalTypeError](err); ok { // its own text speaks of Go's types
		return reply, fmt.Errorf("the plug-in printed %s, in which %s must be %s, not %s",
			input.Quote(string(line)), cmp.Or(wrong.Field, "the reply"), wanted[wrong.Type.Kind()], wrong.Value)
	}
	if err != nil {
		return reply, fmt.Errorf("the plug-in printed %s, which is no valid reply: %w (other output belongs on stderr)", input.Quote(string(line)), err)
	}
	return reply, nil
}

func parseGreeting(line []byte) (greeting, error) {
	const mostExtraSlots = 100_000
	g, err := decodeReply[greeting](line)
	switch {
	case err != nil:
	case g.Error != "":
		err = &SettingsError{g.Error}
	case g.Protocol != protocol:
		err = fmt.Errorf("the plug-in speaks protocol %d, but this desim speaks %d", g.Protocol, protocol)
	case g.Told != "thresholds" && g.Told != "alpha":
		err = fmt.Errorf(`the plug-in asks to be told %s; it may ask for "thresholds" or "alpha"`, input.Quote(g.Told))
	case g.Batch < 0 || g.Every < 0 || g.ExtraSlots < 0 || g.ExtraSlots > mostExtraSlots:
		err = fmt.Errorf("the plug-in's batch, every and extra_slots cannot be negative, nor the last above %d", mostExtraSlots)
	}
	return g, err
}

func (g greeting) terms() policies.Terms {
	return policies.Terms{
		AlphaOnly: g.Told == "alpha", Connections: g.Connections, Batch: g.Batch, Every: g.Every, IgnoresOrder: g.IgnoresOrder, Version: g.Version,
	}
}

func parseDecision(line []byte) ([]assignment, error) {
	d, err := decodeReply[decision](line)
	switch {
	case err != nil:
		return nil, err
	case d.Error != "":
		return nil, fmt.Errorf("the plug-in reports: %s", d.Error)
	case d.Assign == nil:
		return nil, errors.New(`the plug-in's reply has no "assign" list`)
	}
	for i, a := range d.Assign {
		if a.Flight == nil || a.Route == nil || a.Slot == nil {
			return nil, fmt.Errorf(`the plug-in's assignment %d lacks "flight", "route" or "slot"`, i+1)
		}
	}
	return d.Assign, nil
}
