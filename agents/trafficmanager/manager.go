// Package trafficmanager is the agent that owns the slots. It collects
// submissions, asks its policy, checks every answer, and notifies the operators.
package trafficmanager

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/desim/desim/airspace"
	"github.com/desim/desim/engine"
	"github.com/desim/desim/policies"
)

// Config describes a program as its traffic manager knows it.
type Config struct {
	Routes  []airspace.Route
	Flights []airspace.Flight
	Window  float64                     // submissions come from 0 until this deadline
	Notify  func([]airspace.Assignment) // tells the flights' operators, at the latest when a round ends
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

	config  Config
	engine  *engine.Engine
	address engine.AgentID
	clocks  []*airspace.SlotClock

	rule  Rule
	terms policies.Terms
	round policies.Round

	waiting    []policies.Request
	strips     []strip   // by flight
	thresholds []float64 // as submitted, a row for each submission in turn
	outbox     []airspace.Assignment
	received   int32
	unassigned int  // of the flights that have submitted
	batch      int  // submissions in the present batch
	ticking    bool // a tick is on the calendar
	fault      error
}

// A strip is all that the manager needs of one flight, kept small and together
// because flights come in random order.
type strip struct {
	scheduled float64
	open      airspace.RouteSet
	lottery   int32
	row       int32 // of thresholds
	status    status
}

type status uint8

const (
	silent status = iota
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
	m := &Manager{
		config:     config,
		engine:     e,
		waiting:    make([]policies.Request, 0, len(config.Flights)),
		thresholds: make([]float64, len(config.Flights)*len(config.Routes)),
		outbox:     make([]airspace.Assignment, 0, 128),
		strips:     make([]strip, len(config.Flights)),
	}
	for n, flight := range config.Flights {
		m.strips[n] = strip{scheduled: flight.Scheduled, open: flight.Open}
	}
	m.address = e.Join(m)
	m.round = policies.Round{
		Flight: func(n int) airspace.Flight { return config.Flights[n] },
		Assign: m.assign,
	}
	for r, route := range config.Routes {
		m.clocks = append(m.clocks, airspace.NewSlotClock(r, route.Timetable))
	}
	return m
}

// Begin frees all slots and sets the deadline. The lottery gives each flight
// its place in a random order.
func (m *Manager) Begin(rule Rule, replication int, lottery []int32) {
	m.rule, m.terms, m.received = rule, rule.Policy.Terms(), 0
	m.outbox = m.outbox[:0]
	m.round.Replication, m.round.Number = replication, 0
	m.waiting, m.unassigned, m.batch, m.ticking, m.fault = m.waiting[:0], 0, 0, false, nil
	for n, place := range lottery {
		m.strips[n].lottery, m.strips[n].status = place, silent
	}
	// Filled afresh, so that a policy which sorts them cannot mislead the next.
	m.round.Routes, m.round.Free = append(m.round.Routes[:0], m.config.Routes...), m.round.Free[:0]
	for _, clock := range m.clocks {
		clock.Reset()
		m.round.Free = append(m.round.Free, clock.Free())
	}
	m.engine.Schedule(engine.Moment{Time: m.config.Window, Phase: phase}, engine.Event{To: m.address, Kind: deadline})
}

