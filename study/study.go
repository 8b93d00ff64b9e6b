// Package study is desim as a Go library: [Load] a scenario, [Study.Run] it,
// and read the [Results].
package study

import (
	"context"
	"errors"
	"io"

	"github.com/desim/desim/internal/input"
	"github.com/desim/desim/internal/read/experiment"
	"github.com/desim/desim/internal/runner"
	"github.com/desim/desim/results"
)

// ErrBadInput matches, under errors.Is, any error that a change to the
// scenario or its files would mend.
var ErrBadInput = input.ErrBad

// Results are what a study finds.
type Results = results.Study

// A Study is a validated scenario file. It may be run many times, even at once.
type Study struct {
	loaded *experiment.Study
}

// Load reads a scenario file, or the built-in one of that name if there is no
// such file. Each setting is a key=value to lay over it, as -set takes.
func Load(file string, settings ...string) (*Study, error) {
	loaded, err := experiment.Load(file, settings)
	if err != nil {
		return nil, err
	}
	return &Study{loaded}, nil
}

// Notes say how the input was read, such as which rows of a schedule were kept.
func (s *Study) Notes() []string { return s.loaded.Notes }

// Options say how to run a study. The zero value runs all of it on all cores.
type Options struct {
	Workers int       // the results do not depend on it
	Only    int       // if positive, the one replication to run
	Flights io.Writer // receives every assignment, as -flights-out does
	Trace   io.Writer // receives every event, as -trace does
}

// Run runs the study. It stops early if ctx is cancelled, and writes nothing after it returns.
func (s *Study) Run(ctx context.Context, options Options) (*Results, error) {
	if options.Workers < 0 || options.Only < 0 {
		return nil, input.Bad(errors.New("study: Workers and Only cannot be negative"))
	}
	if err := runner.Check(s.loaded, options.Only); err != nil {
		return nil, err
	}
	return runner.Run(ctx, s.loaded, runner.Options{
		Workers: options.Workers, Only: options.Only, Flights: options.Flights, Trace: options.Trace,
	})
}
