// Package trafficmanager is the agent that owns the slots. It collects
// submissions, asks its policy, checks every answer, and notifies the operators.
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

	waiting     []policies.Request
	strips      []strip   // by flight
	thresholds  []float64 // as submitted, a row for each submission in turn
	outbox      []airspace.Assignment
	status      []status          // by flight
	latest      float64           // of the scheduled times
	alwaysOpen  airspace.RouteSet // to every flight
	received    int32
	unassigned  int     // of the flights that have submitted
	batch       int     // submissions in the present batch
	ticking     bool    // a tick is on the calendar
	tick, heard float64 // the times of that tick, and of the last submission
	fault       error
}

// A strip is what the manager looks up when a flight submits, kept small and together
// because flights come in random order.
type strip struct {
	scheduled float64
	open      airspace.RouteSet
	lottery   int32
	row       int32 // of thresholds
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
		status:     make([]status, len(config.Flights)),
		alwaysOpen: airspace.AllRoutes,
		outbox:     make([]airspace.Assignment, 0, 128),
		strips:     make([]strip, len(config.Flights)),
	}
	for n, flight := range config.Flights {
		m.strips[n] = strip{scheduled: flight.Scheduled, open: flight.Open}
		m.latest, m.alwaysOpen = max(m.latest, flight.Scheduled), m.alwaysOpen&flight.Open
	}
	m.address = e.Join(m)
	m.round = policies.Round{
		Flights: len(config.Flights),
		Flight:  func(n int) airspace.Flight { return config.Flights[n] },
		Assign:  m.assign,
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
		m.strips[n].lottery = place
	}
	clear(m.status)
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
	n, flight := s.Flight, &m.strips[s.Flight]
	if m.status[n] != silent {
		return m.submittedTwice(n)
	}
	m.status[n], flight.row = waiting, m.received
	m.received++
	m.unassigned++
	m.waiting = m.waiting[:len(m.waiting)+1] // it has room for every flight
	request := &m.waiting[len(m.waiting)-1]
	request.Flight, request.Scheduled, request.Submitted = n, flight.scheduled, m.engine.Now()
	request.Open, request.Lottery = flight.open&m.rule.Routes, int(flight.lottery)
	if m.terms.AlphaOnly {
		request.Alpha, request.Thresholds = s.Alpha, nil
	} else {
		request.Alpha, request.Thresholds = 0, m.file(s, flight.row)
	}
	if m.batch++; m.Log == nil && m.batch != m.terms.Batch && m.terms.Every == 0 {
		return nil
	}
	return m.react(request)
}

// react does whatever a submission sets off.
func (m *Manager) react(request *policies.Request) error {
	if m.Log != nil {
		m.Log(Entry{Time: m.engine.Now(), Kind: Submit, Flight: request.Flight, Alpha: request.Alpha, Thresholds: request.Thresholds})
	}
	if m.batch == m.terms.Batch {
		m.batch = 0
		if err := m.decide(m.engine.Now(), false); err != nil {
			return err
		}
	}
	if m.terms.Every > 0 {
		m.heard = m.engine.Now()
		m.setTimer(m.heard - airspace.Tolerance)
	}
	return nil
}

// Scheduled is when a flight is scheduled.
func (m *Manager) Scheduled(flight int) float64 { return m.strips[flight].scheduled }

// Revise replaces the thresholds of a flight that is still waiting.
func (m *Manager) Revise(s *airspace.Submission) {
	if m.status[s.Flight] != waiting || m.terms.AlphaOnly {
		return
	}
	if filed := m.file(s, m.strips[s.Flight].row); m.Log != nil {
		m.Log(Entry{Time: m.engine.Now(), Kind: Revise, Flight: s.Flight, Thresholds: filed})
	}
}

// file copies submitted thresholds, so that no policy holds an operator's own.
func (m *Manager) file(s *airspace.Submission, row int32) []float64 {
	told := s.Thresholds
	from, to := int(row)*len(told), int(row+1)*len(told)
	filed := m.thresholds[from:to:to]
	for r := range filed {
		filed[r] = told[r]
	}
	return filed
}