// Receive takes a flight's submission, and passes on what the policy may know.
func (m *Manager) Receive(s *airspace.Submission) error {
	flight := &m.strips[s.Flight]
	if flight.status != silent {
		return fmt.Errorf("%s submitted twice", m.name(s.Flight))
	}
	m.waiting = m.waiting[:len(m.waiting)+1] // it has room for every flight
	request := &m.waiting[len(m.waiting)-1]
	request.Flight, request.Scheduled, request.Submitted = s.Flight, flight.scheduled, m.engine.Now()
	request.Open, request.Lottery = flight.open&m.rule.Routes, int(flight.lottery)
	if m.terms.AlphaOnly {
		request.Alpha, request.Thresholds = s.Alpha, nil
	} else {
		request.Alpha, request.Thresholds = 0, m.file(s, m.received)
	}
	flight.status, flight.row = waiting, m.received
	m.received++
	m.unassigned++
	if m.Log != nil {
		m.Log(Entry{Time: m.engine.Now(), Kind: Submit, Flight: s.Flight, Alpha: request.Alpha, Thresholds: request.Thresholds})
	}
	if m.batch++; m.batch == m.terms.Batch {
		m.batch = 0
		if err := m.decide(false); err != nil {
			return err
		}
	}
	if m.terms.Every > 0 {
		m.setTimer(m.engine.Now() - airspace.Tolerance)
	}
	return nil
}

// Waiting reports whether a flight has submitted and has no slot yet.
func (m *Manager) Waiting(flight int) bool { return m.strips[flight].status == waiting }

// Revise replaces the thresholds of a flight that is still waiting.
func (m *Manager) Revise(s *airspace.Submission) {
	if !m.Waiting(s.Flight) || m.terms.AlphaOnly {
		return
	}
	if filed := m.file(s, m.strips[s.Flight].row); m.Log != nil {
		m.Log(Entry{Time: m.engine.Now(), Kind: Revise, Flight: s.Flight, Thresholds: filed})
	}
}

// file copies submitted thresholds, so that no policy holds an operator's own.
func (m *Manager) file(s *airspace.Submission, row int32) []float64 {
	routes := len(m.clocks)
	filed := m.thresholds[int(row)*routes:][:routes:routes]
	for r := range filed {
		filed[r] = s.Thresholds[r]
	}
	return filed
}

// setTimer schedules the first tick after the given time, if it has work to do.
func (m *Manager) setTimer(after float64) {
	if m.ticking || m.unassigned == 0 {
		return
	}
	ticks := max(math.Floor(after/m.terms.Every)+1, 1)
	// Rounded so that 3 × 0.3 does not come before a submission at 0.9.
	time := math.Round(ticks*m.terms.Every*1e9) / 1e9
	if m.ticking = true; time < m.config.Window {
		m.engine.Schedule(engine.Moment{Time: max(time, m.engine.Now()), Phase: phase}, engine.Event{To: m.address, Kind: tick})
	}
}

// Handle decides at a tick or at the deadline.
func (m *Manager) Handle(event engine.Event) error {
	if event.Kind == tick {
		m.ticking = false
		err := m.decide(false)
		m.setTimer(m.engine.Now() + m.terms.Every/2)
		return err
	}
	if m.Log != nil {
		m.Log(Entry{Time: m.engine.Now(), Kind: Deadline})
	}
	if err := m.decide(true); err != nil {
		return err
	}
	if m.unassigned > 0 {
		return m.leftOut(slices.IndexFunc(m.strips, func(s strip) bool { return s.status == waiting }))
	}
	return nil
}

func (m *Manager) decide(last bool) error {
	if m.unassigned == 0 {
		return nil
	}
	m.round.Number++
	m.round.Now, m.round.Deadline, m.round.Waiting = m.engine.Now(), last, m.waiting
	if m.Log != nil {
		m.Log(Entry{Time: m.round.Now, Kind: Decide, Waiting: m.unassigned})
	}
	err := m.rule.Policy.Allocate(&m.round)
	m.notify()
	switch {
	case m.fault != nil: // even if the policy hid it
		return m.fault
	case err != nil:
		if stranded, ok := errors.AsType[*airspace.NoSlotError](err); ok {
			return fmt.Errorf("%s: %w", m.name(stranded.Flight), err)
		}
		return err
	case m.unassigned == 0:
		m.waiting = m.waiting[:0]
	default:
		m.waiting = slices.DeleteFunc(m.waiting, func(r policies.Request) bool { return !m.Waiting(r.Flight) })
	}
	return nil
}
