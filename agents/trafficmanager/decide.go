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

// setTimer schedules the first tick after the given time, if it has work to do.
func (m *Manager) setTimer(after float64) {
	if m.ticking || m.unassigned == 0 {
		return
	}
	ticks := max(math.Floor(after/m.terms.Every)+1, 1)
	m.tick = math.Round(ticks*m.terms.Every*1e9) / 1e9 // so that 3 × 0.3 shows as 0.9
	// It fires a hair late, so that a submission at the same instant is in time however each was rounded.
	fires := max(ticks*m.terms.Every+airspace.Tolerance, m.engine.Now())
	if m.ticking = true; fires < m.config.Window {
		m.engine.Schedule(engine.Moment{Time: fires, Phase: phase}, engine.Event{To: m.address, Kind: tick})
	}
}

// Handle decides at a tick or at the deadline.
func (m *Manager) Handle(event engine.Event) error {
	if event.Kind == tick {
		m.ticking = false
		err := m.decide(max(m.tick, m.heard), false)
		m.setTimer(m.engine.Now() + m.terms.Every/2)
		return err
	}
	if m.Log != nil {
		m.Log(Entry{Time: m.engine.Now(), Kind: Deadline})
	}
	if err := m.decide(m.engine.Now(), true); err != nil {
		return err
	}
	if m.unassigned > 0 {
		return m.leftOut(slices.Index(m.status, waiting))
	}
	return nil
}

func (m *Manager) decide(now float64, last bool) error {
	if m.unassigned == 0 {
		return nil
	}
	m.round.Number++
	m.round.Now, m.round.Deadline, m.round.Waiting = now, last, m.waiting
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
		m.waiting = slices.DeleteFunc(m.waiting, func(r policies.Request) bool { return m.status[r.Flight] != waiting })
	}
	return nil
}
