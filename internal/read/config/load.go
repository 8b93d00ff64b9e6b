package config

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/desim/desim/internal/input"
	"github.com/desim/desim/internal/plugin"
	"github.com/desim/desim/policies"
)

type loader struct {
	dir     string
	kinds   []policies.Kind
	plugins []*plugin.Plugin
	notes   []string
	sources []*source
	shared
}

// Load reads a scenario file, or a built-in scenario if file is a bare name
// that is not on disk, and lays the key=value settings over it. It starts those
// of the plug-ins that the scenario uses, to ask for their terms.
func Load(file string, settings []string, plugins ...*plugin.Plugin) (*Study, error) {
	l := &loader{dir: homeOf(file), kinds: policies.Kinds(), plugins: plugins, shared: newShared()}
	study := &Study{file: file}
	if err := l.load(study, settings); err != nil {
		return nil, input.Bad(fmt.Errorf("%s: %w%s", file, err, blame(err, settings)))
	}
	study.Notes, study.Inputs = l.notes, []string{file}
	for _, src := range l.sources {
		if src.file != "" {
			study.Inputs, study.dir = append(study.Inputs, src.file), l.dir
		}
	}
	return study, nil
}

func (l *loader) load(study *Study, settings []string) error {
	var err error
	if study.doc, err = l.resolve(study.file, settings); err != nil {
		return err
	}
	if dir := rootField(study.doc).at("directory"); dir.given() {
		if l.dir = l.locate(dir); dir.err() != nil {
			return dir.err()
		}
	}
	var docs []*value
	err = study.expand(func(point *Point, doc *value) error {
		root := rootField(doc)
		point.Scenario, docs = l.readScenario(root), append(docs, doc)
		for _, sweep := range study.Sweeps {
			point.checkSwept(&sweep, root)
		}
		return root.err()
	})
	if err != nil {
		return err
	}
	// Only now is it known all that the points ask of each file.
	if err := l.readFiles(); err != nil {
		return fmt.Errorf("flights.file: %w", err)
	}
	for i, doc := range docs {
		root := rootField(doc)
		point := &study.Points[i]
		if l.enrol(point.Scenario, root); point.Game != nil && root.err() == nil {
			point.Game.castRoles(root.at("game"), &point.Fleet)
		}
		if root.err() != nil {
			return point.locate(root.err())
		}
		// Points along a sweep are much alike, and there may be very many.
		if i < 100 || point.Case != study.Points[i-1].Case {
			l.notePoint(point, root, study.doc)
		}
	}
	l.noteUnlisted(study)
	l.noteGameTimes(study.Points, docs)
	l.noteOverridden(settings, study.Sweeps)
	study.Name, study.Seed = rootField(study.doc).at("name").label(), study.Points[0].Seed
	return nil
}

// resolve stacks the defaults, the file and the settings.
func (l *loader) resolve(file string, settings []string) (*value, error) {
	own, err := l.readDocument(file)
	if err != nil {
		return nil, err
	}
	doc := defaults().clone()
	doc.put("name", newText(strings.TrimSuffix(filepath.Base(file), filepath.Ext(file))))
	if doc, err = merge(doc, own, nil); err != nil {
		return nil, err
	}
	for _, setting := range settings {
		o, err := parseOverlay(setting)
		if err != nil {
			return nil, fmt.Errorf("-set %s: %w", input.Quote(setting), err)
		}
		if len(o.path) > 1 && sectionOf(o.path[:2]) == "routes.NAME" && doc.get("routes").get(o.path[1]) == nil {
			l.note(fmt.Sprintf("-set adds the new route %q", o.path[1]))
		}
		if doc, err = o.over(doc); err != nil {
			return nil, err
		}
	}
	return l.listPlugins(doc), nil
}

// listPlugins adds to the policies each plug-in that the scenario never names.
func (l *loader) listPlugins(doc *value) *value {
	for _, p := range l.plugins {
		named := func(key string) bool { return doc.get(key).mentions(p.Name) }
		if listed := doc.get("policies"); listed.is(listKind) && !slices.ContainsFunc([]string{"policies", "policy", "cases", "sweep"}, named) {
			listed, doc = listed.clone(), doc.clone()
			listed.items = append(listed.items, newText(p.Name))
			doc.put("policies", listed)
			l.note(fmt.Sprintf("the plug-in %s is added to policies", p.Name))
		}
	}
	return doc
}

// blame points at the setting behind an error, since the file will not show it.
func blame(err error, settings []string) string {
	bad, ok := errors.AsType[*keyError](err)
	if !ok {
		return ""
	}
	for _, setting := range slices.Backward(settings) {
		o, err := parseOverlay(setting)
		if err != nil {
			continue
		}
		set, key := strings.ToLower(o.key())+".", strings.ToLower(bad.key)+"."
		if strings.HasPrefix(key, set) || strings.HasPrefix(set, key) {
			return fmt.Sprintf(" (from -set %s)", input.Quote(setting))
		}
	}
	return ""
}
