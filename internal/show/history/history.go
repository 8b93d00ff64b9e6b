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
type Flight struct {
	ID, Operator string
	Alpha        float64
	Scheduled    float64
	Submitted    float64
	Order        int // of its submission, from 1
	Route        string
	Slot         float64
	GroundDelay  float64
	Cost         float64
	Thresholds   []float64 // by route of its point

	Weight         float64
	ConnectionCost float64 // the part of Cost that is for missed connections
}

// A Timeline is one replication in full, under every policy.
type Timeline struct {
	Point       int // index in the study
	Replication int
	Clock       bool // times are times of day
	Routes      []airspace.Route
	Flights     []airspace.Flight
	Policies    []string
	Assignments [][]Assignment // by policy, then flight
}

// An Assignment is the route and the slot that a flight was given.
type Assignment struct {
	Route int // index in Timeline.Routes
	Slot  float64
}
