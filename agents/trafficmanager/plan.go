package trafficmanager

import (
	"github.com/desim/desim/airspace"
	"github.com/desim/desim/policies"
)

// A Plan is how things stand when a window opens during the day of a program.
type Plan struct {
	Routes []airspace.Route // with the slots that the manager expects
	Taken  []airspace.Slot  // by flights that have left
	// By flight: the time of the first slot that it can make, and its minutes from the gate to that slot's place.
	Earliest, EnRoute []float64
}

// Follow puts a plan in the place of the routes and scheduled times of the Config.
// Call it after each Begin, once it has been called at all.
func (m *Manager) Follow(plan *Plan) error {
	copy(m.round.Routes, plan.Routes)
	for r, route := range plan.Routes {
		m.clocks[r] = *airspace.NewSlotClock(r, route.Timetable)
	}
	for _, slot := range plan.Taken {
		if err := m.clocks[slot.Route].Take(slot); err != nil {
			return err
		}
	}
	m.timings = m.timings[:0]
	for n := range m.flights {
		m.flights[n].scheduled = plan.Earliest[n]
		m.timings = append(m.timings, policies.Timing{Timetabled: m.config.Flights[n].Scheduled, EnRoute: plan.EnRoute[n]})
	}
	return nil
}
