package serve

import (
	"context"
	"errors"
	"slices"
	"strings"
	"sync/atomic"

	"github.com/desim/desim/internal/input"
	"github.com/desim/desim/internal/plugin"
	"github.com/desim/desim/internal/read/experiment"
	"github.com/desim/desim/internal/read/tree"
	"github.com/desim/desim/internal/runner"
	"github.com/desim/desim/internal/show/figure"
	"github.com/desim/desim/internal/show/history"
	"github.com/desim/desim/internal/show/report"
)

// A run is the study under the page's settings.
type run struct {
	settings []string
	updates  chan update // with room for the controls and the outcome, so that it never waits for a reader
	progress atomic.Pointer[float64]
}

func newRun(settings []string) *run {
	r := &run{settings: settings, updates: make(chan update, 2)}
	r.advance(0)
	return r
}

func (r *run) advance(done float64) { r.progress.Store(&done) }

// A fault is why a run has no results.
type fault struct {
	Message string `json:"message"`
	Setting int    `json:"setting"` // the index of the one behind it, or -1 if its key is none of theirs
}

func (s *Server) perform(ctx context.Context, r *run) {
	plugins, stop, err := s.startPlugins(ctx)
	if err == nil {
		defer stop()
		err = s.simulate(ctx, r, plugins)
	}
	if err != nil && ctx.Err() == nil {
		r.updates <- update{Fault: &fault{input.Printable(s.Message(r.settings, err)), settingBehind(err, r.settings)}}
	}
}

func (s *Server) simulate(ctx context.Context, r *run, plugins []*plugin.Plugin) error {
	study, err := s.load(r.settings, plugins)
	if err != nil {
		return err
	}
	r.updates <- update{Controls: newControls(study, s.start, plugins)}
	source := report.Source{Scenario: study.Portable(), Command: s.Command(r.settings), Version: s.Version}
	found, err := runner.Run(ctx, study.Study, runner.Options{
		Workers: s.Workers, Only: s.Only, Patient: true, Progress: r.advance,
		Failed:   func(int, error) {}, // the report gives each failed point's cause
		Timeline: func(t *history.Timeline) { source.Timeline = t },
	})
	if err != nil {
		return err
	}
	figures, err := figure.Draw(found, source.Timeline)
	if err != nil {
		return err
	}
	page, err := report.Page(found, figures, source)
	if err != nil || ctx.Err() != nil {
		return err
	}
	notes := slices.DeleteFunc(slices.Clone(study.Notes), func(note string) bool { return slices.Contains(s.start.Notes, note) })
	r.updates <- update{Files: s.archive.add(outcome{page, study.Resolved(), found}), Notes: notes}
	return nil
}

// startPlugins gives plug-ins whose processes end with ctx, or with stop.
func (s *Server) startPlugins(ctx context.Context) (plugins []*plugin.Plugin, stop func(), err error) {
	if plugins, err = s.Plugins(); err != nil {
		return nil, nil, err
	}
	interrupt := func() {
		for _, p := range plugins {
			p.Interrupt()
		}
	}
	release := context.AfterFunc(ctx, interrupt)
	return plugins, func() {
		release()
		interrupt()
	}, nil
}

// loaded is a study, and the documents that it was read from.
type loaded struct {
	*experiment.Study
	doc    *tree.Value   // before cases and sweeps
	points []*tree.Value // after them
	names  map[name]bool // of files, and what may be one
}

// load holds every study but the first to the bounds that the first sets.
func (s *Server) load(settings []string, plugins []*plugin.Plugin) (*loaded, error) {
	l := &loaded{names: map[name]bool{}}
	var err error
	l.Study, err = experiment.LoadChecked(s.File, slices.Concat(s.Settings, settings), func(doc *tree.Value) error {
		if l.doc == nil {
			l.doc = doc
		} else {
			l.points = append(l.points, doc)
		}
		for _, n := range namesIn(doc) {
			if l.names[n] = true; s.start != nil && !s.start.names[n] {
				return n.refusal()
			}
		}
		return l.checkPoints(s.start)
	}, plugins...)
	if err != nil {
		return nil, err
	}
	if err := l.checkSize(s.start); err != nil {
		return nil, err
	}
	return l, runner.CheckAny(l.Study, s.Only)
}

// settingBehind finds the first setting that cannot be read, or else the last that touches an error's key.
func settingBehind(err error, settings []string) int {
	bad, hasKey := errors.AsType[*tree.KeyError](err)
	behind := -1
	for i, setting := range settings {
		o, err := tree.ParseOverlay(setting)
		if err != nil {
			return i
		}
		if hasKey {
			set, key := strings.ToLower(tree.Key(o.Path))+".", strings.ToLower(bad.Key)+"."
			if strings.HasPrefix(key, set) || strings.HasPrefix(set, key) {
				behind = i
			}
		}
	}
	return behind
}
