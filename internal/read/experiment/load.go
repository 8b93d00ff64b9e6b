package experiment

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/desim/desim/internal/input"
	"github.com/desim/desim/internal/plugin"
	"github.com/desim/desim/internal/read/config"
	"github.com/desim/desim/internal/read/tree"
)

var schema = &tree.Schema{Tables: slices.Concat(config.Tables, []*tree.Table{sweepTable, labelsTable}), Variants: "cases", Replaces: config.ReplacesDist}

// Load reads a scenario file, or a built-in scenario if file is a bare name
// that is not on disk, and lays the key=value settings over it. It starts those
// of the plug-ins that the scenario uses, to ask for their terms.
func Load(file string, settings []string, plugins ...*plugin.Plugin) (*Study, error) {
	return LoadChecked(file, settings, func(*tree.Value) error { return nil }, plugins...)
}

// LoadChecked is Load, but lets check refuse the document with its settings, and then
// that of each point. It sees each before any file that it names is touched, or any plug-in asked.
func LoadChecked(file string, settings []string, check func(doc *tree.Value) error, plugins ...*plugin.Plugin) (*Study, error) {
	reader := config.NewReader(baseDir(file), plugins)
	study := &Study{reader: reader, lists: &listDigests{digests: map[*tree.Value]*tree.Value{}}, file: file}
	if err := study.load(reader, settings, check); err != nil {
		return nil, input.Bad(fmt.Errorf("%s: %w%s", file, err, settingBehind(err, settings)))
	}
	study.Notes, study.Inputs = reader.Notes, append([]string{file}, reader.Files()...)
	if len(study.Inputs) > 1 {
		study.dir = reader.Dir
	}
	return study, nil
}

func (s *Study) load(reader *config.Reader, settings []string, check func(*tree.Value) error) error {
	var err error
	if s.doc, err = resolve(reader, s.file, settings); err != nil {
		return err
	}
	if err := check(s.doc); err != nil {
		return err
	}
	if dir := schema.Root(s.doc).At("directory"); dir.Given() {
		if reader.Dir = reader.Locate(dir); dir.Err() != nil {
			return dir.Err()
		}
	}
	var docs []*tree.Value
	err = s.expand(func(point *Point, doc *tree.Value) error {
		if err := check(doc); err != nil {
			return err
		}
		root := schema.Root(doc)
		point.Scenario, docs = reader.Read(root), append(docs, doc)
		for _, sweep := range s.Sweeps {
			point.checkSwept(&sweep, root)
		}
		if fault, ok := errors.AsType[*config.PluginError](root.Err()); ok {
			fault.Locate = point.locate
		}
		return root.Err()
	})
	if err != nil {
		return err
	}
	// Only now is it known all that the points ask of each file.
	if err := reader.ReadFiles(); err != nil {
		return err
	}
	scenarios := make([]*config.Scenario, len(docs))
	for i, doc := range docs {
		root := schema.Root(doc)
		point := &s.Points[i]
		scenarios[i] = point.Scenario
		if reader.Complete(point.Scenario, root); root.Err() != nil {
			return point.locate(root.Err())
		}
		// Points along a sweep are much alike, and there may be very many.
		if i < 100 || point.Case != s.Points[i-1].Case {
			noteNewRoutes(reader, point, s.doc.Get("routes"))
			reader.NoteTimes(point.Scenario, root)
			reader.NotePolicies(point.Scenario)
		}
	}
	reader.NoteDays(scenarios)
	noteUnlisted(reader, s)
	noteGameTimes(reader, s.Points, docs)
	noteOverridden(reader, settings, s.Sweeps)
	noteSetByEveryCase(reader, settings, s.doc)
	s.Name, s.Seed = schema.Root(s.doc).At("name").Label(), s.Points[0].Seed
	s.Descriptions = describe(s.Points)
	return s.readLabels()
}

// resolve stacks the defaults, the file and the settings.
func resolve(reader *config.Reader, file string, settings []string) (*tree.Value, error) {
	own, err := readDocument(reader, file)
	if err != nil {
		return nil, err
	}
	doc := config.Defaults().Clone()
	doc.Put("name", tree.NewText(strings.TrimSuffix(filepath.Base(file), filepath.Ext(file))))
	if doc, err = schema.Lay(doc, tree.Overlay{Value: own}); err != nil {
		return nil, err
	}
	for _, setting := range settings {
		o, err := tree.ParseOverlay(setting)
		if err != nil {
			return nil, fmt.Errorf("-set %s: %w", input.Quote(setting), err)
		}
		if len(o.Path) > 1 && schema.TableAt(o.Path[:2]) == config.RouteTable && doc.Get("routes").Get(o.Path[1]) == nil {
			reader.Note(fmt.Sprintf("-set adds the new route %q", o.Path[1]))
		}
		if doc, err = schema.Lay(doc, o); err != nil {
			return nil, err
		}
	}
	return reader.ListPlugins(doc), nil
}

// settingBehind points at the setting behind an error, since the file will not show it.
func settingBehind(err error, settings []string) string {
	bad, ok := errors.AsType[*tree.KeyError](err)
	if !ok {
		return ""
	}
	for _, setting := range slices.Backward(settings) {
		o, err := tree.ParseOverlay(setting)
		if err != nil {
			continue
		}
		set, key := strings.ToLower(tree.Key(o.Path))+".", strings.ToLower(bad.Key)+"."
		if strings.HasPrefix(key, set) || strings.HasPrefix(set, key) {
			return fmt.Sprintf(" (from -set %s)", input.Quote(setting))
		}
	}
	return ""
}
