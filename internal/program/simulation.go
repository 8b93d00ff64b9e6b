package program

import (
	"errors"
	"fmt"

	"github.com/desim/desim/agents/operator"
	"github.com/desim/desim/agents/trafficmanager"
	"github.com/desim/desim/airspace"
	"github.com/desim/desim/engine"
	"github.com/desim/desim/internal/assign"
	"github.com/desim/desim/internal/day"
	"github.com/desim/desim/internal/draw"
	"github.com/desim/desim/internal/input"
	"github.com/desim/desim/internal/read/config"
	"github.com/desim/desim/policies"
)

// A Simulation is one worker's agents for one scenario. Draw a replication,
// then Run each policy on it and read the Outcome.
type Simulation struct {
	*Setup
	engine       engine.Engine
	agents       []*operator.Operator
	addresses    []address // by flight
	manager      *trafficmanager.Manager
	receiver     operator.Manager // of submissions: the manager, or a foresight in front of it
	day          *day.Day         // nil without one
	policy       int              // of the run under way
	rules        []trafficmanager.Rule
	decidesEarly []bool   // by policy
	players      *players // nil without a game

	replication int
	lottery     []int32 // each flight's place
	submissions submissions
	payments    []float64 // by operator: what it was charged in the last run, in all
	committed   bool      // in the last run, a submission was final
	outcome     Outcome
}

// Size is about how many bytes a simulation of the scenario takes.
func Size(s *config.Scenario) int {
	routes := len(s.Routes)
	return s.Fleet.Count * (300 + 24*routes + len(s.Policies)*(32+12*routes+assign.BytesABend*routes*mostBends(&s.Fleet)))
}

// NewSimulation wires the agents. It takes one policy for each of the scenario's.
func (s *Setup) NewSimulation(made []policies.Policy) *Simulation {
	flights := len(s.Flights)
	sim := &Simulation{
		Setup:       s,
		addresses:   make([]address, flights),
		lottery:     make([]int32, flights),
		submissions: submissions{times: make([]float64, flights), window: s.Submission.Window},
		payments:    make([]float64, len(s.operators)),
		outcome:     newOutcome(s),
	}
	sim.engine.Reserve(flights + len(s.operators) + 1)
	if s.Game != nil {
		sim.players = s.newPlayers()
	}
	join, notify := func(op operator.Config) *operator.Operator { return operator.New(&sim.engine, op) }, sim.notifier()
	if s.Day != nil {
		sim.day = sim.newDay()
		join, notify = sim.day.Join, sim.day.Assigned
	}
	for _, op := range s.operators {
		agent := join(op)
		sim.agents = append(sim.agents, agent)
		for i := range op.Flights {
			sim.addresses[op.Flights[i].Number] = address{agent, i}
		}
	}
	sim.manager = trafficmanager.New(&sim.engine, trafficmanager.Config{
		Routes: s.Routes, Flights: s.Flights, Window: s.Submission.Window,
		Assigned: notify,
		Charge:   func(flight int, amount float64) { sim.payments[s.owners[flight]] += amount },
	})
	sim.receiver = sim.manager
	for i, policy := range made {
		sim.rules = append(sim.rules, trafficmanager.Rule{Policy: policy, Routes: s.Policies[i].Routes})
		sim.decidesEarly = append(sim.decidesEarly, decidesEarly(s.Scenario, policy.Terms()))
	}
	return sim
}

// decidesEarly reports whether a policy may hold a round before the deadline.
func decidesEarly(s *config.Scenario, terms policies.Terms) bool {
	return terms.Batch > 0 && terms.Batch <= s.Fleet.Count || terms.Every > 0 && terms.Every < s.Submission.Window
}

// An address is where messages about a flight go: its operator, and its index among that operator's flights.
type address struct {
	operator *operator.Operator
	flight   int
}

// notifier passes an assignment on to the flight's operator.
func (sim *Simulation) notifier() func(int, airspace.Slot) {
	return func(flight int, slot airspace.Slot) {
		to := sim.addresses[flight]
		to.operator.Notify(to.flight, slot)
	}
}

// Log has the traffic manager tell of each event; nil stops that.
func (sim *Simulation) Log(log func(trafficmanager.Entry)) { sim.manager.Log = log }

// Draw makes the draws of a replication, counted from 1.
func (sim *Simulation) Draw(replication int) {
	sim.replication = replication
	for i, agent := range sim.agents {
		agent.Draw(sim.Seed, replication)
		sim.submissions.setDrawn(sim.numbers[i], agent.Accounts())
	}
	root := draw.Replication(sim.Seed, replication)
	sim.submissions.ties.Reset(sim.Seed, replication, len(sim.Flights))
	root.For(draw.Lottery).Permute(sim.lottery)
	if sim.day != nil {
		sim.day.Draw(sim.Seed, replication)
	}
	if sim.players != nil {
		sim.players.drawn = append(sim.players.drawn[:0], sim.submissions.times...)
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
	clear(sim.payments)
	sim.committed = sim.decidesEarly[policy]
	sim.policy = policy
	if sim.day != nil {
		sim.engine.Reset()
		return sim.day.Run(sim.Policies[policy].Day, sim.Policies[policy].Routes, sim.lottery)
	}
	if sim.submissions.planned { // every policy faces the same submissions
		sim.engine.Rewind()
	} else {
		sim.engine.Reset()
		sim.plan(nil)
		sim.engine.Keep()
		sim.submissions.planned = true
	}
	sim.openWindow()
	return sim.engine.Run()
}

// plan has operators put their submissions on the calendar: those of every flight, if submits is nil.
func (sim *Simulation) plan(submits func(flight int) bool) {
	for place, submission := range sim.submissions.inOrder() {
		if submits == nil || submits(int(submission.Index)) {
			to := sim.addresses[submission.Index]
			to.operator.Plan(to.flight, submission.Value, int32(place))
		}
	}
}

// openWindow starts the agents on a run.
func (sim *Simulation) openWindow() {
	for _, agent := range sim.agents {
		agent.Begin(sim.receiver, sim.decidesEarly[sim.policy])
	}
	sim.manager.Begin(sim.rules[sim.policy], sim.replication, sim.lottery)
}

// Account is a flight's story in the last run.
func (sim *Simulation) Account(flight int) *operator.Account {
	at := sim.addresses[flight]
	return &at.operator.Accounts()[at.flight]
}

// Thresholds are a flight's true ones.
func (sim *Simulation) Thresholds(flight int) []float64 {
	at := sim.addresses[flight]
	return at.operator.Thresholds(at.flight)
}

// Lateness is what arriving late truly costs a flight.
func (sim *Simulation) Lateness(flight int) *airspace.Lateness {
	at := sim.addresses[flight]
	return at.operator.Lateness(at.flight)
}

// Submitter is the flight that submitted k-th, from 0.
func (sim *Simulation) Submitter(k int) int { return int(sim.submissions.inOrder()[k].Index) }
