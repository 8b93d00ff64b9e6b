package day

import (
	"fmt"
	"slices"

	"github.com/desim/desim/airspace"
	"github.com/desim/desim/engine"
	"github.com/desim/desim/internal/input"
)

// MaxRevisions is the most that one run may have.
const MaxRevisions = 20_000

// allocate issues the program, or revises it: the manager plans, and the policy places the flights on the ground.
func (m *manager) allocate() error {
	if m.issued() && len(m.with(inProgram)) == 0 {
		return nil
	}
	if m.plans > MaxRevisions {
		return input.Bad(fmt.Errorf("day.revise: flights are still on the ground after %d revisions, the limit; revise less often", MaxRevisions))
	}
	clears := m.forecast.quantile(m.rules.Plan, m.now()+m.config.Weather.Warning)
	m.day.log(Entry{Time: m.now(), Kind: Plan, Clears: clears})
	m.plan.Routes, m.plan.Taken = m.config.Weather.RoutesIf(clears), m.plan.Taken[:0]
	for r, route := range m.plan.Routes {
		m.ledgers[r].reset(r, route.Timetable)
	}
	keepSlots := m.keepSlotsForThoseLeft
	if !m.issued() {
		keepSlots = m.exempt
	}
	for _, step := range [...]func() error{keepSlots, m.holdWindow, m.askToRouteOut, m.askToSubstitute} {
		if err := step(); err != nil {
			return err
		}
	}
	if m.rules.Revise > 0 {
		next := m.config.Issued + float64(m.plans)*m.rules.Revise
		m.day.engine.Schedule(engine.Moment{Time: next, Phase: planPhase}, engine.Event{To: m.self, Kind: planEvent})
	}
	return nil
}

// exempt finds the flights that left before the program was issued. In order of arrival, each picks its route.
func (m *manager) exempt() error {
	for n := range m.flights {
		if f := &m.flights[n]; f.status == inProgram && f.ready-f.enRoute < m.now()-airspace.Tolerance {
			f.status, f.exempt, f.slot.Time = left, true, f.ready
		}
	}
	flights := m.with(left)
	slices.SortFunc(flights, m.bySlot)
	for _, n := range flights {
		f := &m.flights[n]
		slot, found := m.operators[f.operator].routeWhileExempt(int(f.index))
		if !found {
			return m.stranded(int(n))
		}
		if err := m.take(int(n), slot, f.ready); err != nil {
			return err
		}
		f.slot.Route = slot.Route
		m.plan.Taken = append(m.plan.Taken, slot)
		m.day.log(Entry{Time: m.now(), Kind: Exempt, Flight: int(n), Slot: f.slot})
	}
	return nil
}

// keepSlotsForThoseLeft gives the flights that have left the new plan's slots, in order of arrival.
func (m *manager) keepSlotsForThoseLeft() error {
	return m.pass(m.plan.Routes, func(n int32, slot airspace.Slot) {
		m.plan.Taken = append(m.plan.Taken, slot)
		m.enter(n, slot)
	})
}

// holdWindow has the flights on the ground submit, and the policy allocate them.
func (m *manager) holdWindow() error {
	for n := range m.flights {
		m.plan.Earliest[n], m.plan.EnRoute[n] = m.earliest(&m.flights[n]), m.flights[n].enRoute
	}
	m.allocated = m.allocated[:0]
	if err := m.config.Window(&m.plan, func(n int) bool { return m.flights[n].status == inProgram }); err != nil {
		return err
	}
	m.plans++
	for _, a := range m.allocated { // which the window has checked
		m.enter(int32(a.Flight), a.Slot)
		m.record(a.Flight, a.Slot)
	}
	for r := range m.ledgers {
		m.ledgers[r].sort()
	}
	for _, operator := range m.operators {
		operator.slotsChanged()
	}
	return nil
}

// enter appends a slot to its route's ledger.
func (m *manager) enter(n int32, slot airspace.Slot) {
	if l := &m.ledgers[slot.Route]; !l.timetable.Unlimited() {
		l.held = append(l.held, heldSlot{slot, m.flights[n].operator, n})
	}
}

// askToRouteOut has the flights on the ground decide one by one, the earliest slot as it then stands first.
func (m *manager) askToRouteOut() error {
	if !m.rules.RouteOut {
		return nil
	}
	undecided := m.with(inProgram)
	slices.SortFunc(undecided, m.bySlot)
	for len(undecided) > 0 {
		f := &m.flights[undecided[0]]
		undecided = undecided[1:]
		if err := m.operators[f.operator].considerRoutingOut(int(f.index)); err != nil {
			return err
		}
		if f.status == routedOut && m.rules.CompressNow {
			if err := m.compress(); err != nil {
				return err
			}
			slices.SortFunc(undecided, m.bySlot)
		}
	}
	return nil
}

func (m *manager) askToSubstitute() error {
	for _, operator := range m.operators {
		if err := operator.substitute(); err != nil {
			return err
		}
	}
	return nil
}
