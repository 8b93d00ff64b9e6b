package trafficmanager

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/desim/desim/airspace"
	"github.com/desim/desim/engine"
)

// decide holds a round: it asks the policy to allocate the flights that are waiting.
func (m *Manager) decide(now float64, last bool) error {
	if len(m.waiting) == 0 {
		return nil
	}
	m.round.Number++
	m.round.Now, m.round.Deadline, m.round.Waiting = now, last, slices.Clip(m.waiting)
	if m.Log != nil {
		m.Log(Entry{Time: now, Kind: Decide, Waiting: len(m.waiting)})
	}
	if err := m.rule.Policy.Allocate(&m.round); err != nil || m.refusal != nil {
		return m.failure(err)
	}
	left := m.waiting[:0]
	for i := 0; i < len(m.waiting) && len(left) < m.received-m.assigned; i++ {
		if m.flights[m.waiting[i].Flight].status == waiting {
			left = append(left, m.waiting[i])
		}
	}
	m.waiting = left
	return nil
}

// failure says why a round failed, even if the policy hid a refusal.
func (m *Manager) failure(err error) error {
	if m.refusal != nil {
		return m.refusal
	}
	if stranded, ok := errors.AsType[*airspace.NoSlotError](err); ok {
		return fmt.Errorf("%s: %w", m.name(stranded.Flight), err)
	}
	return err
}

// atDeadline holds the last round, after which every flight must have a slot.
func (m *Manager) atDeadline() error {
	if m.Log != nil {
		m.Log(Entry{Time: m.engine.Now(), Kind: Deadline})
	}
	if err := m.decide(m.engine.Now(), true); err != nil {
		return err
	}
	if len(m.waiting) > 0 {
		return m.leftOut(slices.IndexFunc(m.flights, func(f flight) bool { return f.status == waiting }))
	}
	return nil
}

// leftOut tells a flight that had nowhere to go from one that the policy forgot.
func (m *Manager) leftOut(n int) error {
	flight := &m.flights[n]
	for r := range m.clocks {
		if _, free := m.clocks[r].Free().Earliest(flight.scheduled); free && m.open(flight).Has(r) {
			return fmt.Errorf("%s was left without a slot at the deadline, though one was free", m.name(n))
		}
	}
	return fmt.Errorf("%s: %w", m.name(n), &airspace.NoSlotError{Flight: n})
}

// A timer calls the rounds of a policy that decides every so many minutes.
type timer struct {
	set                  bool
	tick, lastSubmission float64
}

// setTimer schedules the first tick after the given time, if it has work to do.
func (m *Manager) setTimer(after float64) {
	if m.timer.set || len(m.waiting) == 0 {
		return
	}
	due := max(math.Floor(after/m.terms.Every)+1, 1) * m.terms.Every
	m.timer.set, m.timer.tick = true, math.Round(due*1e9)/1e9 // so that 3 × 0.3 shows as 0.9
	// It fires a hair late, so that a submission at the same instant is in time however each was rounded.
	if fires := max(due+airspace.Tolerance, m.engine.Now()); fires < m.config.Window {
		m.engine.Schedule(engine.Moment{Time: fires, Phase: phase}, engine.Event{To: m.self, Kind: tick})
	}
}

func (m *Manager) atTick() error {
	m.timer.set = false
	err := m.decide(max(m.timer.tick, m.timer.lastSubmission), false)
	m.setTimer(m.engine.Now() + m.terms.Every/2)
	return err
}
