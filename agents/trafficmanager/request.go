package trafficmanager

import (
	"fmt"

	"github.com/desim/desim/airspace"
)

// Receive files a submission as a request, and holds a round if the policy's terms call for one.
func (m *Manager) Receive(s *airspace.Submission) error {
	flight := &m.flights[s.Flight]
	if flight.status != unsubmitted {
		return fmt.Errorf("%s submitted twice", m.name(s.Flight))
	}
	m.file(flight, s)
	if m.batch++; m.batch == m.terms.Batch {
		m.batch = 0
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
func (m *Manager) file(flight *flight, s *airspace.Submission) {
	flight.status, flight.row = waiting, int32(m.received)
	m.received++

	m.waiting = m.waiting[:len(m.waiting)+1] // there is room for every flight
	request := &m.waiting[len(m.waiting)-1]
	request.Flight, request.Submitted = s.Flight, m.engine.Now()
	request.Scheduled, request.Open, request.Lottery = flight.scheduled, m.open(flight), int(flight.lottery)
	if m.terms.AlphaOnly {
		request.Alpha, request.Thresholds = s.Alpha, nil
	} else {
		request.Alpha, request.Thresholds = 0, m.filedThresholds(flight)
		copy(request.Thresholds, s.Thresholds)
	}
	if request.Lateness = nil; s.Lateness != nil {
		request.Lateness = m.fileLateness(s)
	}
	if m.timings != nil {
		request.Timing = &m.timings[s.Flight]
	}
	if m.Log != nil {
		m.Log(Entry{
			Time: request.Submitted, Kind: Submit, Flight: s.Flight,
			Alpha: request.Alpha, Thresholds: request.Thresholds, Lateness: request.Lateness,
		})
	}
}

// fileLateness keeps the public traits, and the connections if the terms ask for them.
func (m *Manager) fileLateness(s *airspace.Submission) *airspace.Lateness {
	if m.lateness == nil {
		m.lateness = make([]airspace.Lateness, len(m.flights))
	}
	filed := &m.lateness[s.Flight]
	filed.Weight, filed.Curve, filed.Connections = s.Lateness.Weight, s.Lateness.Curve, filed.Connections[:0]
	if m.terms.Connections {
		filed.Connections = append(filed.Connections, s.Lateness.Connections...)
	}
	return filed
}

// Revise replaces the thresholds of a flight that is still waiting.
func (m *Manager) Revise(s *airspace.Submission) {
	flight := &m.flights[s.Flight]
	if flight.status != waiting || m.terms.AlphaOnly {
		return
	}
	filed := m.filedThresholds(flight)
	copy(filed, s.Thresholds)
	if m.Log != nil {
		m.Log(Entry{Time: m.engine.Now(), Kind: Revise, Flight: s.Flight, Thresholds: filed})
	}
}

func (m *Manager) filedThresholds(flight *flight) []float64 {
	from := int(flight.row) * len(m.clocks)
	to := from + len(m.clocks)
	return m.thresholds[from:to:to]
}

// open is the routes that both a flight and the policy may use.
func (m *Manager) open(flight *flight) airspace.RouteSet { return flight.open & m.rule.Routes }
