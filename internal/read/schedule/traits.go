package schedule

import (
	"math"

	"github.com/desim/desim/internal/read/rows"
)

// A Trait is a number that a row may give its flight. Its column counts only if
// the query names it, so that a header which happens to match changes nothing.
type Trait int

// The traits.
const (
	Weight Trait = iota
	EnRoute
	Notice
	CancelChance
	SlipChance
	Slip
)

// traits has each one's field in Query.Columns, and its range in numbers and in words.
var traits = [...]struct {
	field       string
	least, most float64
	wanted      string
}{
	Weight:       {"weight", 1e-9, math.Inf(1), "above 0"},
	EnRoute:      {"en_route", 0, math.Inf(1), "of minutes from 0"},
	Notice:       {"notice", 0, math.Inf(1), "of minutes from 0"},
	CancelChance: {"cancel_chance", 0, 1, "from 0 to 1"},
	SlipChance:   {"slip_chance", 0, 1, "from 0 to 1"},
	Slip:         {"slip", 0, math.Inf(1), "of minutes from 0"},
}

// String is the trait's field in Query.Columns.
func (t Trait) String() string { return traits[t].field }

// Trait is NaN if the row does not give it.
func (f *Flight) Trait(t Trait) float64 {
	if f.Traits == nil {
		return math.NaN()
	}
	return f.Traits[t]
}

type traitColumns [len(traits)]rows.Column

func findTraitColumns(query Query, h rows.Header) (columns traitColumns, err error) {
	for t, trait := range traits {
		if name, ok := query.Columns[trait.field]; ok {
			if columns[t], err = h.Require(name, "flights.columns."+trait.field); err != nil {
				return columns, err
			}
		}
	}
	return columns, nil
}

func (s *selection) traits(r *rows.Row) ([]float64, error) {
	if s.layout.traits == (traitColumns{}) {
		return nil, nil
	}
	values := make([]float64, len(traits))
	for t, trait := range traits {
		c := r.Cell(s.layout.traits[t])
		x, err := s.optional(c, math.Inf(-1))
		if err != nil {
			return nil, err
		}
		if x < trait.least || x > trait.most {
			return nil, c.Refuse("is no " + trait.field + "; write a number " + trait.wanted + ", or leave it empty for the scenario's value")
		}
		values[t] = x
	}
	return values, nil
}

// blankTraits counts the flights that fall back on the scenario, as 1 among seats would skew a result.
func (s *selection) blankTraits() (parts []string) {
	for t, column := range s.layout.traits {
		if !column.Exists() {
			continue
		}
		blanks := 0
		for i := range s.flights {
			if math.IsNaN(s.flights[i].Trait(Trait(t))) {
				blanks++
			}
		}
		if blanks > 0 {
			parts = append(parts, "the scenario's "+traits[t].field+" stands in for "+count(blanks, "flight")+" with none")
		}
	}
	return parts
}
