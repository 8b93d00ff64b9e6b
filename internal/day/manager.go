package day

import (
	"cmp"
	"fmt"

	"github.com/desim/desim/agents/trafficmanager"
	"github.com/desim/desim/airspace"
	"github.com/desim/desim/engine"
)

// The manager is the traffic manager, between and after its submission windows.
// It knows the slots and the forecast, and of each flight only what it has been told.
type manager struct {
	day       *Day
	self      engine.AgentID
	config    Config
	operators []carrier

	// The rest belongs to one run.
	rules       Rules
	routes      airspace.RouteSet // that the policy may use
	forecast    forecast
	flights     []flight
	ledgers     []ledger // by route
	plans       int      // made so far
	compressing bool     // a compression is on the calendar

	// Scratch.
	plan                trafficmanager.Plan
	allocated           []airspace.Assignment
	queue               []int32
	soonest, ownSoonest []float64
}

// A carrier is an operator as the manager sees it. It names a flight by its place among that operator's.
type carrier interface {
	notify(flight int) // that its slot has changed
	routeWhileExempt(flight int) (airspace.Slot, bool)
	considerRoutingOut(flight int) error
	substitute() error
	slotsChanged()
}

// A flight is the manager's record of one.
type flight struct {
	operator, index int32
	lottery         int32
	status          status
	exempt          bool
	placed          bool // it has had a slot
	slot            airspace.Slot
	ready, enRoute  float64
	holding         float64
	moves           int
}

type status uint8

const (
	inProgram status = iota // on the ground
	routedOut               // on the ground
	left
	cancelled
)

const (
	planEvent int32 = iota
	compressionEvent
)

func newManager(d *Day, config Config) *manager {
	flights := len(config.Flights)
	m := &manager{day: d, config: config, flights: make([]flight, flights), ledgers: make([]ledger, len(config.Weather.Routes))}
	m.plan.Earliest, m.plan.EnRoute = make([]float64, flights), make([]float64, flights)
	m.self = d.engine.Join(m)
	return m
}

func (m *manager) admit(operator carrier, flights []int) {
	for i, n := range flights {
		m.flights[n].operator, m.flights[n].index = int32(len(m.operators)), int32(i)
	}
	m.operators = append(m.operators, operator)
}

func (m *manager) begin(rules Rules, routes airspace.RouteSet, lottery []int32) {
	m.rules, m.routes, m.forecast = rules, routes, forecast{clears: m.config.Weather.Clears}
	m.plans, m.compressing = 0, false
	for n, f := range m.flights {
		m.flights[n] = flight{operator: f.operator, index: f.index, lottery: lottery[n], ready: m.config.Flights[n].Scheduled}
	}
	m.day.engine.Schedule(engine.Moment{Time: m.config.Issued, Phase: planPhase}, engine.Event{To: m.self, Kind: planEvent})
}

// Handle issues or revises the program, or compresses it.
func (m *manager) Handle(event engine.Event) error {
	if event.Kind == planEvent {
		return m.allocate()
	}
	m.compressing = false
	return m.compressAndSubstitute()
}

func (m *manager) now() float64 { return m.day.engine.Now() }

func (m *manager) issued() bool { return m.plans > 0 }

// learn takes in the true time at which the weather clears, for the next plan.
func (m *manager) learn(clears float64) {
	m.forecast.learnt, m.forecast.truth = true, clears
	m.day.log(Entry{Time: m.now(), Kind: Learn, Clears: clears})
}

// earliest is the time of the first slot that a flight on the ground can make.
func (m *manager) earliest(f *flight) float64 { return max(f.ready, m.now()+f.enRoute) }

// bySlot orders flights by the times of their slots, with ties by the lottery.
func (m *manager) bySlot(a, b int32) int {
	if x, y := m.flights[a].slot.Time, m.flights[b].slot.Time; x != y {
		return cmp.Compare(x, y)
	}
	return cmp.Compare(m.flights[a].lottery, m.flights[b].lottery)
}

// with lists the flights of one status, in the scratch queue.
func (m *manager) with(status status) []int32 {
	m.queue = m.queue[:0]
	for n := range m.flights {
		if m.flights[n].status == status {
			m.queue = append(m.queue, int32(n))
		}
	}
	return m.queue
}

func (m *manager) stranded(n int) error {
	return fmt.Errorf("flight %q: %w", m.config.Flights[n].ID, &airspace.NoSlotError{Flight: n})
}
