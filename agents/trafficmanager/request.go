package trafficmanager

import (
	"fmt"

	"github.com/desim/desim/airspace"
	"github.com/desim/desim/policies"
)

// Receive files a submission as a request, and holds a round if the policy's terms call for one.
func (m *Manager) Receive(s *airspace.Submission) error {
	if m.status[s.Flight] != unsubmitted {
		return fmt.Errorf("%s submitted twice", m.name(s.Flight))
	}
	request := m.file(s)
	if m.Log != nil {
		m.Log(Entry{Time: request.Submitted, Kind: Submit, Flight: s.Flight, Alpha: request.Alpha, Thresholds: request.Thresholds})
	}
	if m.terms.Batch > 0 && m.received%m.terms.Batch == 0 {
		if err := m.decide(m.engine.Now(), false); err != nil {
			return err
		}
	}
	if m.terms.Every > 0 {
		m.timer.lastSubmission = m.engine.Now()
		m.setTimer(m.engine.Now() - airspace.Tolerance)
	}
	return nil
}

// file adds a waiting request, which holds only what the policy's terms ask to be told.
func (m *Manager) file(s *airspace.Submission) *policies.Request {
	flight := &m.config.Flights[s.Flight]
	m.status[s.Flight] = waiting
	m.received++

	m.waiting = m.waiting[:len(m.waiting)+1] // there is room for every flight
	request := &m.waiting[len(m.waiting)-1]
	request.Flight, request.Submitted = s.Flight, m.engine.Now()
	request.Scheduled, request.Open, request.Lottery = flight.Scheduled, m.open(flight), int(m.lottery[s.Flight])
	if m.terms.AlphaOnly {
		request.Alpha, request.Thresholds = s.Alpha, nil
	} else {
		request.Alpha, request.Thresholds = 0, m.filedThresholds(s.Flight)
		copy(request.Thresholds, s.Thresholds)
	}
	return request
}

// Revise replaces the thresholds of a flight that is still waiting.
func (m *Manager) Revise(s *airspace.Submission) {
	if m.status[s.Flight] != waiting || m.terms.AlphaOnly {
		return
	}
	filed := m.filedThresholds(s.Flight)
	copy(filed, s.Thresholds)
	if m.Log != nil {
		m.Log(Entry{Time: m.engine.Now(), Kind: Revise, Flight: s.Flight, Thresholds: filed})
	}
}

func (m *Manager) filedThresholds(flight int) []float64 {
	from := flight * len(m.clocks)
	to := from + len(m.clocks)
	return m.thresholds[from:to:to]
}

// open is the routes that both a flight and the policy may use.
func (m *Manager) open(flight *airspace.Flight) airspace.RouteSet { return flight.Open & m.rule.Routes }
