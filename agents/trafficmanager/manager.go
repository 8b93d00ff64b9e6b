// Package trafficmanager is the agent that owns the slots. It files each
// submission as a request, asks its policy in rounds, checks every assignment,
// and notifies the operator.
package trafficmanager

import (
	"github.com/desim/desim/airspace"
	"github.com/desim/desim/engine"
	"github.com/desim/desim/policies"
)

// Config describes a program as its traffic manager knows it.
type Config struct {
	Routes  []airspace.Route
	Flights []airspace.Flight
	Window  float64 // submissions come from 0 until this deadline
	// Assigned notifies a flight's operator of its slot, as soon as it is assigned.
	Assigned func(flight int, slot airspace.Slot)
	// Notify stands in for a nil Assigned. The slice is valid only during the call.
	//
	// Deprecated: set Assigned.
	Notify func([]airspace.Assignment)
	// Charge, if not nil, is told of each payment that the policy asks of a flight's operator.
	Charge func(flight int, amount float64)
}

// A Rule is a policy, with the routes that it may use.
type Rule struct {
	Policy policies.Policy
	Routes airspace.RouteSet
}

// A Manager is the agent.
type Manager struct {
	// Log, if not nil, is told of everything that happens.
	Log func(Entry)

	config Config
	engine *engine.Engine
	self   engine.AgentID
	posted posted

	// The rest belongs to one run.
	rule       Rule
	terms      policies.Terms
	clocks     []airspace.SlotClock // by route
	flights    []flight
	received   int                 // how many have submitted
	assigned   int                 // how many of those have a slot
	batch      int                 // how many since the last full batch
	waiting    []policies.Request  // the requests that have no slot
	thresholds []float64           // which the requests point into: a row for each, as received
	lateness   []airspace.Lateness // likewise, by flight
	timings    []policies.Timing   // likewise; nil without a Plan
	round      policies.Round
	timer      timer
	refusal    error // the first assignment refused
}

// A flight is the manager's record of one.
type flight struct {
	scheduled float64
	open      airspace.RouteSet
	lottery   int32
	row       int32 // of thresholds
	status    status
}

type status uint8

const (
	unsubmitted status = iota
	waiting
	assigned
)

// The manager's events come in a phase of their own, so that whatever operators
// send at the same instant is in time.
const phase = 2

const (
	tick int32 = iota
	deadline
)

// New adds a traffic manager to the engine.
func New(e *engine.Engine, config Config) *Manager {
	flights := len(config.Flights)
	config.adaptNotify()
	m := &Manager{
		config:     config,
		engine:     e,
		flights:    make([]flight, flights),
		waiting:    make([]policies.Request, 0, flights),
		thresholds: make([]float64, flights*len(config.Routes)),
	}
	for r, route := range config.Routes {
		m.clocks = append(m.clocks, *airspace.NewSlotClock(r, route.Timetable))
	}
	for n, public := range config.Flights {
		m.flights[n] = flight{scheduled: public.Scheduled, open: public.Open}
	}
	m.self = e.Join(m)
	m.round = policies.Round{
		Flights: flights,
		Flight:  func(n int) airspace.Flight { return config.Flights[n] },
		Assign:  m.assign,
		Charge:  m.charge,
	}
	return m
}

// Begin frees all slots and sets the deadline. The lottery gives each flight
// its place in a random order.
func (m *Manager) Begin(rule Rule, replication int, lottery []int32) {
	m.rule, m.terms = rule, rule.Policy.Terms()
	m.round.Replication, m.round.Number = replication, 0
	m.received, m.assigned, m.batch, m.waiting, m.timer, m.refusal = 0, 0, 0, m.waiting[:0], timer{}, nil
	flights := m.flights
	for n := range flights {
		flights[n].status = unsubmitted
		if n < len(lottery) {
			flights[n].lottery = lottery[n]
		}
	}
	// Filled afresh, so that a policy which sorts them cannot mislead the next.
	m.round.Routes, m.round.Free = append(m.round.Routes[:0], m.config.Routes...), m.round.Free[:0]
	for r := range m.clocks {
		m.clocks[r].Reset()
		m.round.Free = append(m.round.Free, m.clocks[r].Free())
	}
	m.posted.schedule()
	m.engine.Schedule(engine.Moment{Time: m.config.Window, Phase: phase}, engine.Event{To: m.self, Kind: deadline})
}

// Handle holds a round, at a tick of the policy's timer or at the deadline.
func (m *Manager) Handle(event engine.Event) error {
	if event.Kind == tick {
		return m.atTick()
	}
	return m.atDeadline()
}
