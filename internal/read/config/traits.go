package config

import (
	"slices"

	"github.com/desim/desim/agents/operator"
	"github.com/desim/desim/internal/day"
	"github.com/desim/desim/internal/draw"
	"github.com/desim/desim/internal/read/schedule"
	"github.com/desim/desim/internal/read/tree"
)

// Traits are what [flights] gives to all flights, [operators.NAME] to one
// operator's, and [[flights.list]] or a file's row to one. The most specific wins.
type Traits struct {
	Alpha draw.Dist // nil if it is not given here
	// Lateness is nil if none of its traits is given here. Of those, one that is nil is
	// not given; so an empty list of connections is not nil.
	Lateness *operator.Lateness
	Day      *day.Traits // likewise
}

var traitKeys = slices.Concat([]string{"alpha"}, latenessKeys, dayTraitKeys)

func (s *Scenario) readTraits(f tree.Field) (t Traits) {
	if alpha := f.At("alpha"); alpha.Given() {
		t.Alpha = readAlpha(alpha)
	}
	t.Lateness, t.Day = s.readLateness(f), s.readDayTraits(f)
	return t
}

// readFleetTraits reads those of [flights], which has nothing to fall back on.
func (s *Scenario) readFleetTraits(f tree.Field) Traits {
	t := s.readTraits(f)
	if t.Alpha == nil {
		t.Alpha = readAlpha(f.At("alpha"))
	}
	return t
}

// readFlightTraits reads those of a single flight.
func (s *Scenario) readFlightTraits(f tree.Field) Traits {
	t := s.readTraits(f)
	if _, even := t.Alpha.(Even); even {
		f.At("alpha").Refuse(`"even" spreads alpha over several flights; give this one a number`)
	}
	return t
}

func rowTraits(row *schedule.Flight) Traits {
	t := Traits{Alpha: fixedIfGiven(row.Alpha), Day: rowDayTraits(row)}
	if weight := fixedIfGiven(row.Trait(schedule.Weight)); weight != nil {
		t.Lateness = &operator.Lateness{Weight: weight}
	}
	return t
}

// readAlpha reads a number or distribution for α.
func readAlpha(f tree.Field) draw.Dist { return readDist(f, 1, tree.MaxNumber, true) }

// HasLateness reports whether a minute of delay may cost some flight other than a minute.
func (f *Fleet) HasLateness() bool {
	return f.Lateness != nil || slices.ContainsFunc(f.Operators, func(op Operator) bool { return op.Lateness != nil }) ||
		slices.ContainsFunc(f.Listed, func(flight Flight) bool { return flight.Lateness != nil || len(flight.Rotation) > 0 })
}
