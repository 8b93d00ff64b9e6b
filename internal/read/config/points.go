package config

import (
	"fmt"
	"slices"
	"strings"

	"github.com/desim/desim/results"
)

// A Point is one scenario of a study: a case, at one value of each sweep.
type Point struct {
	*Scenario
	Case     string
	Settings results.Settings
}

// locate adds to an error, if there is one, the point at which it arose.
func (p *Point) locate(err error) error {
	if err != nil && len(p.Settings) > 0 {
		err = fmt.Errorf("at %s: %w", p.Settings, err)
	}
	if err != nil && p.Case != "" {
		err = fmt.Errorf("%s: %w", join("cases", p.Case), err)
	}
	return err
}

// A variant is a case: a name, and what it lays over the scenario.
type variant struct {
	name     string
	field    field
	overlays []overlay
}

// readCases gives one nameless case if there are none.
func readCases(f field) []variant {
	var cases []variant
	for _, name := range f.names() {
		c := variant{name: name, field: f.named(name)}
		plain := newTable()
		for _, key := range c.field.names() {
			// A key in quotes, such as "routes.north.capacity", means what it would without.
			if path := readKey(c.field.at(key), key); len(path) > 1 {
				c.overlays = append(c.overlays, overlay{path, c.field.get(key)})
			} else {
				plain.put(key, c.field.get(key))
			}
		}
		c.overlays = slices.Insert(c.overlays, 0, overlay{value: plain})
		cases = append(cases, c)
	}
	if cases == nil {
		return []variant{{}}
	}
	return cases
}

// expand calls visit with the document of each point, in order.
func (s *Study) expand(visit func(*Point, *value) error) error {
	root := rootField(s.doc)
	cases := readCases(root.at("cases"))
	s.Sweeps = readSweeps(root.at("sweep"))
	count := float64(len(cases))
	for _, sweep := range s.Sweeps {
		count *= float64(sweep.Count)
	}
	if count > maxPoints {
		root.at("sweep").refuse(fmt.Sprintf("the cases and sweeps multiply to %s points, past the limit of %d; use fewer values", formatNumber(count), maxPoints))
	}
	if root.err() != nil {
		return root.err()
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

func (c *variant) over(doc *value, sweeps []Sweep) (*value, error) {
	own := newTable()
	for _, o := range c.overlays {
		var err error
		if doc, err = o.over(doc); err != nil {
			return nil, fmt.Errorf("%s: %w", c.field.path, err)
		}
		own, _ = o.over(own)
	}
	for _, sweep := range sweeps {
		if sweep.overrides(own) {
			return nil, &keyError{c.field.path, fmt.Sprintf("sets %s or an alternative to it, which a sweep would override; remove one of them", sweep.Key)}
		}
		if sweep.checkName(doc); sweep.field.err() != nil {
			return nil, sweep.field.err()
		}
	}
	return doc, nil
}

func (s *Study) expandSweeps(doc *value, point Point, visit func(*Point, *value) error) error {
	depth := len(point.Settings)
	if depth == len(s.Sweeps) {
		s.Points = append(s.Points, point)
		return point.locate(visit(&s.Points[len(s.Points)-1], doc))
	}
	sweep := &s.Sweeps[depth]
	for i, v := range sweep.values {
		next := Point{Case: point.Case, Settings: append(slices.Clip(point.Settings), results.Setting{Key: sweep.Key, Value: sweep.shown[i]})}
		swept, err := overlay{sweep.path, v}.over(doc)
		if err != nil {
			return next.locate(err)
		}
		for _, earlier := range s.Sweeps[:depth] {
			if doc.find(earlier.path) != swept.find(earlier.path) && !swept.find(earlier.path).is(tableKind) {
				return &keyError{sweep.field.at("key").path, fmt.Sprintf("%s replaces %s, which is also swept; remove one sweep", sweep.Key, earlier.Key)}
			}
		}
		if err := s.expandSweeps(swept, next, visit); err != nil {
			return err
		}
	}
	return nil
}

// checkSwept refuses a sweep over the settings of a policy that does not run.
func (p *Point) checkSwept(sweep *Sweep, root field) {
	if len(sweep.path) < 2 || sectionOf(sweep.path[:2]) != "policy.NAME" || p.Case != "" {
		return
	}
	if !slices.ContainsFunc(p.Policies, func(policy Policy) bool { return strings.EqualFold(policy.Name, sweep.path[1]) }) {
		root.at("policy").at(sweep.path[1]).refuse("is swept, but not listed in policies; add it there")
	}
}
