package experiment

import (
	"encoding/json"
	"errors"
	"math"
	"slices"

	"github.com/desim/desim/internal/read/config"
	"github.com/desim/desim/internal/read/tree"
	"github.com/desim/desim/results"
)

var errMayBeWhole = errors.New("the plug-in may take only whole numbers for this setting")

// Between is a study of one point: like the given one, but with the last sweep's
// key set to x, with only these policies, of which the first is the baseline, and
// without theory. It fails if the key cannot be x.
func (s *Study) Between(point int, x float64, policies []string) (*Study, error) {
	doc, err := s.docOf(point)
	if err != nil {
		return nil, err
	}
	last := &s.Sweeps[len(s.Sweeps)-1]
	// A plug-in does not say which of its settings are counts, and might misread a fraction in silence.
	if len(last.path) > 2 && schema.TableAt(last.path[:2]) == config.PolicyTable && s.reader.IsPlugin(schema.Root(doc), last.path[1]) && last.allWhole() {
		return nil, errMayBeWhole
	}
	if doc, err = schema.Lay(doc, tree.Overlay{Path: last.path, Value: tree.NewNumber(x)}); err != nil {
		return nil, err
	}
	names := tree.NewList()
	for _, name := range policies {
		names.Append(tree.NewText(name))
	}
	doc = doc.Clone()
	doc.Put("policies", names)
	doc.Put("baseline", names.Items()[0])
	doc.Remove("theory", "sweep", "cases")
	root := schema.Root(doc)
	between := Point{Scenario: s.reader.ReadAnother(root)}
	if root.Err() != nil {
		return nil, root.Err()
	}
	s.identify(&between, doc)
	return &Study{Name: s.Name, Seed: between.Seed, Points: []Point{between}, file: s.file, doc: doc}, nil
}

// docOf lays a point's case and swept values over the scenario again, as the points are too many to keep theirs.
func (s *Study) docOf(point int) (*tree.Value, error) {
	cases := readCases(schema.Root(s.doc).At("cases"))
	stride := len(s.Points) / len(cases)
	doc, err := cases[point/stride].over(s.doc, nil)
	for _, sweep := range s.Sweeps {
		if err != nil {
			break
		}
		stride /= sweep.Count
		doc, err = schema.Lay(doc, tree.Overlay{Path: sweep.path, Value: sweep.values[point/stride%sweep.Count]})
	}
	return doc, err
}

func (s *Sweep) allWhole() bool {
	return !slices.ContainsFunc(s.shown, func(value json.RawMessage) bool {
		x, _ := results.Setting{Value: value}.Number()
		return x != math.Trunc(x)
	})
}
