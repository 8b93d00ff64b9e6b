package experiment

import (
	"fmt"
	"slices"

	"github.com/desim/desim/internal/read/tree"
)

// A studyCase is a name, and what it lays over the scenario.
type studyCase struct {
	name     string
	field    tree.Field
	overlays []tree.Overlay
}

// readCases gives one nameless case if there are none.
func readCases(f tree.Field) []studyCase {
	var cases []studyCase
	for _, name := range f.Names() {
		c := studyCase{name: name, field: f.Named(name)}
		plain := tree.NewTable()
		for _, key := range c.field.Names() {
			// A key in quotes, such as "routes.north.capacity", means what it would without.
			if path := readKey(c.field.At(key), key); len(path) > 1 {
				c.overlays = append(c.overlays, tree.Overlay{Path: path, Value: c.field.Get(key)})
			} else {
				plain.Put(key, c.field.Get(key))
			}
		}
		c.overlays = slices.Insert(c.overlays, 0, tree.Overlay{Value: plain})
		cases = append(cases, c)
	}
	if cases == nil {
		return []studyCase{{}}
	}
	return cases
}

func (c *studyCase) over(doc *tree.Value, sweeps []Sweep) (*tree.Value, error) {
	doc, err := schema.Lay(doc, c.overlays...)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", c.field.Path(), err)
	}
	own, _ := schema.Lay(tree.NewTable(), c.overlays...)
	for _, sweep := range sweeps {
		if sweep.overrides(own) {
			return nil, &tree.KeyError{Key: c.field.Path(), Problem: fmt.Sprintf("sets %s or an alternative to it, which a sweep would override; remove one of them", sweep.Key)}
		}
		if sweep.checkName(doc); sweep.field.Err() != nil {
			return nil, sweep.field.Err()
		}
	}
	return doc, nil
}
