package day

import (
	"errors"
	"fmt"
	"math"

	"github.com/desim/desim/airspace"
	"github.com/desim/desim/engine"
)

var (
	errNotOnGround = errors.New("the flight is not on the ground")
	errLeftProgram = errors.New("the flight has left the program")
	errClosed      = errors.New("the route is not open to the flight")
	errEarly       = errors.New("the flight cannot make the slot")
)

// move checks a flight's change of slot, makes it, and notifies its operator. The old slot stays open.
func (m *manager) move(n int, slot airspace.Slot, why EntryKind) error {
	f := &m.flights[n]
	switch {
	case f.status != inProgram && f.status != routedOut:
		return m.refuse(n, slot, errNotOnGround)
	case f.status == routedOut && (why != Rebook || slot.Route != f.slot.Route):
		return m.refuse(n, slot, errLeftProgram)
	}
	m.giveUp(n)
	if err := m.take(n, slot, m.earliest(f)); err != nil {
		return err
	}
	if why == RouteOut {
		f.status = routedOut
	}
	m.record(n, slot)
	m.day.log(Entry{Time: m.now(), Kind: why, Flight: n, Slot: f.slot})
	return nil
}

// swap makes an operator's moves among its own slots, all at once.
func (m *manager) swap(moves []airspace.Assignment) error {
	for _, a := range moves {
		m.giveUp(a.Flight)
	}
	for _, a := range moves {
		if err := m.move(a.Flight, a.Slot, Substitute); err != nil {
			return err
		}
	}
	return nil
}

// take checks that a slot is on a route open to the flight and is not early. The
// ledger checks that it exists, and is free or the operator's own open one.
func (m *manager) take(n int, slot airspace.Slot, earliest float64) error {
	var err error
	switch {
	case slot.Route < 0 || slot.Route >= len(m.ledgers) || !m.config.Flights[n].Open.Has(slot.Route):
		err = errClosed
	case slot.Time < earliest-airspace.Tolerance:
		err = errEarly
	default:
		err = m.ledgers[slot.Route].take(slot, m.flights[n].operator, int32(n))
	}
	if err != nil {
		return m.refuse(n, slot, err)
	}
	return nil
}

func (m *manager) refuse(n int, slot airspace.Slot, reason error) error {
	return fmt.Errorf("at minute %v, flight %q was moved to a slot at minute %v, but %w", m.now(), m.config.Flights[n].ID, slot.Time, reason)
}

// record notes a flight's slot, and notifies its operator if that has changed.
func (m *manager) record(n int, slot airspace.Slot) {
	f := &m.flights[n]
	if earliest := m.earliest(f); slot.Time <= earliest+airspace.Tolerance {
		slot.Time = earliest // a slot at 3 × 0.1 is on time for a flight at 0.3
	}
	if f.placed && (slot.Route != f.slot.Route || math.Abs(slot.Time-f.slot.Time) > airspace.Tolerance) {
		f.moves++
	}
	changed := !f.placed || slot != f.slot
	if f.slot, f.placed = slot, true; changed {
		m.operators[f.operator].notify(int(f.index))
	}
}

// giveUp opens a flight's slot, which stays its operator's until a compression or a revision.
func (m *manager) giveUp(n int) {
	f := &m.flights[n]
	if !f.placed {
		return
	}
	m.ledgers[f.slot.Route].giveUp(f.slot, int32(n))
	if every := m.rules.CompressEvery; every > 0 && !m.compressing {
		due := m.config.Issued + max(math.Ceil((m.now()-m.config.Issued-airspace.Tolerance)/every), 1)*every
		m.compressing = true
		m.day.engine.Schedule(engine.Moment{Time: max(due, m.now()), Phase: compressionPhase}, engine.Event{To: m.self, Kind: compressionEvent})
	}
}

// expect takes a flight's time from the gate to its slot's place, which is public.
func (m *manager) expect(n int, enRoute float64) { m.flights[n].enRoute = enRoute }

func (m *manager) cancel(n int) {
	m.giveUp(n)
	m.flights[n].status = cancelled
	m.day.log(Entry{Time: m.now(), Kind: Cancel, Flight: n})
}

func (m *manager) slip(n int, ready float64) {
	m.flights[n].ready = ready
	m.day.log(Entry{Time: m.now(), Kind: Slip, Flight: n, Ready: ready})
}

// afterUpdate fills any open slots, if the rules say to do so at once.
func (m *manager) afterUpdate() error {
	if !m.rules.CompressNow {
		return nil
	}
	return m.compressAndSubstitute()
}

func (m *manager) leave(n int) {
	f := &m.flights[n]
	f.status = left
	m.day.log(Entry{Time: f.slot.Time - f.enRoute, Kind: Leave, Flight: n, Slot: f.slot})
}
