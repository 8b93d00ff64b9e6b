package main

import (
	"context"
	"encoding/json"
	"fmt"
	"math"
	"strconv"

	"gonum.org/v1/gonum/stat"

	"github.com/desim/desim/results"
)

// gameSizes is how many seeds desim solves the game on, and how many samples NumPy's reference table has.
type gameSizes struct{ seeds, samples int }

// A peerTable is NumPy's mean costs by profile and operator, and the deviation of one sample of each.
type peerTable struct{ Payoffs, SD [][2]float64 }

// raceGame times desim solving a game between two operators, and NumPy sampling a payoff table that is as accurate.
// desim chooses its own samples, so its accuracy is measured: by how its table varies from seed to seed.
func (r *rig) raceGame(ctx context.Context, sizes gameSizes) ([]row, error) {
	const few = 2 // replications, which only follow the solving
	solve := func(seed int) job {
		return serial(r.study(r.path("setback-game.toml"), few, "seed="+strconv.Itoa(seed)))
	}
	sample := func(n int) job {
		return command(r.python, r.path("peers/game.py"), "--samples", strconv.Itoa(n)).onOneCore()
	}
	var tables [][][]float64
	for seed := 1; seed <= sizes.seeds; seed++ {
		o, err := solve(seed).run(ctx)
		if err != nil {
			return nil, err
		}
		var study results.Study
		if err := json.Unmarshal(o.stdout, &study); err != nil {
			return nil, err
		}
		tables = append(tables, study.Points[0].Policies[0].Game.Payoffs)
	}
	theirs, err := paces(ctx, r.rounds, workload{sample, sizes.samples})
	if err != nil {
		return nil, err
	}
	var reference peerTable
	if err := json.Unmarshal(theirs[0].stdout, &reference); err != nil {
		return nil, err
	}
	samples, err := checkTables(tables, reference, sizes.samples)
	if err != nil {
		return nil, fmt.Errorf("NumPy's payoff table: %w", err)
	}
	runs, err := fastest(ctx, r.rounds, solve(1), sample(samples), serial(r.study(baseScenario, few)))
	if err != nil {
		return nil, err
	}
	what := fmt.Sprintf("A game of two operators and five times, solved, against NumPy's table alone (%d samples)", samples)
	return []row{
		speedup(what, runs[0].seconds, runs[1].seconds),
		speedup("… net of start-up", runs[0].seconds-runs[2].seconds, theirs[0].net*float64(samples)),
	}, nil
}

// checkTables compares the mean of desim's tables with NumPy's. It returns the samples that
// would give NumPy the same variance as one of desim's tables has, summed over the cells.
func checkTables(tables [][][]float64, reference peerTable, referenceSamples int) (samples int, err error) {
	for _, table := range tables {
		if len(table) != len(reference.Payoffs) {
			return 0, fmt.Errorf("it has %d profiles, but desim's has %d", len(reference.Payoffs), len(table))
		}
	}
	moments := func(profile, operator int) (mean, variance float64) {
		var costs []float64
		for _, table := range tables {
			costs = append(costs, table[profile][operator])
		}
		return stat.MeanVariance(costs, nil)
	}
	var ours, theirs float64
	for profile, sds := range reference.SD {
		for operator, sd := range sds {
			_, variance := moments(profile, operator)
			ours, theirs = ours+variance, theirs+sd*sd
		}
	}
	equivalent := theirs / ours
	for profile, costs := range reference.Payoffs {
		for operator, cost := range costs {
			mean, variance := moments(profile, operator)
			sd := reference.SD[profile][operator]
			// A few seeds can understate one cell's variance, so the pooled figure is its floor.
			variance = max(variance, sd*sd/equivalent)/float64(len(tables)) + sd*sd/float64(referenceSamples)
			// Chance exceeds five standard errors in some cell less than once in 10,000 tables.
			if limit := 5 * math.Sqrt(variance); !within(mean, cost, limit) {
				return 0, fmt.Errorf("operator %d pays %.2f in profile %d, but in desim %.2f, which is more than %.2f away",
					operator+1, cost, profile+1, mean, limit)
			}
		}
	}
	return max(int(math.Round(equivalent)), 2), nil
}
