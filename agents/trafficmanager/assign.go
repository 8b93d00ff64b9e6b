package trafficmanager

import (
	"cmp"
	"errors"
	"fmt"
	"math"

	"github.com/desim/desim/airspace"
)

var (
	errNotWaiting  = errors.New("the flight is not waiting for a slot")
	errNoSuchRoute = errors.New("there is no such route")
	errClosed      = errors.New("the route is not open to the flight")
	errEarly       = errors.New("the slot is before the flight's scheduled time")
)

// assign is Round.Assign: it checks and takes the slot, and notifies the flight's operator.
func (m *Manager) assign(n int, slot airspace.Slot) error {
	if n < 0 || n >= len(m.flights) || m.flights[n].status != waiting {
		return m.refuse(n, slot, errNotWaiting)
	}
	flight := &m.flights[n]
	switch {
	case slot.Route < 0 || slot.Route >= len(m.clocks):
		return m.refuse(n, slot, errNoSuchRoute)
	case !m.open(flight).Has(slot.Route):
		return m.refuse(n, slot, errClosed)
	case slot.Time < flight.scheduled-airspace.Tolerance:
		return m.refuse(n, slot, errEarly)
	}
	if err := m.clocks[slot.Route].Take(slot); err != nil { // it must exist, and be free
		return m.refuse(n, slot, err)
	}
	flight.status = assigned
	m.assigned++
	if slot.Time <= flight.scheduled+airspace.Tolerance {
		slot.Time = flight.scheduled // a slot at 3 × 0.1 is on time for a flight at 0.3
	}
	if m.Log != nil {
		m.Log(Entry{Time: m.round.Now, Kind: Assign, Flight: n, Slot: slot})
	}
	m.config.Assigned(n, slot)
	return nil
}

func (m *Manager) refuse(n int, slot airspace.Slot, reason error) error {
	route := fmt.Sprint("number ", slot.Route)
	if slot.Route >= 0 && slot.Route < len(m.clocks) {
		route = m.config.Routes[slot.Route].Name
	}
	err := fmt.Errorf("%s was given a slot at minute %v on route %s, but %w", m.name(n), slot.Time, route, reason)
	m.refusal = cmp.Or(m.refusal, err)
	return err
}

func (m *Manager) name(n int) string {
	if n < 0 || n >= len(m.flights) {
		return fmt.Sprint("unknown flight number ", n)
	}
	return fmt.Sprintf("flight %q", m.config.Flights[n].ID)
}

// charge is Round.Charge.
func (m *Manager) charge(n int, amount float64) {
	switch {
	case n < 0 || n >= len(m.flights) || !m.terms.Charges || math.IsNaN(amount) || math.IsInf(amount, 0):
		m.refusal = cmp.Or(m.refusal, fmt.Errorf("%s was charged %v; a charge needs a known flight, a finite amount and Terms.Charges", m.name(n), amount))
	case m.config.Charge != nil:
		m.config.Charge(n, amount)
	}
}
