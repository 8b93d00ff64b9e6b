package program

import (
	"github.com/desim/desim/airspace"
)

// A Timeline is one replication in full, under every policy.
type Timeline struct {
	Point       int // index in the study
	Replication int
	Clock       bool // times are times of day
	Routes      []airspace.Route
	Flights     []airspace.Flight
	Policies    []string
	Stays       [][]Stay // by policy, then flight
}

// A Stay is how a flight's wait on the ground ends.
type Stay struct {
	Route int
	Slot  float64
}

// NewTimeline starts the timeline of the replication last drawn.
func (sim *Simulation) NewTimeline(point int) *Timeline {
	return &Timeline{Point: point, Replication: sim.replication, Clock: sim.Clock, Routes: sim.Routes, Flights: sim.Flights}
}

// Add keeps the simulation's last run, which was of this policy.
func (t *Timeline) Add(sim *Simulation, policy int) {
	stays := make([]Stay, len(t.Flights))
	for n := range stays {
		account := sim.Account(n)
		stays[n] = Stay{account.Route, account.Slot}
	}
	t.Policies, t.Stays = append(t.Policies, sim.Policies[policy].Name), append(t.Stays, stays)
}
