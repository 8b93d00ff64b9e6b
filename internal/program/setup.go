// Package program runs one Airspace Flow Program: it wires the operators and the
// traffic manager to an engine, and measures what a policy costs on given draws.
package program

import (
	"errors"
	"fmt"
	"math"
	"runtime"
	"slices"
	"strconv"

	"github.com/desim/desim/agents/operator"
	"github.com/desim/desim/airspace"
	"github.com/desim/desim/internal/assign"
	"github.com/desim/desim/internal/day"
	"github.com/desim/desim/internal/draw"
	"github.com/desim/desim/internal/input"
	"github.com/desim/desim/internal/read/config"
	"github.com/desim/desim/policies"
)

// A Setup is what all replications of a scenario share. It never changes.
type Setup struct {
	*config.Scenario
	Flights []airspace.Flight
	NoiseSD float64 // in minutes

	operators []operator.Config
	dayTraits []*day.Traits // by flight
	owners    []int32       // by flight: its operator
	numbers   [][]int32     // by operator: of its flights
}

// NewSetup lays out a scenario's flights. It fails if they cannot all have slots, or are too many to solve.
func NewSetup(scenario *config.Scenario) (*Setup, error) {
	s := &Setup{Scenario: scenario, NoiseSD: scenario.Noise.SD}
	s.layOut()
	if err := s.checkSolverLimit(); err != nil {
		return nil, err
	}
	if s.Day != nil { // whether there is room then depends on the weather and the updates
		s.layOutDay()
	} else if err := s.checkRoom(); err != nil {
		return nil, err
	}
	if s.Noise.Relative && s.NoiseSD > 0 {
		least, err := s.leastCost(airspace.AllRoutes)
		if err != nil {
			return nil, err
		}
		if least < 0 {
			return nil, input.Bad(errors.New("noise.relative_sd: the least total cost is negative, so a fraction of it is no spread; give noise.sd in minutes"))
		}
		s.NoiseSD *= least / float64(len(s.Flights))
	}
	for i := range s.operators {
		s.operators[i].NoiseSD = s.NoiseSD
	}
	return s, nil
}

// Check returns the error that NewSetup would, at no cost where there can be none.
func Check(scenario *config.Scenario) error {
	ownCosts := slices.ContainsFunc(scenario.Fleet.Listed, func(f config.Flight) bool { return f.Costs != nil })
	mayRunOut := slices.ContainsFunc(scenario.Policies, func(p config.Policy) bool { return p.Routes&endlessRoutes(scenario) == 0 })
	mayPassLimit := scenario.Fleet.Count > assign.MaxGeneralFlights &&
		(scenario.Fleet.HasLateness() || slices.ContainsFunc(scenario.Policies, isMinimax))
	if !ownCosts && !mayRunOut && !mayPassLimit {
		return nil
	}
	_, err := NewSetup(scenario)
	return err
}

func (s *Setup) layOut() {
	fleet := &s.Fleet
	s.Flights, s.owners = make([]airspace.Flight, fleet.Count), make([]int32, fleet.Count)
	lateness := make([]*operator.Lateness, len(fleet.Operators))
	for i, op := range fleet.Operators {
		lateness[i] = overlay(fleet.Lateness, op.Lateness)
		s.numbers = append(s.numbers, make([]int32, 0, op.Flights))
		s.operators = append(s.operators, operator.Config{
			Number: i, Routes: s.Routes, Together: s.Submission.ByOperator,
			Window: s.Submission.Window, News: s.News, LeadCost: s.Submission.LeadCost, Exaggeration: op.Exaggeration,
			Flights: make([]operator.Flight, 0, op.Flights),
		})
	}
	dealt := deal(fleet)
	for n := range fleet.Count {
		given := config.Flight{Operator: int(dealt.owner[n]), Scheduled: fleet.Start + float64(n)*fleet.Spacing}
		if fleet.Listed != nil {
			given = fleet.Listed[n]
		} else {
			given.ID = strconv.Itoa(n + 1)
		}
		op, agent := &fleet.Operators[given.Operator], &s.operators[given.Operator]
		s.Flights[n] = airspace.Flight{ID: given.ID, Operator: op.Name, Scheduled: given.Scheduled, Open: openRoutes(given.Costs)}
		s.owners[n] = int32(given.Operator)
		s.numbers[given.Operator] = append(s.numbers[given.Operator], int32(n))
		agent.Flights = append(agent.Flights, operator.Flight{
			Number: n, Scheduled: given.Scheduled, Costs: given.Costs, Lateness: flightLateness(lateness[given.Operator], &given),
			Submit: firstGiven(given.Submit, op.Submit, s.Submission.Time),
			Alpha: firstGiven(given.Alpha,
				spread(op.Alpha, dealt.rankInOperator[n], op.Flights), spread(fleet.Alpha, dealt.rank[n], fleet.Count)),
		})
	}
}

