package trafficmanager

import (
	"errors"
	"fmt"

	"github.com/desim/desim/airspace"
)

var (
	errNotWaiting  = errors.New("the flight is not waiting for a slot")
	errNoSuchRoute = errors.New("there is no such route")
	errClosed      = errors.New("the route is not open to the flight")
	errEarly       = errors.New("the slot is before the flight's scheduled time")
)

// assign is the policy's only way to take a slot.
func (m *Manager) assign(flight int, slot airspace.Slot) error {
	if err := m.take(flight, slot); err != nil {
		return m.refuse(flight, slot, err)
	}
	m.status[flight] = assigned
	m.unassigned--
	// A slot at 3 × 0.1 is on time for a flight at 0.3.
	if scheduled := m.config.Flights[flight].Scheduled; slot.Time <= scheduled+airspace.Tolerance {
		slot.Time = scheduled
	}
	if m.Log != nil {
		m.Log(Entry{Time: m.engine.Now(), Kind: Assign, Flight: flight, Slot: slot})
	}
	m.config.Notify(airspace.Assignment{Flight: flight, Slot: slot})
	return nil
}

func (m *Manager) take(flight int, slot airspace.Slot) error {
	switch {
	case flight < 0 || flight >= len(m.status) || m.status[flight] != waiting:
		return errNotWaiting
	case slot.Route < 0 || slot.Route >= len(m.clocks):
		return errNoSuchRoute
	case !(m.config.Flights[flight].Open & m.rule.Routes).Has(slot.Route):
		return errClosed
	case slot.Time < m.config.Flights[flight].Scheduled-airspace.Tolerance:
		return errEarly
	}
	return m.clocks[slot.Route].Take(slot)
}

func (m *Manager) refuse(flight int, slot airspace.Slot, reason error) error {
	route := fmt.Sprint("number ", slot.Route)
	if slot.Route >= 0 && slot.Route < len(m.clocks) {
		route = m.config.Routes[slot.Route].Name
	}
	err := fmt.Errorf("%s was given a slot at minute %v on route %s, but %w", m.name(flight), slot.Time, route, reason)
	if m.fault == nil {
		m.fault = err
	}
	return err
}

// leftOut tells a flight that had nowhere to go from one that the policy forgot.
func (m *Manager) leftOut(n int) error {
	flight := &m.config.Flights[n]
	for r, clock := range m.clocks {
		if _, free := clock.Free().Earliest(flight.Scheduled); free && (flight.Open & m.rule.Routes).Has(r) {
			return fmt.Errorf("%s was left without a slot at the deadline, though one was free", m.name(n))
		}
	}
	return fmt.Errorf("%s: %w", m.name(n), &airspace.NoSlotError{Flight: n})
}

func (m *Manager) name(flight int) string {
	if flight < 0 || flight >= len(m.config.Flights) {
		return fmt.Sprint("unknown flight number ", flight)
	}
	return fmt.Sprintf("flight %q", m.config.Flights[flight].ID)
}
