package program

import (
	"github.com/desim/desim/agents/operator"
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
	Accounts    [][]operator.Account // by policy, then flight
}

// NewTimeline starts the timeline of the replication last drawn.
func (sim *Simulation) NewTimeline(point int) *Timeline {
	return &Timeline{Point: point, Replication: sim.replication, Clock: sim.Clock, Routes: sim.Routes, Flights: sim.Flights}
}

// Add keeps the simulation's last run, which was of this policy.
func (t *Timeline) Add(sim *Simulation, policy int) {
	accounts := make([]operator.Account, len(t.Flights))
	for n := range accounts {
		accounts[n] = *sim.Account(n)
	}
	t.Policies, t.Accounts = append(t.Policies, sim.Policies[policy].Name), append(t.Accounts, accounts)
}
