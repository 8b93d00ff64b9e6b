package day

import (
	"math"
	"slices"

	"github.com/desim/desim/airspace"
	"github.com/desim/desim/engine"
	"github.com/desim/desim/internal/draw"
)

// Weather says when the weather may clear, and what that does to the routes.
type Weather struct {
	Clears  draw.Dist // a time of day, as everyone expects it; nil if it never clears
	Actual  draw.Dist // the true time, if that is not drawn from Clears
	Warning float64   // the manager learns the true time so many minutes ahead

	Start     float64          // slots count from here
	Routes    []airspace.Route // as they are while the weather lasts
	Clearings []*Clearing      // by route; nil if its capacity does not change
}

// A Clearing is a route's capacity until the weather clears, and from then on.
type Clearing struct {
	Rates    []airspace.Rate
	Capacity float64
}

// RoutesIf gives the routes as they are if the weather clears at a time.
func (w *Weather) RoutesIf(clears float64) []airspace.Route {
	if math.IsInf(clears, 1) {
		return w.Routes
	}
	routes := slices.Clone(w.Routes)
	for r, clearing := range w.Clearings {
		if clearing != nil {
			rates := slices.DeleteFunc(slices.Clone(clearing.Rates), func(rate airspace.Rate) bool { return rate.From >= clears })
			routes[r].Timetable = airspace.Varying(w.Start, append(rates, airspace.Rate{From: clears, Capacity: clearing.Capacity}))
		}
	}
	return routes
}

// A forecast is what the manager knows of when the weather clears.
type forecast struct {
	clears draw.Dist // nil for never
	learnt bool
	truth  float64
}

// quantile is of the clearing times still possible: those after a time, unless the true one is learnt.
func (f *forecast) quantile(q, after float64) float64 {
	switch {
	case f.learnt:
		return f.truth
	case f.clears == nil:
		return math.Inf(1)
	}
	// The share of all clearing times that has passed, by bisection, as a distribution gives only quantiles.
	passed, high := 0.0, 1.0
	for range 52 {
		if middle := (passed + high) / 2; f.clears.Quantile(middle) <= after {
			passed = middle
		} else {
			high = middle
		}
	}
	planned := max(f.clears.Quantile(passed+q*(1-passed)), after)
	return math.Round(planned*1e9) / 1e9 // or what the bisection leaves over would shift every later slot
}

// The sky is the agent that alone knows when the weather clears.
type sky struct {
	day     *Day
	self    engine.AgentID
	weather *Weather
	clears  float64
}

func (s *sky) draw(root draw.Stream) {
	s.clears = math.Inf(1)
	for _, dist := range []draw.Dist{s.weather.Clears, s.weather.Actual} {
		if dist != nil {
			s.clears = dist.Quantile(root.For(draw.Clearing).Uniform(0))
		}
	}
}

func (s *sky) begin() {
	if !math.IsInf(s.clears, 1) {
		s.day.engine.Schedule(engine.Moment{Time: max(s.clears-s.weather.Warning, 0), Phase: weatherPhase}, engine.Event{To: s.self})
	}
}

// Handle warns the manager.
func (s *sky) Handle(engine.Event) error {
	s.day.manager.learn(s.clears)
	return nil
}

func (s *sky) routes() []airspace.Route { return s.weather.RoutesIf(s.clears) }
