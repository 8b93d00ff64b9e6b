package main

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"time"

	"github.com/desim/desim/internal/assign"
)

// raceLemon times FIO's solve and LEMON's on binding schedules, so many instances of each kind.
func (r *rig) raceLemon(ctx context.Context, flights, instances int) ([]row, error) {
	var rows []row
	for _, d := range []demand{{0.8, even}, {0.8, random}, {1.2, even}, {1.2, random}} {
		what := fmt.Sprintf("FIO's solve against LEMON's, %d flights, load %v, %s times", flights, d.load, d.spacing)
		var ours, theirs float64
		for seed := range uint64(instances) {
			fio, lemon, err := r.solveBoth(ctx, d.draw(flights, seed))
			if err != nil {
				return nil, fmt.Errorf("%s, seed %d: %w", what, seed, err)
			}
			ours += fio / float64(instances)
			theirs += lemon / float64(instances)
		}
		result := speedup(what, ours, theirs)
		result.target = atLeast(5).aiming(10)
		rows = append(rows, result)
	}
	return rows, nil
}

// raceHub times FIO's solve on so many of a hub's days with noise, against LEMON's and SciPy's.
func (r *rig) raceHub(ctx context.Context, h hub, days int) ([]row, error) {
	var ours, lemon, scipy float64
	for seed := range uint64(days) {
		day, rng := drawHubDay(h, nil, seed), rand.New(rand.NewPCG(seed, 2))
		for n := range day.Due {
			day.Weight[n], day.Missed[n] = 1, 0
		}
		for i := range day.Cost {
			day.Cost[i] += inGrains(noiseSD * rng.NormFloat64())
		}
		fio, simplex, err := r.solveBoth(ctx, instance{assign.Problem{Ready: day.Due, Cost: day.Cost, Routes: day.Routes}})
		if err != nil {
			return nil, fmt.Errorf("%s, seed %d: %w", h.name, seed, err)
		}
		_, dense, err := r.solveHubDay(ctx, day)
		if err != nil {
			return nil, fmt.Errorf("%s, seed %d: %w", h.name, seed, err)
		}
		ours, lemon, scipy = ours+fio/float64(days), lemon+simplex/float64(days), scipy+dense/float64(days)
	}
	what := fmt.Sprintf("FIO's solve against LEMON's, the %d flights of %s", len(h.flights(0)), h.name)
	return []row{speedup(what, ours, lemon), speedup("… against SciPy's", ours, scipy)}, nil
}

// solveBoth returns each solver's least seconds, if they find the same optimum.
func (r *rig) solveBoth(ctx context.Context, in instance) (fio, lemon float64, err error) {
	simplex := command(r.simplex).onOneCore()
	simplex.stdin = in.encode()
	var solver assign.Solver
	// A problem with other slots comes between, or the solver would reuse its answer or its prices.
	other := demand{1.5, random}.draw(2*len(in.Ready), 0)
	fio, lemon = math.Inf(1), math.Inf(1)
	for range r.rounds {
		if _, err := solver.Solve(&other.Problem); err != nil {
			return 0, 0, err
		}
		start := time.Now()
		chosen, err := solver.Solve(&in.Problem)
		fio = min(fio, time.Since(start).Seconds())
		if err != nil {
			return 0, 0, err
		}
		o, err := simplex.run(ctx)
		if err != nil {
			return 0, 0, err
		}
		var optimum int64
		var seconds float64
		if _, err := fmt.Sscan(string(o.stdout), &optimum, &seconds); err != nil {
			return 0, 0, fmt.Errorf("reading LEMON's answer: %w", err)
		}
		lemon = min(lemon, seconds)
		if total := in.total(chosen); total != optimum {
			return 0, 0, fmt.Errorf("the optimum is %d in LEMON, but in desim %d", optimum, total)
		}
	}
	return fio, lemon, nil
}
