package trafficmanager

import (
	"fmt"

	"github.com/desim/desim/airspace"
	"github.com/desim/desim/policies"
)

// Receive files a submission as a request, and holds a round if the policy's terms call for one.
func (m *Manager) Receive(s *airspace.Submission) error {
	if m.flights[s.Flight].status != unsubmitted {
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
	flight := &m.flights[s.Flight]
	flight.status, flight.row = waiting, int32(m.received)
	m.received++

	m.waiting = append(m.waiting, policies.Request{})
	request := &m.waiting[len(m.waiting)-1]
	request.Flight, request.Submitted = s.Flight, m.engine.Now()
	request.Scheduled, request.Open, request.Lottery = flight.scheduled, flight.open, int(flight.lottery)
	if m.terms.AlphaOnly {
		request.Alpha = s.Alpha
	} else {
		request.Thresholds = m.filedThresholds(flight)
		copy(request.Thresholds, s.Thresholds)
	}
	return request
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

func (m *Manager) filedThresholds(f *flight) []float64 {
	from := int(f.row) * len(m.clocks)
	to := from + len(m.clocks)
	return m.thresholds[from:to:to]
}
