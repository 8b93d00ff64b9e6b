package program

import (
	"errors"
	"fmt"

	"github.com/desim/desim/agents/operator"
	"github.com/desim/desim/agents/trafficmanager"
	"github.com/desim/desim/airspace"
	"github.com/desim/desim/engine"
	"github.com/desim/desim/internal/draw"
	"github.com/desim/desim/internal/input"
	"github.com/desim/desim/internal/order"
	"github.com/desim/desim/internal/read/config"
	"github.com/desim/desim/policies"
)

// A Simulation is one worker's agents for one scenario. Draw a replication,
// then Run each policy on it and read the Outcome.
type Simulation struct {
	*Setup
	engine       engine.Engine
	agents       []*operator.Operator
	manager      *trafficmanager.Manager
	rules        []trafficmanager.Rule
	decidesEarly []bool // by policy
	cast         *cast  // nil without a game

	replication       int
	lottery           []int32   // each flight's place
	ties              []int32   // flights, in the order that settles simultaneous submissions
	tiesDrawn         bool      // for this replication
	drawnTimes, times []float64 // when each flight submits; a game changes the second

	posted      bool         // at these times
	submissions []order.Item // their times and flights, in order
	tied        bool         // some of those may be simultaneous
	sorter      order.Sorter
	scouted     float64 // keeps the scout's reads from being optimised away

	outcome Outcome
	almanac *almanac
}

// Size is about how many bytes a simulation of the scenario takes.
func Size(s *config.Scenario) int {
	routes := len(s.Routes)
	return s.Fleet.Count * (300 + 24*routes + len(s.Policies)*(32+12*routes))
}

// NewSimulation wires the agents. It takes one policy for each of the scenario's.
func (s *Setup) NewSimulation(made []policies.Policy) *Simulation {
	sim := &Simulation{
		Setup:   s,
		lottery: make([]int32, len(s.Flights)),
		ties:    make([]int32, len(s.Flights)),
		times:   make([]float64, len(s.Flights)),
		outcome: newOutcome(s),
		almanac: newAlmanac(s),
	}
	for n := range sim.ties {
		sim.ties[n] = int32(n)
	}
	if s.Game != nil {
		sim.cast = s.newCast()
	}
	for _, op := range s.operators {
		sim.agents = append(sim.agents, operator.New(&sim.engine, op))
	}
	sim.manager = trafficmanager.New(&sim.engine, trafficmanager.Config{
		Routes: s.Routes, Flights: s.Flights, Window: s.Submission.Window,
		Notify: sim.notifier(),
	})
	for i, policy := range made {
		sim.rules = append(sim.rules, trafficmanager.Rule{Policy: policy, Routes: s.Policies[i].Routes})
		terms := policy.Terms()
		sim.decidesEarly = append(sim.decidesEarly,
			terms.Batch > 0 && terms.Batch <= len(s.Flights) || terms.Every > 0 && terms.Every < s.Submission.Window)
	}
	return sim
}

// notifier makes what passes assignments on to the flights' operators.
//
//go:noinline // or nothing would be inlined into the closures
func (sim *Simulation) notifier() func([]airspace.Assignment) {
	seats, agents := sim.seats, sim.agents
	if sole := agents[0]; len(agents) == 1 { // its flights are in the program's order
		return func(assignments []airspace.Assignment) {
			for i := range assignments {
				sole.Notify(assignments[i].Flight, assignments[i].Slot)
			}
		}
	}
	return func(assignments []airspace.Assignment) {
		for i := range assignments {
			seat := seats[assignments[i].Flight]
			agents[seat.operator].Notify(int(seat.flight), assignments[i].Slot)
		}
	}
}

// Log has the traffic manager tell of each event; nil stops that.
func (sim *Simulation) Log(log func(trafficmanager.Entry)) { sim.manager.Log = log }

// Draw makes the draws of a replication, counted from 1.
func (sim *Simulation) Draw(replication int) {
	sim.replication = replication
	for i, agent := range sim.agents {
		agent.Draw(sim.Seed, replication)
		numbers, times := sim.numbers[i], sim.times
		accounts := agent.Accounts()[:len(numbers)]
		for k, n := range numbers {
			times[n] = accounts[k].Submit
		}
	}
	draw.Replication(sim.Seed, replication).For(draw.Lottery).Permute(sim.lottery)
	sim.posted, sim.tiesDrawn = false, false
	if sim.cast != nil {
		sim.drawnTimes = append(sim.drawnTimes[:0], sim.times...)
		if sim.Game.Classes > 1 {
			sim.classify()
		}
	}
}

// Run plays the replication under one of the scenario's policies.
func (sim *Simulation) Run(policy int) error {
	err := sim.play(policy)
	if err == nil {
		return nil
	}
	if _, stranded := errors.AsType[*airspace.NoSlotError](err); stranded {
		err = input.Bad(fmt.Errorf("%w; add slots or a route, or leave this policy out", err))
	}
	return &PolicyError{Policy: sim.Policies[policy].Name, Replication: sim.replication, Aside: sim.replication < 0, Err: err}
}

func (sim *Simulation) play(policy int) (err error) {
	defer func() {
		if value := recover(); value != nil {
			err = fmt.Errorf("it panicked at %s: %v", panicSite(), value)
		}
	}()
	sim.post()
	sim.engine.Reset()
	for _, agent := range sim.agents {
		agent.Begin(sim.manager, sim.decidesEarly[policy])
	}
	sim.manager.Begin(sim.rules[policy], sim.replication, sim.lottery)
	return sim.engine.Run()
}

// Account is a flight's story in the last run.
func (sim *Simulation) Account(flight int) *operator.Account {
	seat := sim.seats[flight]
	return &sim.agents[seat.operator].Accounts()[seat.flight]
}

// Thresholds are a flight's true ones.
func (sim *Simulation) Thresholds(flight int) []float64 {
	seat := sim.seats[flight]
	return sim.agents[seat.operator].Thresholds(int(seat.flight))
}

// Submitter is the flight that submitted k-th, from 0.
func (sim *Simulation) Submitter(k int) int {
	sim.post()
	return int(sim.submissions[k].Index)
}
