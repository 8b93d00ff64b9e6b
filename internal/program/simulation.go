package program

import (
	"errors"
	"fmt"

	"github.com/desim/desim/agents/operator"
	"github.com/desim/desim/agents/trafficmanager"
	"github.com/desim/desim/airspace"
	"github.com/desim/desim/engine"
	"github.com/desim/desim/internal/config"
	"github.com/desim/desim/internal/draw"
	"github.com/desim/desim/internal/input"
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
	scout        *scout // nil in a small program
	cast         *cast  // nil without a game

	replication       int
	lottery           []int32      // each flight's place
	ties              []int32      // flights, in the order that settles simultaneous submissions
	drawnTimes, times []float64    // when each flight submits; a game changes the second
	submissions       []submission // in order, once queued
	queued            bool
	buckets           []int32
	outcome           Outcome
}

// Size is about how many bytes a simulation of the scenario takes.
func Size(s *config.Scenario) int {
	routes := len(s.Routes)
	return s.Fleet.Count * (240 + 16*routes + len(s.Policies)*(32+12*routes))
}

// NewSimulation wires the agents. It takes one policy for each of the scenario's.
func (s *Setup) NewSimulation(made []policies.Policy) *Simulation {
	sim := &Simulation{
		Setup:       s,
		lottery:     make([]int32, len(s.Flights)),
		ties:        make([]int32, len(s.Flights)),
		submissions: make([]submission, len(s.Flights)),
		buckets:     make([]int32, len(s.Flights)),
		times:       make([]float64, len(s.Flights)),
		outcome:     newOutcome(s),
	}
	if s.Game != nil {
		sim.cast = s.newCast()
	}
	if len(s.Flights) >= scoutFrom {
		sim.scout = &scout{sim: sim}
		sim.scout.address = sim.engine.Join(sim.scout)
	}
	sim.engine.Reserve(len(s.Flights) + len(s.Flights)/scoutAhead + len(s.operators) + 2)
	for _, op := range s.operators {
		sim.agents = append(sim.agents, operator.New(&sim.engine, op))
	}
	sim.manager = trafficmanager.New(&sim.engine, trafficmanager.Config{
		Routes: s.Routes, Flights: s.Flights, Window: s.Submission.Window,
		Notify: func(assignments []airspace.Assignment) {
			for _, a := range assignments {
				seat := s.seats[a.Flight]
				sim.agents[seat.operator].Notify(int(seat.flight), a.Slot)
			}
		},
	})
	for i, policy := range made {
		sim.rules = append(sim.rules, trafficmanager.Rule{Policy: policy, Routes: s.Policies[i].Routes})
		terms := policy.Terms()
		sim.decidesEarly = append(sim.decidesEarly,
			terms.Batch > 0 && terms.Batch <= len(s.Flights) || terms.Every > 0 && terms.Every < s.Submission.Window)
	}
	return sim
}

// Log has the traffic manager tell of each event; nil stops that.
func (sim *Simulation) Log(log func(trafficmanager.Entry)) { sim.manager.Log = log }

// Draw makes the draws of a replication, counted from 1.
func (sim *Simulation) Draw(replication int) {
	sim.replication = replication
	for _, agent := range sim.agents {
		agent.Draw(sim.Seed, replication)
	}
	root := draw.Replication(sim.Seed, replication)
	root.For(draw.Lottery).Permute(sim.lottery)
	root.For(draw.Tie).Permute(sim.ties)
	for n := range sim.times {
		sim.times[n] = sim.Account(n).Submit
	}
	if sim.queued = false; sim.cast != nil {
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
	sim.engine.Reset()
	sim.queue()
	for k, s := range sim.submissions {
		if sim.scout != nil && k%scoutAhead == 0 {
			sim.engine.Schedule(engine.Moment{Time: s.time, Tie: s.tie}, engine.Event{To: sim.scout.address, Subject: int32(k)})
		}
		seat := sim.seats[s.flight]
		sim.agents[seat.operator].Plan(int(seat.flight), s.time, s.tie)
	}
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
	sim.queue()
	return int(sim.submissions[k].flight)
}
