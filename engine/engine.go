// Package engine is a discrete-event calendar and its clock. It knows nothing
// of aircraft.
//
// Events are plain values, delivered to agents by a method call in the order
// (Time, Phase, Tie, order of scheduling). An engine that is Reset and run
// again allocates nothing.
package engine

import (
	"fmt"
	"slices"
)

// A Moment is an event's place on the calendar.
type Moment struct {
	Time  float64
	Phase int32 // a later phase follows all earlier ones of the same instant
	Tie   int32 // orders the events of one instant and phase
}

// An Event tells an agent that something happens. What its Kind and Subject
// mean is the agent's own business.
type Event struct {
	To            AgentID
	Kind, Subject int32
}

// An Agent reacts to events, and may schedule more. An error ends the run.
type Agent interface {
	Handle(Event) error
}

// An AgentID is an agent's address on one engine.
type AgentID int32

// An Engine delivers events to agents. The zero value is ready, at time 0.
type Engine struct {
	agents   []Agent
	calendar calendar
	spare    calendar // the memory of the last nested stage
	now      float64
	fault    error
}

// Join adds an agent and returns its address.
func (e *Engine) Join(a Agent) AgentID {
	e.agents = append(e.agents, a)
	return AgentID(len(e.agents) - 1)
}

// Reserve makes room for so many events, which spares a large run the garbage of growing.
func (e *Engine) Reserve(events int) { e.calendar.queue = slices.Grow(e.calendar.queue, events) }

// Now is the time of the event being handled, or of the last one.
func (e *Engine) Now() float64 { return e.now }

// Schedule puts an event on the calendar. One in the past makes Run fail.
func (e *Engine) Schedule(at Moment, event Event) {
	// Most events are later than all in the queue, and find room there.
	if queue := e.calendar.queue; len(queue) > 0 && len(queue) < cap(queue) && at.Time > queue[len(queue)-1].at.Time && at.Time >= e.now {
		last := &queue[:len(queue)+1][len(queue)]
		e.calendar.queue = e.calendar.queue[:len(queue)+1]
		last.at, last.event = at, event // in place: to build an entry and copy it would stall the processor
		return
	}
	e.scheduleAnywhere(at, event)
}

func (e *Engine) scheduleAnywhere(at Moment, event Event) {
	if !(at.Time >= e.now) { // so that NaN is refused too
		e.fault = fmt.Errorf("engine: an event for time %v was scheduled at time %v", at.Time, e.now)
		return
	}
	e.calendar.push(at, event)
}

// Run delivers events until none is left or an agent fails.
func (e *Engine) Run() error {
	for e.fault == nil {
		var next *entry
		if c := &e.calendar; len(c.heap) == 0 && uint(c.head) < uint(len(c.queue)) { // pop's common case
			next = &c.queue[c.head]
			c.head++
		} else if next = c.pop(); next == nil {
			break
		}
		e.now = next.at.Time
		if err := e.agents[next.event.To].Handle(next.event); err != nil {
			return err
		}
	}
	return e.fault
}

// Reset empties the calendar and turns the clock back to 0. The agents stay.
func (e *Engine) Reset() {
	e.calendar.reset()
	e.now, e.fault = 0, nil
}
