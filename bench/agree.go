package main

import (
	"context"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"math"
	"os"
	"slices"
	"strconv"

	"github.com/desim/desim/results"
)

// checkMeans compares desim's mean costs with a peer's, which has draws of its own.
func checkMeans(desimJSON, peerJSON []byte) error {
	var study results.Study
	if err := json.Unmarshal(desimJSON, &study); err != nil {
		return err
	}
	var means map[string]struct{ Mean, CI95 float64 }
	if err := json.Unmarshal(peerJSON, &means); err != nil {
		return err
	}
	for _, policy := range study.Points[0].Policies {
		ours, theirs := policy.Cost, means[policy.Name]
		// Twice the joint 95% interval, which chance exceeds once in 10,000 comparisons.
		if limit := 2 * math.Hypot(*ours.CI95, theirs.CI95); !within(ours.Mean, theirs.Mean, limit) {
			return fmt.Errorf("%s costs %.2f ± %.2f, but in desim %.2f ± %.2f",
				policy.Name, theirs.Mean, theirs.CI95, ours.Mean, *ours.CI95)
		}
	}
	return nil
}

// checkReplay gives the peers desim's own draws, on which every total must match.
func (r *rig) checkReplay(ctx context.Context, peers ...peer) error {
	const replications, rounding = 300, 1e-8
	flights := r.path("replay.csv")
	if _, err := r.study(baseScenario, replications).with("-flights-out", flights).run(ctx); err != nil {
		return err
	}
	ours, err := readTotals(flights, replications)
	if err != nil {
		return err
	}
	for _, p := range peers {
		o, err := command(r.python, r.path(p.script), "--replay", flights).run(ctx)
		if err != nil {
			return err
		}
		var theirs map[string][replications]float64
		if err := json.Unmarshal(o.stdout, &theirs); err != nil {
			return fmt.Errorf("%s: %w", p.name, err)
		}
		for policy, totals := range ours {
			for k, got := range theirs[policy] {
				if !within(got, totals[k], rounding) {
					return fmt.Errorf("%s: %s costs %v in replication %d, but in desim %v", p.name, policy, got, k+1, totals[k])
				}
			}
		}
	}
	return nil
}

// readTotals sums the costs in a -flights-out file, by policy and replication.
func readTotals(path string, replications int) (map[string][]float64, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	records, err := csv.NewReader(file).ReadAll()
	if err != nil {
		return nil, err
	}
	if len(records) < 2 {
		return nil, fmt.Errorf("%s holds no flights", path)
	}
	totals := map[string][]float64{}
	for _, record := range records[1:] {
		cell := func(column string) string { return record[slices.Index(records[0], column)] }
		replication, err := strconv.Atoi(cell("replication"))
		if err != nil {
			return nil, err
		}
		cost, err := strconv.ParseFloat(cell("cost"), 64)
		if err != nil {
			return nil, err
		}
		policy := cell("policy")
		if totals[policy] == nil {
			totals[policy] = make([]float64, replications)
		}
		totals[policy][replication-1] += cost
	}
	return totals, nil
}

func within(a, b, limit float64) bool { return math.Abs(a-b) <= limit }
