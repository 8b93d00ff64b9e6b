// Bench runs desim and its peers side by side, checks that they agree, and
// prints a Markdown table of measurements against desim's targets.
//
//	go run ./bench
//
// It needs a C++ compiler ($CXX) with LEMON, and a Python ($PYTHON) with SciPy
// and SimPy. It exits with status 1 if a peer is missing or disagrees. A missed
// target is only marked, since timings depend on the machine.
package main

import (
	"context"
	"flag"
	"fmt"
	"io"
	"os"
	"os/signal"
	"slices"
)

func main() {
	quick := flag.Bool("quick", false, "only check agreement, at tiny sizes")
	rounds := flag.Uint("rounds", 4, "how often to repeat each timing")
	day := flag.String("day", "", "a `scenario` whose schedule stands in for the made-up hub's")
	flag.Parse()
	if flag.NArg() > 0 || *rounds == 0 {
		flag.Usage()
		os.Exit(2)
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	err := run(ctx, os.Stdout, *quick, int(*rounds), *day)
	stop()
	if err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func run(ctx context.Context, out io.Writer, quick bool, rounds int, day string) (err error) {
	h := madeUpHub(len(hubArrivals))
	if day != "" {
		if h, err = readHub(day); err != nil {
			return err
		}
	}
	dir, err := os.MkdirTemp("", "desim-bench")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	r, err := newRig(ctx, dir, rounds)
	if err != nil {
		return err
	}
	if quick {
		r.rounds = 1
		err = r.checkOnly(ctx)
	} else {
		err = r.report(ctx, out, h)
	}
	if err != nil {
		return err
	}
	_, err = fmt.Fprintln(out, "desim agrees with NumPy, SimPy and LEMON.")
	return err
}

// checkOnly makes every comparison of answers, and discards the timings.
func (r *rig) checkOnly(ctx context.Context) error {
	if _, err := r.raceBase(ctx, baseSizes{desim: 2000, numpy: 2000, simpy: 1000}); err != nil {
		return err
	}
	if _, err := r.raceGame(ctx, gameSizes{seeds: 4, samples: 4096}); err != nil {
		return err
	}
	if _, err := r.raceHub(ctx, madeUpHub(10), 1); err != nil {
		return err
	}
	if _, err := r.raceLateness(ctx, madeUpHub(5), 1); err != nil {
		return err
	}
	if _, err := r.raceDay(ctx, madeUpHub(2)); err != nil {
		return err
	}
	_, err := r.raceLemon(ctx, 200, 2)
	return err
}

// report makes every comparison at full size, and prints the figures.
func (r *rig) report(ctx context.Context, out io.Writer, h hub) error {
	// On Linux a child's peak memory is at least its parent's, so this goes
	// first, while the parent is small.
	memory, err := r.memory(ctx)
	if err != nil {
		return err
	}
	base, err := r.raceBase(ctx, baseSizes{desim: 700_000, numpy: 120_000, simpy: 50_000})
	if err != nil {
		return err
	}
	game, err := r.raceGame(ctx, gameSizes{seeds: 8, samples: 20_480})
	if err != nil {
		return err
	}
	command, err := r.coresAndLatency(ctx)
	if err != nil {
		return err
	}
	binding, err := r.raceLemon(ctx, 2000, 3)
	if err != nil {
		return err
	}
	linear, err := r.raceHub(ctx, h, 3)
	if err != nil {
		return err
	}
	lateness, err := r.raceLateness(ctx, h, 3)
	if err != nil {
		return err
	}
	day, err := r.raceDay(ctx, h)
	if err != nil {
		return err
	}
	scaling, err := r.scaling(ctx)
	if err != nil {
		return err
	}
	rising, err := r.risingAlpha(2000)
	if err != nil {
		return err
	}
	machine, err := r.describe(ctx)
	if err != nil {
		return err
	}
	_, err = fmt.Fprintf(out, "%s\n%s\n", table(slices.Concat(base, game, command, binding, linear, lateness, day, scaling, rising, memory)), machine)
	return err
}
