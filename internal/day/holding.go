package day

import (
	"slices"

	"github.com/desim/desim/airspace"
)

// pass takes the flights that have left through some routes, in order of arrival.
// Each has the earliest slot of its route that is free and not before its arrival.
func (m *manager) pass(routes []airspace.Route, passes func(flight int32, slot airspace.Slot)) error {
	clocks := make([]*airspace.SlotClock, len(routes))
	for r, route := range routes {
		clocks[r] = airspace.NewSlotClock(r, route.Timetable)
	}
	flights := m.with(left)
	slices.SortFunc(flights, m.bySlot)
	for _, n := range flights {
		arrival := m.flights[n].slot
		slot, found := clocks[arrival.Route].Free().Earliest(arrival.Time)
		if !found || clocks[arrival.Route].Take(slot) != nil {
			return m.stranded(int(n))
		}
		passes(n, slot)
	}
	return nil
}

// hold ends the day: a flight that arrives before its true slot waits for it in the air.
func (m *manager) hold(truth []airspace.Route) error {
	return m.pass(truth, func(n int32, slot airspace.Slot) {
		if f := &m.flights[n]; slot.Time > f.slot.Time+airspace.Tolerance {
			f.holding = slot.Time - f.slot.Time
			m.day.log(Entry{Time: f.slot.Time, Kind: Hold, Flight: int(n), Slot: slot, Holding: f.holding})
		}
	})
}
