package main

import (
	"fmt"
	"math"
	"time"

	"github.com/desim/desim/internal/assign"
)

// risingAlpha times a solve as the flights grow tenfold, on the schedule that is hardest
// for shortest paths: it binds, has no noise, and α rises along it.
func (r *rig) risingAlpha(flights int) ([]row, error) {
	problems, least := []*assign.Problem{rising(flights), rising(10 * flights)}, []float64{math.Inf(1), math.Inf(1)}
	var solver assign.Solver
	for range r.rounds {
		for i, p := range problems {
			start := time.Now()
			if _, err := solver.Solve(p); err != nil {
				return nil, err
			}
			least[i] = min(least[i], time.Since(start).Seconds())
		}
	}
	what := fmt.Sprintf("No noise and α rising along a binding schedule, a solve, %d → %d flights", flights, 10*flights)
	return []row{increase(what, least[0], least[1], duration, under(30))}, nil
}

// rising has the base scenario's routes, at load 1.2.
func rising(flights int) *assign.Problem {
	var p assign.Problem
	var perMinute float64
	for _, route := range routes[:3] {
		slots := make([]float64, flights)
		for k := range slots {
			slots[k] = float64(k+1) * route.headway
		}
		p.Routes, perMinute = append(p.Routes, assign.Route{Slots: slots}), perMinute+1/route.headway
	}
	for n := range flights {
		p.Ready = append(p.Ready, float64(n)/(1.2*perMinute))
		for _, route := range routes[:3] {
			p.Cost = append(p.Cost, (1.5+float64(n+1)/float64(flights))*route.extraTime)
		}
	}
	return &p
}