func firstGiven(dists ...draw.Dist) draw.Dist {
	return dists[slices.IndexFunc(dists, func(d draw.Dist) bool { return d != nil })]
}

// spread gives a flight its share of an even α. Any other passes through.
func spread(alpha draw.Dist, rank int32, count int) draw.Dist {
	if even, ok := alpha.(config.Even); ok {
		return draw.Fixed(even.Nth(int(rank)+1, count))
	}
	return alpha
}

func openRoutes(costs []float64) airspace.RouteSet {
	open := airspace.AllRoutes
	for r, cost := range costs {
		if math.IsInf(cost, 1) {
			open &^= 1 << r
		}
	}
	return open
}

func endlessRoutes(scenario *config.Scenario) (endless airspace.RouteSet) {
	for r := range scenario.Routes {
		if scenario.Routes[r].Timetable.Endless() {
			endless |= 1 << r
		}
	}
	return endless
}

// checkRoom fails if even the optimum would leave a flight out.
func (s *Setup) checkRoom() error {
	endless := endlessRoutes(s.Scenario)
	var checked []airspace.RouteSet
	for _, p := range s.Policies {
		atRisk := func(f airspace.Flight) bool { return f.Open&p.Routes&endless == 0 }
		if slices.Contains(checked, p.Routes) || !slices.ContainsFunc(s.Flights, atRisk) {
			continue
		}
		checked = append(checked, p.Routes)
		if _, err := s.leastCost(p.Routes); err != nil {
			return input.Bad(fmt.Errorf("routes: too few slots for policy %s, or any other on its routes: %w; add slots or a route", p.Name, err))
		}
	}
	return nil
}

// leastCost is the optimum on some routes with no noise, late news, exaggeration
// or traits of lateness, and each α at its median.
func (s *Setup) leastCost(routes airspace.RouteSet) (float64, error) {
	scenario := *s.Scenario
	scenario.Seed, scenario.Game, scenario.Day = 0, nil, nil
	scenario.Policies = []config.Policy{{Routes: routes}}
	noiseless := Setup{Scenario: &scenario, Flights: s.Flights, owners: s.owners, numbers: s.numbers}
	for _, op := range s.operators {
		noiseless.operators = append(noiseless.operators, operator.Config{Number: op.Number, Routes: op.Routes, Flights: simplified(op.Flights)})
	}
	if Size(&scenario) > 100<<20 {
		defer runtime.GC() // or the agents that follow would come on top of these
	}
	fio := policies.Kinds()[0]
	sim := noiseless.NewSimulation([]policies.Policy{fio.Make(nil)})
	sim.Draw(1)
	if err := sim.play(0); err != nil {
		return 0, err
	}
	return sim.Outcome().Cost, nil
}

func simplified(flights []operator.Flight) []operator.Flight {
	changes := func(f operator.Flight) bool {
		_, fixed := f.Alpha.(draw.Fixed)
		return !fixed || f.Lateness != nil
	}
	if !slices.ContainsFunc(flights, changes) {
		return flights
	}
	flights = slices.Clone(flights)
	for i := range flights {
		flights[i].Alpha, flights[i].Lateness = draw.Fixed(flights[i].Alpha.Quantile(0.5)), nil
	}
	return flights
}
