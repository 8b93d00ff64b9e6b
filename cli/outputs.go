package cli

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"github.com/desim/desim/internal/input"
	"github.com/desim/desim/internal/keep/folder"
	"github.com/desim/desim/internal/keep/store"
	"github.com/desim/desim/internal/keep/wholefile"
	"github.com/desim/desim/internal/read/experiment"
	"github.com/desim/desim/internal/runner"
)

// outputs are the files that a run writes. Each is nil unless asked for.
type outputs struct {
	folder         *folder.Folder
	work           *store.Store
	flights, trace *wholefile.File
}

// open checks every output before it changes any.
func (o *outputs) open(f *flags, study *experiment.Study, own ownPolicies) (err error) {
	inputs := slices.Concat(study.Inputs, own.paths())
	if program, err := os.Executable(); err == nil {
		inputs = append(inputs, program)
	}
	if f.out != "" {
		id := folder.Identity{Name: study.Name, Draws: runner.Draws, Only: f.only, Points: pointDigests(study)}
		if o.folder, err = folder.Open(folder.Request{
			Dir: f.out, Identity: id, Scenario: study.Resolved(), Inputs: inputs, Writes: isResultFile, Optional: isPDF,
			Overwrite: f.overwrite, Candidates: candidates(study, own.plugins),
		}); err != nil {
			return err
		}
	}
	if o.flights, err = f.createOutput("-flights-out", f.flightsOut, inputs); err != nil {
		return err
	}
	if o.trace, err = f.createOutput("-trace", f.trace, append([]string{f.flightsOut}, inputs...)); err != nil {
		return err
	}
	if o.folder == nil {
		return nil
	}
	if o.work, err = o.folder.Begin(); err == nil {
		o.work.Origin = own.origin(study)
	}
	return err
}

// createOutput starts the file that a flag names, if it names one.
func (f *flags) createOutput(flag, path string, inUse []string) (*wholefile.File, error) {
	if path == "" {
		return nil, nil
	}
	if path == "-" {
		return nil, input.Bad(fmt.Errorf("%s -: stdout is for the results; give a file's name", flag))
	}
	if name := filepath.Base(path); f.out != "" && isResultFile(name) {
		inUse = append([]string{filepath.Join(f.out, name)}, inUse...)
	}
	for _, other := range inUse {
		if wholefile.Same(path, other) {
			return nil, input.Bad(fmt.Errorf("%s %s: this run already uses that file; give another name", flag, path))
		}
	}
	if f.out != "" && folder.IsWork(f.out, path) {
		return nil, input.Bad(fmt.Errorf("%s %s: that is where -out stores its work; give another place", flag, path))
	}
	for _, stream := range []*os.File{os.Stdout, os.Stderr} {
		if file := wholefile.Through(stream, path); file != nil {
			return file, nil
		}
	}
	file, err := wholefile.Create(path)
	if err != nil {
		return nil, input.Bad(fmt.Errorf("%s: %w; give a file in a folder that you can write to", flag, err))
	}
	return file, nil
}

// connect has a run write to the outputs.
func (o *outputs) connect(options *runner.Options) {
	options.Store, options.Frozen = o.work, o.folder != nil && o.folder.Frozen
	if o.flights != nil {
		options.Flights = o.flights
	}
	if o.trace != nil {
		options.Trace = o.trace
	}
}

func (o *outputs) commit() error { return cmp.Or(o.work.Close(), o.flights.Commit(), o.trace.Commit()) }

// discard drops whatever is not committed. Finished work stays.
func (o *outputs) discard() {
	_ = o.work.Close()
	o.folder.Close()
	o.flights.Discard()
	o.trace.Discard()
}
