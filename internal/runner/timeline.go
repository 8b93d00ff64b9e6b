package runner

import (
	"math"

	"github.com/desim/desim/agents/trafficmanager"
	"github.com/desim/desim/airspace"
	"github.com/desim/desim/internal/day"
	"github.com/desim/desim/internal/program"
	"github.com/desim/desim/internal/show/history"
)

// addToTimeline runs a policy, and keeps what happened.
func (r *recorder) addToTimeline(run history.Run, policy int) error {
	sim, b := r.sim, r.block
	c := chronicle{sim: sim, room: history.MaxEvents / len(sim.Policies)}
	var err error
	switch {
	case sim.Day != nil:
		c.held = make([]heldSlot, len(sim.Flights))
		fallthrough
	case 2*len(sim.Flights) <= c.room: // each submits, and is assigned
		err = follow(sim, policy, run, c.see)
	default:
		err = sim.Run(policy)
	}
	if err != nil {
		return err
	}
	if policy == 0 {
		b.timeline = newTimeline(sim, b.point, run.Replication)
	}
	assignments := make([]history.Assignment, len(sim.Flights))
	for n := range assignments {
		account, story := sim.Account(n), sim.Story(n)
		assignments[n] = history.Assignment{
			Route: account.Route, Slot: account.Slot, Cost: account.Cost,
			Cancelled: story.Cancelled, Exempt: story.Exempt, Holding: story.Holding,
		}
	}
	t := b.timeline
	t.Policies, t.Assignments, t.Events = append(t.Policies, run.Policy), append(t.Assignments, assignments), append(t.Events, c.events)
	if t.Day != nil {
		t.Day.Plans, t.Day.Moves = append(t.Day.Plans, c.plans), append(t.Day.Moves, c.moves)
	}
	return nil
}

func newTimeline(sim *program.Simulation, point, replication int) *history.Timeline {
	t := &history.Timeline{Point: point, Replication: replication, Clock: sim.Clock, Window: sim.Submission.Window, Routes: sim.Routes, Flights: sim.Flights}
	if sim.Day != nil {
		t.Routes = sim.Day.Weather.RoutesIf(sim.Clears())
		t.Day = &history.Day{Issued: sim.Day.Issued, Clears: sim.Clears(), EnRoute: make([]float64, len(sim.Flights))}
		for n := range sim.Flights {
			t.Day.EnRoute[n] = sim.Story(n).EnRoute
		}
	}
	return t
}

// A chronicle keeps one run's events if they fit, and its plans and moves in any case.
type chronicle struct {
	sim    *program.Simulation
	room   int // for further events
	events []history.Event
	plans  []history.Plan
	moves  []history.Move
	held   []heldSlot // by flight; nil without a day
}

type heldSlot struct {
	route string
	time  *float64 // nil until it has one
}

func (c *chronicle) see(event history.Event) {
	if c.room--; c.room >= 0 {
		c.events = append(c.events, event)
	} else {
		c.events = nil
	}
	if c.held == nil {
		return
	}
	switch kind := day.EntryKind(event.Kind); kind {
	case day.Plan:
		plan := history.Plan{Time: event.Time, Clears: float64(*event.Clears)}
		if last := len(c.plans) - 1; last >= 0 && c.plans[last].Clears == plan.Clears {
			plan.Routes = c.plans[last].Routes
		} else {
			plan.Routes = c.sim.Day.Weather.RoutesIf(plan.Clears)
		}
		c.plans = append(c.plans, plan)
	case day.EntryKind(trafficmanager.Assign):
		c.place(&event, history.Move{Time: c.plans[len(c.plans)-1].Time, Kind: history.Revision})
	case day.Rebook, day.RouteOut, day.Substitute, day.Compress:
		c.place(&event, history.Move{Time: event.Time, Kind: history.MoveKind(kind)})
	default:
	}
}

// place notes a flight's slot, which is a move if it had another.
func (c *chronicle) place(event *history.Event, move history.Move) {
	held := &c.held[event.Number]
	if held.time != nil && (held.route != event.Route || math.Abs(*held.time-*event.Slot) > airspace.Tolerance) {
		c.moves = append(c.moves, move)
	}
	*held = heldSlot{event.Route, event.Slot}
}
