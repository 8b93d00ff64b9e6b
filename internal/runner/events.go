package runner

import (
	"slices"

	"github.com/desim/desim/agents/trafficmanager"
	"github.com/desim/desim/internal/day"
	"github.com/desim/desim/internal/program"
	"github.com/desim/desim/internal/show/history"
)

// follow runs a policy, and hands over each event as it happens. The events may be kept.
func follow(sim *program.Simulation, policy int, run history.Run, see func(history.Event)) error {
	sim.Log(func(entry trafficmanager.Entry) { see(windowEvent(sim, run, entry)) })
	sim.LogDay(func(entry day.Entry) { see(dayEvent(sim, run, entry)) })
	defer sim.Log(nil)
	defer sim.LogDay(nil)
	return sim.Run(policy)
}

func windowEvent(sim *program.Simulation, run history.Run, entry trafficmanager.Entry) history.Event {
	event := history.Event{
		Run: run, Time: entry.Time, Kind: string(entry.Kind),
		Alpha: entry.Alpha, Thresholds: slices.Clone(entry.Thresholds), Waiting: entry.Waiting,
	}
	if entry.Kind != trafficmanager.Decide && entry.Kind != trafficmanager.Deadline {
		event.Flight, event.Operator, event.Number = sim.Flights[entry.Flight].ID, sim.Flights[entry.Flight].Operator, entry.Flight
	}
	if entry.Kind == trafficmanager.Assign {
		event.Route, event.Slot = sim.Routes[entry.Slot.Route].Name, new(entry.Slot.Time)
	}
	event.Tell(entry.Lateness)
	return event
}

func dayEvent(sim *program.Simulation, run history.Run, entry day.Entry) history.Event {
	event := history.Event{Run: run, Time: entry.Time, Clock: history.DayClock, Kind: string(entry.Kind), Holding: entry.Holding}
	if entry.Kind == day.Learn || entry.Kind == day.Plan {
		event.Clears = new(history.Clearing(entry.Clears))
		return event
	}
	event.Flight, event.Operator, event.Number = sim.Flights[entry.Flight].ID, sim.Flights[entry.Flight].Operator, entry.Flight
	switch entry.Kind {
	case day.Update, day.Cancel:
	case day.Slip:
		event.Ready = new(entry.Ready)
	default:
		event.Route, event.Slot = sim.Routes[entry.Slot.Route].Name, new(entry.Slot.Time)
	}
	return event
}
