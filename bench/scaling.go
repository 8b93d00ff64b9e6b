package main

import (
	"context"
	"fmt"
)

// A growth is a scenario to time at one size and at ten times that.
type growth struct {
	what, scenario        string
	flights, replications int // of the smaller; the larger has a tenth of the replications
	overlays              []string
	limit                 float64
}

var growths = []growth{
	{"Unbound schedule, three routes", baseScenario, 1000, 4000, nil, 20},
	{"Unbound schedule, three routes", baseScenario, 10_000, 400, nil, 20},
	{"Unbound schedule, three routes", baseScenario, 100_000, 60, nil, 20},
	{"Unbound schedule, five routes", fiveRoutes, 10_000, 200, nil, 20},
	{"Binding schedule at load 1.2", fiveRoutes, 2000, 100, []string{atLoad(1.2)}, 40},
	// Flights submit in a random order, so each books among the holes that others left.
	{"FSFA among holes, at load 0.8", fiveRoutes, 10_000, 200, []string{atLoad(0.8), `policies=["fsfa"]`}, 20},
}

func atLoad(load float64) string { return fmt.Sprint("flights.rate=", load*capacity) }

const fiveRoutes = "five-routes.toml" // the paper's

// sized is desim on a scenario with so many flights.
func (r *rig) sized(scenario string, flights, replications int, overlays ...string) job {
	if scenario != baseScenario { // which is built in
		scenario = r.path(scenario)
	}
	return r.study(scenario, replications, overlays...).with("-set", fmt.Sprint("flights.count=", flights))
}

// scaling times a replication, net of start-up, as the flights grow tenfold.
func (r *rig) scaling(ctx context.Context) ([]row, error) {
	var rows []row
	for _, g := range growths {
		scaled := func(by int) workload {
			return workload{func(n int) job { return serial(r.sized(g.scenario, g.flights*by, n, g.overlays...)) }, g.replications / by}
		}
		all, err := paces(ctx, r.rounds, scaled(1), scaled(10))
		if err != nil {
			return nil, err
		}
		what := fmt.Sprintf("%s, a replication, %d → %d flights", g.what, g.flights, 10*g.flights)
		rows = append(rows, increase(what, all[0].net, all[1].net, duration, under(g.limit)))
	}
	return rows, nil
}
