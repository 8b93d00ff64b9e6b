package view

import (
	"math"

	"github.com/desim/desim/results"
)

// TheoryCost is the analytic cost of a policy at a point, if there is one.
func TheoryCost(point *results.Point, policy string) (cost float64, ok bool) {
	switch theory := point.Theory; {
	case theory == nil:
	case policy == "fsfa" && theory.FSFALogit != nil:
		return theory.FSFALogit.Cost, true
	case policy == "po" && theory.PORelaxed != nil:
		return theory.PORelaxed.Cost, true
	}
	return math.NaN(), false
}

// Negligible is the size of a cost, or of its interval, that is only rounding.
const Negligible = 1e-6

// Clear reports whether a difference is more than chance or rounding.
func Clear(difference results.Estimate) bool {
	margin := Negligible
	if difference.CI95 != nil {
		margin += *difference.CI95
	}
	return math.Abs(difference.Mean) > margin
}
