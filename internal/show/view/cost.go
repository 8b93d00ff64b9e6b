package view

import (
	"cmp"
	"math"
	"slices"

	"github.com/desim/desim/internal/measure"
	"github.com/desim/desim/results"
)

// A Unit is what costs are in. It is a user's text, so it must never be part of a format.
type Unit string

// Minutes is the unit unless a scenario names another.
const Minutes Unit = "min"

// UnitAt is the unit of a point's costs.
func UnitAt(point *results.Point) Unit { return cmp.Or(Unit(point.CostUnit), Minutes) }

// UnitOf is the unit of a study's costs. If its points differ, it names each of theirs.
func UnitOf(study *results.Study) Unit {
	var units []string
	for i := range study.Points {
		if unit := string(UnitAt(&study.Points[i])); !slices.Contains(units, unit) {
			units = append(units, unit)
		}
	}
	return Unit(Listed(units, "or"))
}

// Heading is a label with the unit in brackets.
func (u Unit) Heading(label string) string { return label + " (" + string(u) + ")" }

// Spelled is the unit as prose has it.
func (u Unit) Spelled() string {
	if u == Minutes {
		return "minutes"
	}
	return string(u)
}

// HasLateness reports whether a minute of delay may cost other than one at some point.
func HasLateness(study *results.Study) bool {
	return slices.ContainsFunc(study.Points, func(p results.Point) bool { return p.Lateness })
}

// HasMinimax reports whether some policy aims at the dearest flight's cost.
func HasMinimax(study *results.Study) bool {
	return slices.ContainsFunc(study.Points, func(point results.Point) bool {
		return slices.ContainsFunc(point.Policies, func(p results.Policy) bool { return cmp.Or(p.Kind, p.Name) == "minimax" })
	})
}

// Shows reports whether a measure is other than 0 for some policy at some point.
func Shows(study *results.Study, of func(*results.Policy) *results.Estimate) bool {
	return slices.ContainsFunc(study.Points, func(point results.Point) bool {
		return slices.ContainsFunc(point.Policies, func(p results.Policy) bool { return of(&p) != nil && math.Abs(of(&p).Mean) > Negligible })
	})
}

// Parts are the parts of cost that are not 0 throughout a study.
func Parts(study *results.Study) []measure.Measure {
	return slices.DeleteFunc(slices.Clone(measure.All), func(m measure.Measure) bool { return m.Part == "" || !Shows(study, m.Of) })
}

// Split reports whether a policy's cost is known part by part.
func Split(policy *results.Policy) bool { return policy != nil && policy.WaitingCost != nil }

// PartOf is one part of a cost that is [Split]. It is 0 where the scenario has no such part.
func PartOf(policy *results.Policy, part *measure.Measure) results.Estimate {
	return *cmp.Or(part.Of(policy), &results.Estimate{})
}
