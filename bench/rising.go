package main

import (
	"fmt"
	"math"
	"time"

	"github.com/desim/desim/internal/assign"
)

// risingAlpha times a solve as the flights grow tenfold, on the schedule that is hardest
// for shortest paths: it binds, has no noise, and α rises along it. Two of the five
// routes have the same extra time, so that optima tie.
func (r *rig) risingAlpha(flights int) ([]row, error) {
	three, err := r.growRising(fmt.Sprintf("No noise and α rising along a binding schedule, three routes, a solve, %d → %d flights", flights, 10*flights), flights, 3, false)
	if err != nil {
		return nil, err
	}
	quick, err := r.growRising("… five routes, where optima tie, with `ties = \"quick\"`", flights, len(routes), true)
	if err != nil {
		return nil, err
	}
	stable, err := r.growRising("… and without", flights, len(routes), false)
	return []row{three, quick, stable}, err
}

func (r *rig) growRising(what string, flights, open int, quickTies bool) (row, error) {
	problems, least := []*assign.Problem{rising(flights, open), rising(10*flights, open)}, []float64{math.Inf(1), math.Inf(1)}
	var solver assign.Solver
	for range r.rounds {
		for i, p := range problems {
			p.QuickTies = quickTies
			start := time.Now()
			if _, err := solver.Solve(p); err != nil {
				return row{}, err
			}
			least[i] = min(least[i], time.Since(start).Seconds())
		}
	}
	return increase(what, least[0], least[1], duration, under(30)), nil
}

// rising has the first so many routes, at load 1.2.
func rising(flights, open int) *assign.Problem {
	var p assign.Problem
	var perMinute float64
	for _, route := range routes[:open] {
		slots := make([]float64, flights)
		for k := range slots {
			slots[k] = float64(k+1) * route.headway
		}
		p.Routes, perMinute = append(p.Routes, assign.Route{Slots: slots}), perMinute+1/route.headway
	}
	for n := range flights {
		p.Ready = append(p.Ready, float64(n)/(1.2*perMinute))
		for _, route := range routes[:open] {
			p.Cost = append(p.Cost, (1.5+float64(n+1)/float64(flights))*route.extraTime)
		}
	}
	return &p
}
