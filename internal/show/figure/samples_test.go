package figure

import (
	"cmp"
	"encoding/json"
	"fmt"

	"github.com/desim/desim/airspace"
	"github.com/desim/desim/internal/show/chart"
	"github.com/desim/desim/internal/show/history"
	"github.com/desim/desim/results"
)

// A plan makes up a study. Its zero fields have ordinary defaults.
type plan struct {
	policies, routes, cases []string
	key                     string
	values                  []string // as JSON
	cost                    func(point, policy int) float64
	once, noRatios, theory  bool
	operators               []string
	roles                   []string // there is a game if there are any
	times                   int
	stuck                   bool // the search fails at every other point, from the first
}

func numbered(prefix string, n int) []string {
	names := make([]string, n)
	for i := range names {
		names[i] = fmt.Sprint(prefix, i+1)
	}
	return names
}

func or(names []string, otherwise ...string) []string {
	if names == nil {
		return otherwise
	}
	return names
}

func (p plan) study() *results.Study {
	p.policies, p.routes = or(p.policies, "fio", "fsfa", "po"), or(p.routes, "north", "south")
	if p.cost == nil {
		p.cost = func(point, policy int) float64 { return float64(1000 + policy*(40+policy*(point%7*4-25))) }
	}
	study := &results.Study{}
	if p.values != nil {
		study.Sweeps = []results.Sweep{{Key: p.key, Values: len(p.values)}}
	}
	for _, name := range or(p.cases, "") {
		for _, value := range or(p.values, "") {
			point := p.point(len(study.Points))
			point.Case = name
			if value != "" {
				point.Settings = results.Settings{{Key: p.key, Value: json.RawMessage(value)}}
			}
			study.Points = append(study.Points, point)
		}
	}
	return study
}

func (p plan) estimate(mean float64) *results.Estimate {
	if p.once {
		return &results.Estimate{Mean: mean}
	}
	return &results.Estimate{Mean: mean, CI95: new(max(mean, -mean) / 200)}
}

func (p plan) point(i int) results.Point {
	point := results.Point{Replications: 100, Baseline: p.policies[0]}
	if p.once {
		point.Replications = 1
	}
	if p.theory {
		point.Theory = &results.Theory{PORelaxed: &results.PORelaxed{Cost: p.cost(i, 0), Flights: []float64{3}}}
	}
	relative := func(cost float64) *results.Estimate {
		if p.noRatios {
			return nil
		}
		return p.estimate(cost / p.cost(i, 0))
	}
	for a, name := range p.policies {
		policy := results.Policy{Name: name, Cost: *p.estimate(p.cost(i, a)), Ratio: relative(p.cost(i, a))}
		for r, route := range p.routes {
			policy.Routes = append(policy.Routes, results.Route{Name: route, Flights: float64(1 + (r+a+i)%5)})
		}
		policy.Operators, policy.Game = p.operatorCosts(i, a), p.game(i, a)
		point.Policies = append(point.Policies, policy)
		for b := range a {
			d := p.cost(i, a) - p.cost(i, b)
			point.Differences = append(point.Differences, results.Difference{A: name, B: p.policies[b], Cost: *p.estimate(d), Relative: relative(d)})
		}
	}
	return point
}

// operatorCosts gives later operators more flights.
func (p plan) operatorCosts(point, policy int) []results.Operator {
	var all []results.Operator
	for o, name := range p.operators {
		all = append(all, results.Operator{Name: name, Flights: o + 1, Cost: *p.estimate(p.cost(point, policy)/50 - float64(o))})
	}
	return all
}

// game makes timing matter under every policy but the first.
func (p plan) game(point, policy int) *results.Game {
	if p.roles == nil {
		return nil
	}
	g := &results.Game{TimingMatters: policy > 0, Converged: !p.stuck || point%2 == 1, RaceCost: *p.estimate(float64(policy * (point - 1)))}
	for t := range cmp.Or(p.times, 5) {
		g.Times = append(g.Times, float64(15*t))
	}
	for r, name := range p.roles {
		role := results.Role{Name: name, Mix: make([]float64, len(g.Times))}
		role.Mix[(point+r)%len(g.Times)] += 0.7
		role.Mix[(point+r+policy)%len(g.Times)] += 0.3
		for t := range g.Times {
			role.CostByTime = append(role.CostByTime, *p.estimate(float64((t-point)*(t-policy) - 3*r)))
		}
		g.Roles = append(g.Roles, role)
	}
	return g
}

// timeline deals flights to the routes in turn. Any slots that a timetable lacks are on schedule.
func (p plan) timeline(flights int, timetable airspace.Timetable) *history.Timeline {
	t := &history.Timeline{Replication: 1, Policies: or(p.policies, "fio", "fsfa", "po")}
	for _, name := range or(p.routes, "north", "south") {
		t.Routes = append(t.Routes, airspace.Route{Name: name, Timetable: timetable})
	}
	assignments := make([]history.Assignment, flights)
	for n := range flights {
		t.Flights = append(t.Flights, airspace.Flight{ID: t.Routes[n%len(t.Routes)].Name, Scheduled: float64(n) / 4})
		assignments[n] = history.Assignment{Route: n % len(t.Routes), Slot: t.Flights[n].Scheduled}
		if slot := timetable.Time(int64(n + 1)); chart.Finite(slot) {
			assignments[n].Slot = max(slot, assignments[n].Slot)
		}
	}
	for range t.Policies {
		t.Assignments = append(t.Assignments, assignments)
	}
	return t
}

// withDay cancels a timeline's first flight, and has its second move and hold.
func withDay(t *history.Timeline) *history.Timeline {
	t.Day = &history.Day{Clears: 2}
	for _, assignments := range t.Assignments {
		assignments[0].Cancelled, assignments[1].Holding = true, 3
		t.Day.Plans = append(t.Day.Plans, []history.Plan{{Clears: 1, Routes: t.Routes}})
		t.Day.Moves = append(t.Day.Moves, []history.Move{{Time: 1, Kind: history.Compression}})
	}
	return t
}
