package main

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"os/exec"
	"slices"
	"strings"
	"time"
)

// A job is a process to run and measure.
type job struct {
	args, env []string
	stdin     []byte
}

// An outcome is what a job printed and what it took.
type outcome struct {
	stdout  []byte
	seconds float64
	peak    float64 // resident bytes; NaN where the system does not say
}

func command(args ...string) job { return job{args: args} }

func (j job) with(args ...string) job {
	j.args = slices.Concat(j.args, args)
	return j
}

func (j job) onOneCore() job {
	j.args = slices.Concat(pinning(), j.args)
	j.env = []string{"GOMAXPROCS=1", "OPENBLAS_NUM_THREADS=1", "OMP_NUM_THREADS=1"}
	return j
}

func (j job) run(ctx context.Context) (outcome, error) {
	var stdout, stderr bytes.Buffer
	cmd := exec.CommandContext(ctx, j.args[0], j.args[1:]...)
	cmd.Stdin, cmd.Stdout, cmd.Stderr = bytes.NewReader(j.stdin), &stdout, &stderr
	// Inherited OpenBLAS settings can hold NumPy to a slower kernel.
	inherited := slices.DeleteFunc(os.Environ(), func(v string) bool { return strings.HasPrefix(v, "OPENBLAS_") })
	cmd.Env = slices.Concat(inherited, j.env)
	start := time.Now()
	if err := cmd.Run(); err != nil {
		return outcome{}, fmt.Errorf("%s: %w\n%s", strings.Join(j.args, " "), err, stderr.Bytes())
	}
	return outcome{stdout.Bytes(), time.Since(start).Seconds(), peakMemory(cmd.ProcessState)}, nil
}

// fastest returns each job's fastest run. The jobs take turns, so that a slow
// spell of the machine falls on them all.
func fastest(ctx context.Context, rounds int, jobs ...job) ([]outcome, error) {
	best := make([]outcome, len(jobs))
	for round := range rounds {
		for i, j := range jobs {
			o, err := j.run(ctx)
			if err != nil {
				return nil, err
			}
			if round == 0 || o.seconds < best[i].seconds {
				best[i] = o
			}
		}
	}
	return best, nil
}

// A workload is a job whose replications can be varied.
type workload struct {
	job          func(replications int) job
	replications int
}

// A pace is a workload's seconds a replication, and what it printed.
type pace struct {
	whole, net float64 // with and without start-up
	stdout     []byte
}

// paces times each workload in full, and again nearly empty to find its start-up.
func paces(ctx context.Context, rounds int, workloads ...workload) ([]pace, error) {
	const few = 2 // the least that gives an interval
	var jobs []job
	for _, w := range workloads {
		jobs = append(jobs, w.job(few), w.job(w.replications))
	}
	runs, err := fastest(ctx, rounds, jobs...)
	if err != nil {
		return nil, err
	}
	all := make([]pace, len(workloads))
	for i, w := range workloads {
		empty, full, n := runs[2*i], runs[2*i+1], float64(w.replications)
		all[i] = pace{full.seconds / n, (full.seconds - empty.seconds) / (n - few), full.stdout}
	}
	return all, nil
}
