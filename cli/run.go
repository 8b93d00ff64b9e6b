package cli

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"github.com/desim/desim/internal/folder"

	"github.com/desim/desim/internal/config"
	"github.com/desim/desim/internal/input"
	"github.com/desim/desim/internal/program"
	"github.com/desim/desim/internal/report"
	"github.com/desim/desim/internal/runner"
	"github.com/desim/desim/internal/wholefile"
	"github.com/desim/desim/results"
)

// load reads and checks the scenario. A huge schedule does not hold up Ctrl-C.
func (c *command) load(ctx context.Context) (*config.Study, error) {
	var study *config.Study
	loaded := make(chan error, 1)
	go func() {
		var err error
		if study, err = config.Load(c.config, c.settings); err == nil {
			err = runner.Check(study, c.only)
		}
		loaded <- err
	}()
	select {
	case err := <-loaded:
		return study, err
	case <-ctx.Done():
		return nil, ctx.Err()
	}
}

func (c *command) run(ctx context.Context, study *config.Study) error {
	options := runner.Options{Workers: c.workers, Only: c.only}
	var out *folder.Folder
	var kept extras
	if c.out != "" {
		var err error
		if out, err = folder.Open(c.out); err != nil {
			return err
		}
		options.Timeline, options.Payoffs = kept.keepTimeline, kept.keepPayoffs
	}
	flights, err := createOutput("-flights-out", c.flightsOut, study.Inputs)
	if err != nil {
		return err
	} else if flights != nil {
		defer flights.Discard()
		options.Flights = flights
	}
	trace, err := createOutput("-trace", c.trace, append([]string{c.flightsOut}, study.Inputs...))
	if err != nil {
		return err
	} else if trace != nil {
		defer trace.Discard()
		options.Trace = trace
	}
	c.sayNotes(study)

	var erase func()
	options.Progress, erase = c.progress()
	found, err := runner.Run(ctx, study, options)
	erase()
	if _, isFault := errors.AsType[*program.PolicyError](err); isFault && trace != nil {
		_ = trace.Commit() // it shows what led to the fault, which is the error to report
	}
	if err != nil {
		return err
	}
	for _, file := range []*wholefile.File{flights, trace} {
		if file != nil {
			if err := file.Commit(); err != nil {
				return err
			}
		}
	}
	if out != nil {
		if err := c.publish(out, study, found, &kept); err != nil {
			return err
		}
	}
	return c.printResults(found)
}

// createOutput starts the file that a flag names, if it names one.
func createOutput(flag, path string, inUse []string) (*wholefile.File, error) {
	if path == "" {
		return nil, nil
	}
	for _, other := range inUse {
		if sameFile(path, other) {
			return nil, input.Bad(fmt.Errorf("%s %s: this run already uses that file; give another name", flag, path))
		}
	}
	file, err := wholefile.Create(path)
	if err != nil {
		return nil, input.Bad(fmt.Errorf("%s: %w; give a file in a folder that you can write to", flag, err))
	}
	return file, nil
}

func sameFile(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	if errA == nil && errB == nil {
		return infoA.Mode().IsRegular() && os.SameFile(infoA, infoB)
	}
	fullA, _ := filepath.Abs(a)
	fullB, _ := filepath.Abs(b)
	return fullA == fullB
}

func (c *command) printResults(found *results.Study) error {
	switch c.format {
	case "json":
		data, err := report.JSON(found)
		if err != nil {
			return err
		}
		return c.print(string(data))
	case "csv":
		return c.print(string(report.CSV(found)))
	}
	return c.print(string(report.Text(found)))
}
