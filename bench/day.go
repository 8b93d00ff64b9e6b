package main

import (
	"context"
	"fmt"
	"os"
	"strings"
)

// writeHubSchedule writes so many hubs' flights as one schedule, and gives its path and its flights.
// Each hub has operators of its own.
func (r *rig) writeHubSchedule(h hub, hubs int) (path string, flights int, err error) {
	var text strings.Builder
	text.WriteString("operator,scheduled\n")
	for n := range hubs {
		for _, flight := range h.flights(uint64(n)) {
			fmt.Fprintf(&text, "H%d-%d,%v\n", n, flight.operator, flight.due)
			flights++
		}
	}
	path = r.path(fmt.Sprintf("hub-day-%d.csv", hubs))
	return path, flights, os.WriteFile(path, []byte(text.String()), 0o600)
}

// playDay is the seconds that desim takes for a replication of the day, start-up included.
// The routes grow with the hubs, so the load stays the same.
func (r *rig) playDay(ctx context.Context, policy string, h hub, hubs, replications, rounds int) (seconds float64, flights int, err error) {
	path, flights, err := r.writeHubSchedule(h, hubs)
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

// raceDay times a whole day, with all its allocations and moves, against one solve by SciPy.
func (r *rig) raceDay(ctx context.Context, h hub) ([]row, error) {
	const replications = 8
	_, scipy, err := r.solveHubDay(ctx, drawHubDay(h, nil, 0))
	if err != nil {
		return nil, err
	}
	rbs, flights, err := r.playDay(ctx, "rbs", h, 1, replications, r.rounds)
	if err != nil {
		return nil, err
	}
	fio, _, err := r.playDay(ctx, "fio", h, 1, replications, r.rounds)
	if err != nil {
		return nil, err
	}
	tenfold, more, err := r.playDay(ctx, "rbs", h, 10, 1, 1)
	if err != nil {
		return nil, err
	}
	rows := []row{
		speedup("The whole day under RBS, a replication, against one SciPy solve", rbs, scipy),
		speedup("… under FIO", fio, scipy),
		increase(fmt.Sprintf("… under RBS, %d → %d flights", flights, more), rbs, tenfold, duration, target{}),
	}
	rows[0].target, rows[1].target = atLeast(1).aiming(20), atLeast(1).aiming(20)
	return rows, nil
}
