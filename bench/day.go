package main

import (
	"context"
	"fmt"
	"os"
	"strings"
)

// hubShares are the percentages of a made-up hub's flights that each operator has.
var hubShares = []int{25, 22, 20, 15, 10, 3, 2, 2, 1}

// writeHubSchedule writes so many hubs' flights as one schedule, and gives its path and its flights.
// Each hub has operators of its own.
func (r *rig) writeHubSchedule(hours, hubs int) (path string, flights int, err error) {
	var operators []int
	for operator, share := range hubShares {
		for range share {
			operators = append(operators, operator)
		}
	}
	var text strings.Builder
	text.WriteString("operator,scheduled\n")
	for hub := range hubs {
		for n, due := range drawHubDay(hours, nil, uint64(hub)).Due {
			const stride = 37 // shares no factor with 100, so it deals the shares evenly through the day
			fmt.Fprintf(&text, "H%d-%d,%v\n", hub, operators[n*stride%len(operators)], due)
			flights++
		}
	}
	path = r.path(fmt.Sprintf("hub-day-%d.csv", hubs))
	return path, flights, os.WriteFile(path, []byte(text.String()), 0o600)
}

// playDay is the seconds that desim takes for a replication of the day, start-up included.
// The routes grow with the hubs, so the load stays the same.
func (r *rig) playDay(ctx context.Context, policy string, hours, hubs, replications, rounds int) (seconds float64, flights int, err error) {
	path, flights, err := r.writeHubSchedule(hours, hubs)
	if err != nil {
		return 0, 0, err
	}
	runs, err := fastest(ctx, rounds, serial(r.study(r.path("hub-day.toml"), replications, "flights.file="+path, fmt.Sprintf("policies=[%q]", policy),
		fmt.Sprint("routes.nominal.capacity=", 30*hubs), fmt.Sprint("routes.reroute.capacity=", 15*hubs))))
	if err != nil {
		return 0, 0, err
	}
	return runs[0].seconds / float64(replications), flights, nil
}

// raceDay times the first hours of a whole day, with all its allocations and moves, against one solve by SciPy.
func (r *rig) raceDay(ctx context.Context, hours int) ([]row, error) {
	const replications = 8
	_, scipy, err := r.solveHubDay(ctx, drawHubDay(hours, nil, 0))
	if err != nil {
		return nil, err
	}
	rbs, flights, err := r.playDay(ctx, "rbs", hours, 1, replications, r.rounds)
	if err != nil {
		return nil, err
	}
	fio, _, err := r.playDay(ctx, "fio", hours, 1, replications, r.rounds)
	if err != nil {
		return nil, err
	}
	tenfold, more, err := r.playDay(ctx, "rbs", hours, 10, 1, 1)
	if err != nil {
		return nil, err
	}
	rows := []row{
		speedup("A hub's whole day under RBS, a replication, against one SciPy solve", rbs, scipy),
		speedup("… under FIO", fio, scipy),
		increase(fmt.Sprintf("… under RBS, %d → %d flights", flights, more), rbs, tenfold, duration, target{}),
	}
	rows[0].target, rows[1].target = atLeast(1).aiming(20), atLeast(1).aiming(20)
	return rows, nil
}
