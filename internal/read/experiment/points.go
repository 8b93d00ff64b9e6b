package experiment

import (
	"fmt"
	"slices"
	"strings"

	"github.com/desim/desim/internal/read/config"
	"github.com/desim/desim/internal/read/tree"
	"github.com/desim/desim/results"
)

const maxPoints = 100_000

// A Point is one scenario of a study: a case, at one value of each sweep.
type Point struct {
	*config.Scenario
	Case     string
	Settings results.Settings

	digest func() string
}

// locate adds to an error, if there is one, the point at which it arose.
func (p *Point) locate(err error) error {
	if err != nil && len(p.Settings) > 0 {
		err = fmt.Errorf("at %s: %w", p.Settings, err)
	}
	if err != nil && p.Case != "" {
		err = fmt.Errorf("%s: %w", tree.Join("cases", p.Case), err)
	}
	return err
}

// expand calls visit with the document of each point, in order.
func (s *Study) expand(visit func(*Point, *tree.Value) error) error {
	root := schema.Root(s.doc)
	cases := readCases(root.At("cases"))
	s.Sweeps = readSweeps(root.At("sweep"))
	count := float64(len(cases))
	for _, sweep := range s.Sweeps {
		count *= float64(sweep.Count)
	}
	if count > maxPoints {
		root.At("sweep").Refuse(fmt.Sprintf("the cases and sweeps multiply to %s points, past the limit of %d; use fewer values", tree.FormatNumber(count), maxPoints))
	}
	if root.Err() != nil {
		return root.Err()
	}
	s.Points = make([]Point, 0, int(count))
	for _, c := range cases {
		doc, err := c.over(s.doc, s.Sweeps)
		if err == nil {
			err = s.expandSweeps(doc, Point{Case: c.name}, visit)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (s *Study) expandSweeps(doc *tree.Value, point Point, visit func(*Point, *tree.Value) error) error {
	depth := len(point.Settings)
	if depth == len(s.Sweeps) {
		s.Points = append(s.Points, point)
		s.identify(&s.Points[len(s.Points)-1], doc)
		return point.locate(visit(&s.Points[len(s.Points)-1], doc))
	}
	sweep := &s.Sweeps[depth]
	for i, v := range sweep.values {
		next := Point{Case: point.Case, Settings: append(slices.Clip(point.Settings), results.Setting{Key: sweep.Key, Value: sweep.shown[i]})}
		swept, err := schema.Lay(doc, tree.Overlay{Path: sweep.path, Value: v})
		if err != nil {
			return next.locate(err)
		}
		for _, earlier := range s.Sweeps[:depth] {
			if doc.Find(earlier.path) != swept.Find(earlier.path) && !swept.Find(earlier.path).Is(tree.TableKind) {
				return &tree.KeyError{Key: sweep.field.At("key").Path(), Problem: fmt.Sprintf("%s replaces %s, which is also swept; remove one sweep", sweep.Key, earlier.Key)}
			}
		}
		if err := s.expandSweeps(swept, next, visit); err != nil {
			return err
		}
	}
	return nil
}

// checkSwept refuses a sweep over the settings of a policy that does not run.
func (p *Point) checkSwept(sweep *Sweep, root tree.Field) {
	if len(sweep.path) < 2 || schema.TableAt(sweep.path[:2]) != config.PolicyTable || p.Case != "" {
		return
	}
	if !slices.ContainsFunc(p.Policies, func(policy config.Policy) bool { return strings.EqualFold(policy.Name, sweep.path[1]) }) {
		root.At("policy").At(sweep.path[1]).Refuse("is swept, but not listed in policies; add it there")
	}
}
