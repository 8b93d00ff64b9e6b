// Package history holds what happened in single replications, as plain data.
// The runner fills it in, so that what shows it needs no simulator.
package history

import "github.com/desim/desim/airspace"

// A Run names one policy's run in one replication. Points and replications count from 1.
type Run struct {
	Point       int    `json:"point"`
	Replication int    `json:"replication"`
	Policy      string `json:"policy"`
}

// A Flight is what became of one flight in a run: a row of -flights-out.
// A figure that it lacks is NaN: it never submitted, or was cancelled.
type Flight struct {
	ID, Operator string
	Alpha        float64
	Scheduled    float64
	Submitted    float64
	Order        int // of its submission, from 1; 0 if it made none
	Route        string
	Slot         float64
	GroundDelay  float64
	Cost         float64
	Thresholds   []float64 // by route of its point

	Weight         float64
	ConnectionCost float64 // the part of Cost that is for missed connections
	AirHolding     float64
	EnRoute        float64
}

// MaxEvents is the most that a timeline keeps. Its policies have equal shares.
const MaxEvents = 200_000

// A Timeline is one replication in full, under every policy.
type Timeline struct {
	Point       int // index in the study
	Replication int
	Clock       bool             // times are times of day
	Window      float64          // the minutes for which flights may submit
	Routes      []airspace.Route // with their true slots
	Flights     []airspace.Flight
	Policies    []string
	Assignments [][]Assignment // by policy, then flight
	Events      [][]Event      // by policy, as -trace has them; nil for one that had more than its share of MaxEvents
	Day         *Day           // nil without one
}

// Renamed is a copy whose policies go by other names. That of nil is nil.
func (t *Timeline) Renamed(rename func(policy string) string) *Timeline {
	if t == nil {
		return nil
	}
	renamed := *t
	renamed.Policies = nil
	for _, name := range t.Policies {
		renamed.Policies = append(renamed.Policies, rename(name))
	}
	return &renamed
}

// An Assignment is the route and the slot on which a flight left, and what that cost it.
type Assignment struct {
	Route int     // index in Timeline.Routes
	Slot  float64 // of an exempt flight, when it arrived
	Cost  float64

	Holding   float64 // minutes from Slot to the true slot in which it passed
	Cancelled bool    // it then has no route or slot
	Exempt    bool
}
