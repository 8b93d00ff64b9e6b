package main

import (
	"context"
	"fmt"
	"strconv"
)

const baseScenario = "base.toml"

// baseSizes is the replications that each contestant runs.
type baseSizes struct{ desim, numpy, simpy int }

// A peer is the base scenario written in Python.
type peer struct{ name, script string }

var (
	numpy = peer{"NumPy with SciPy", "peers/with_numpy.py"}
	simpy = peer{"SimPy with SciPy", "peers/with_simpy.py"}
)

// raceBase times the base scenario in desim and in Python, each on one core.
func (r *rig) raceBase(ctx context.Context, sizes baseSizes) ([]row, error) {
	if err := r.checkReplay(ctx, numpy, simpy); err != nil {
		return nil, err
	}
	script := func(p peer) func(int) job {
		return func(n int) job {
			return command(r.python, r.path(p.script), "--replications", strconv.Itoa(n)).onOneCore()
		}
	}
	all, err := paces(ctx, r.rounds,
		workload{func(n int) job { return serial(r.study(baseScenario, n)) }, sizes.desim},
		workload{script(numpy), sizes.numpy},
		workload{script(simpy), sizes.simpy})
	if err != nil {
		return nil, err
	}
	ours := all[0]
	var rows []row
	for i, p := range []peer{numpy, simpy} {
		theirs := all[i+1]
		if err := checkMeans(ours.stdout, theirs.stdout); err != nil {
			return nil, fmt.Errorf("%s: %w", p.name, err)
		}
		whole := speedup("Base scenario, a replication, against "+p.name, ours.whole, theirs.whole)
		if p == numpy {
			whole.target = atLeast(5).aiming(10)
		}
		rows = append(rows, whole, speedup("… net of start-up", ours.net, theirs.net))
	}
	return rows, nil
}
