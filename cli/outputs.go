package cli

import (
	"cmp"
	"fmt"
	"path/filepath"

	"github.com/desim/desim/internal/input"
	"github.com/desim/desim/internal/keep/folder"
	"github.com/desim/desim/internal/keep/store"
	"github.com/desim/desim/internal/keep/wholefile"
	"github.com/desim/desim/internal/plugin"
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
func (o *outputs) open(f *flags, study *experiment.Study, plugins []*plugin.Plugin) (err error) {
	if f.out != "" {
		id := folder.Identity{Name: study.Name, Draws: runner.Draws, Only: f.only, Points: pointDigests(study)}
		if o.folder, err = folder.Open(folder.Request{
			Dir: f.out, Identity: id, Scenario: study.Resolved(), Inputs: study.Inputs, Writes: isResultFile,
			Overwrite: f.overwrite, Shared: f.shard.Count > 0, Candidates: candidates(study, plugins),
		}); err != nil {
			return err
		}
	}
	if o.flights, err = f.createOutput("-flights-out", f.flightsOut, study.Inputs); err != nil {
		return err
	}
	if o.trace, err = f.createOutput("-trace", f.trace, append([]string{f.flightsOut}, study.Inputs...)); err != nil {
		return err
	}
	if o.folder != nil {
		o.work, err = o.folder.Begin()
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
	o.flights.Discard()
	o.trace.Discard()
}
