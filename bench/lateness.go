package main

import (
	"context"
	"encoding/json"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/desim/desim/airspace"
	"github.com/desim/desim/internal/assign"
)

// A hubDay is one of FIO's problems with random weights and a connection for each flight.
// Its fields are the input of peers/lateness.py.
type hubDay struct {
	Due, Weight, Slack, Missed, Cost []float64
	Curve                            []airspace.CurvePoint
	Routes                           []assign.Route
}

func drawHubDay(h hub, curve []airspace.CurvePoint, seed uint64) hubDay {
	rng := rand.New(rand.NewPCG(seed, 0))
	day := hubDay{Curve: curve}
	for _, flight := range h.flights(seed) {
		day.Due = append(day.Due, flight.due)
		day.Weight, day.Cost = append(day.Weight, 0.5+1.5*rng.Float64()), append(day.Cost, 0, 40)
		day.Slack, day.Missed = append(day.Slack, 20+70*rng.Float64()), append(day.Missed, 120*rng.Float64())
	}
	// Both solvers get only the slots that the flights would fill if all took one route.
	for _, route := range []struct{ headway, extraTime float64 }{{2, 0}, {4, 20}} {
		var slots []float64
		last := 0.0
		for _, due := range slices.Sorted(slices.Values(day.Due)) {
			last = max(last+route.headway, route.headway*math.Ceil(due/route.headway))
			slots = append(slots, last)
		}
		day.Routes = append(day.Routes, assign.Route{Slots: slots, ExtraTime: route.extraTime})
	}
	return day
}

func (d hubDay) problem() *assign.Problem {
	p := &assign.Problem{Ready: d.Due, Due: d.Due, Cost: d.Cost, Routes: d.Routes}
	var curve *airspace.Curve
	if d.Curve != nil {
		curve = airspace.NewCurve(d.Curve)
	}
	for n, weight := range d.Weight {
		connections := []airspace.Connection{{Slack: d.Slack[n], Cost: d.Missed[n]}}
		p.Lateness = append(p.Lateness, &airspace.Lateness{Weight: weight, Curve: curve, Connections: connections})
	}
	return p
}

// raceLateness times the general solver and SciPy's on so many days of each kind.
func (r *rig) raceLateness(ctx context.Context, h hub, days int) ([]row, error) {
	rising := []airspace.CurvePoint{{Late: 15, Cost: 15}, {Late: 60, Cost: 120}, {Late: 120, Cost: 480}, {Late: 300, Cost: 900}}
	var rows []row
	for _, kind := range []struct {
		what  string
		curve []airspace.CurvePoint
	}{
		{"… against SciPy's, with weights and connections", nil},
		{"… and a delay curve", rising},
	} {
		var ours, theirs float64
		for seed := range uint64(days) {
			fio, scipy, err := r.solveHubDay(ctx, drawHubDay(h, kind.curve, seed))
			if err != nil {
				return nil, fmt.Errorf("a hub's day with %d curve points, seed %d: %w", len(kind.curve), seed, err)
			}
			ours += fio / float64(days)
			theirs += scipy / float64(days)
		}
		result := speedup(kind.what, ours, theirs)
		result.target = atLeast(30).aiming(100)
		rows = append(rows, result)
	}
	return rows, nil
}

// solveHubDay returns each solver's least seconds, if they find the same optimum.
func (r *rig) solveHubDay(ctx context.Context, day hubDay) (fio, scipy float64, err error) {
	peer := command(r.python, r.path("peers/lateness.py")).onOneCore()
	if peer.stdin, err = json.Marshal(day); err != nil {
		return 0, 0, err
	}
	var solver assign.Solver
	problem := day.problem()
	fio, scipy = math.Inf(1), math.Inf(1)
	for range r.rounds {
		start := time.Now()
		costs, err := solver.Costs(problem)
		fio = min(fio, time.Since(start).Seconds())
		if err != nil {
			return 0, 0, err
		}
		o, err := peer.run(ctx)
		if err != nil {
			return 0, 0, err
		}
		var total, optimum, seconds float64
		if _, err := fmt.Sscan(string(o.stdout), &optimum, &seconds); err != nil {
			return 0, 0, fmt.Errorf("reading SciPy's answer: %w", err)
		}
		scipy = min(scipy, seconds)
		for _, cost := range costs {
			total += cost
		}
		if !(math.Abs(total-optimum) <= 1e-10*optimum) {
			return 0, 0, fmt.Errorf("the optimum is %v in SciPy, but in desim %v", optimum, total)
		}
	}
	return fio, scipy, nil
}
