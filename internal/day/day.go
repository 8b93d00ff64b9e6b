// Package day plays what happens once a program is issued. Operators update,
// route out and substitute with what only they know. The traffic manager plans,
// revises and compresses with what only it knows. The weather clears when it will.
//
// All three are agents on the engine, whose clock here is the time of day. Each
// allocation is a submission window, nested in one instant of it.
package day

import (
	"github.com/desim/desim/agents/operator"
	"github.com/desim/desim/agents/trafficmanager"
	"github.com/desim/desim/airspace"
	"github.com/desim/desim/engine"
	"github.com/desim/desim/internal/draw"
)

// Rules say how a program is run. Each policy may have its own.
type Rules struct {
	Plan          float64 // the manager plans for this quantile of the clearing times still possible
	Revise        float64 // it allocates again every so many minutes; 0 for never
	Substitute    bool
	RouteOut      bool
	CompressNow   bool    // it fills each open slot at once
	CompressEvery float64 // or every so many minutes; 0 for never
}

// Config describes the day of a program.
type Config struct {
	Issued  float64 // the time of day at which the submission window closes
	Weather Weather
	Flights []airspace.Flight
	Traits  []*Traits // by flight; nil for the defaults
	// Window holds a submission window on a plan, for the flights that are to
	// submit. Each of its assignments must be passed to Assigned.
	Window func(plan *trafficmanager.Plan, submits func(flight int) bool) error
}

// A Day is the agents of one, wired together.
type Day struct {
	// Log, if not nil, is told of everything that happens.
	Log func(Entry)

	engine    *engine.Engine
	sky       *sky
	manager   *manager
	operators []*airline
}

// The phases of one instant.
const (
	weatherPhase int32 = iota
	updatePhase
	planPhase
	compressionPhase
	departurePhase
)

const none = -1

// New adds the weather and the traffic manager to the engine. Then Join each operator.
func New(e *engine.Engine, config Config) *Day {
	d := &Day{engine: e}
	d.manager = newManager(d, config)
	d.sky = &sky{day: d, weather: &d.manager.config.Weather}
	d.sky.self = e.Join(d.sky)
	return d
}

// Join makes an operator, which acts on through the day.
func (d *Day) Join(config operator.Config) *operator.Operator {
	a := newAirline(d, config)
	d.operators = append(d.operators, a)
	d.manager.admit(a, a.numbers)
	return a.agent
}

// Draw makes the day's own draws of a replication, which all policies then face.
func (d *Day) Draw(seed int64, replication int) {
	root := draw.Replication(seed, replication)
	d.sky.draw(root)
	for _, a := range d.operators {
		a.draw(root)
	}
}

// Run plays the day on an engine that has been reset, for a policy that may use
// some routes. The lottery gives each flight its place in a random order.
func (d *Day) Run(rules Rules, routes airspace.RouteSet, lottery []int32) error {
	d.manager.begin(rules, routes, lottery)
	d.sky.begin()
	for _, a := range d.operators {
		a.begin(lottery)
	}
	if err := d.engine.Run(); err != nil {
		return err
	}
	if err := d.manager.hold(d.sky.routes()); err != nil {
		return err
	}
	for _, a := range d.operators {
		a.settle()
	}
	return nil
}

// Assigned takes in an assignment made in a window.
func (d *Day) Assigned(flight int, slot airspace.Slot) {
	d.manager.allocated = append(d.manager.allocated, airspace.Assignment{Flight: flight, Slot: slot})
}

// Clears is when the weather truly clears in this replication; +Inf if it never does.
func (d *Day) Clears() float64 { return d.sky.clears }

// A Story is what the day did to a flight. Its operator's account has the rest:
// the slot on which it left, or for an exempt flight the time at which it arrived.
type Story struct {
	Cancelled bool // its account is then of no slot and no cost
	Exempt    bool
	Submitted bool // to the first window
	EnRoute   float64
	Holding   float64 // minutes in the air
	Moves     int     // changes of slot
}

// Story is a flight's in the last run.
func (d *Day) Story(flight int) Story {
	f := &d.manager.flights[flight]
	return Story{Cancelled: f.status == cancelled, Exempt: f.exempt, Submitted: f.placed, EnRoute: f.enRoute, Holding: f.holding, Moves: f.moves}
}
