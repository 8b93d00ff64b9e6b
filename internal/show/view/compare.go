package view

import (
	"math"
	"slices"

	"github.com/desim/desim/results"
)

// Policies lists the policies of all points, in the order they first appear.
func Policies(study *results.Study) []string {
	var names []string
	for i := range study.Points {
		for _, policy := range study.Points[i].Policies {
			if !slices.Contains(names, policy.Name) {
				names = append(names, policy.Name)
			}
		}
	}
	return names
}

// Rivals picks the difference, a less b, that a grid shows: the last two
// policies that are not the baseline, or the only one and the baseline.
func Rivals(study *results.Study) (a, b string, ok bool) {
	baseline := Ran(study)[0].Baseline
	others := slices.DeleteFunc(Policies(study), func(name string) bool { return name == baseline })
	others = append([]string{baseline}, others...)
	if len(others) < 2 {
		return "", "", false
	}
	return others[len(others)-1], others[len(others)-2], true
}

// ByRatio reports whether ratios to the baseline mean something at every point.
// If not, policies are compared in minutes, as they are in a game, where late
// news can take costs near 0.
func ByRatio(study *results.Study) bool {
	return !slices.ContainsFunc(study.Points, func(p results.Point) bool {
		return p.Baseline != study.Points[0].Baseline || !Failed(p) && (p.Policies[0].Ratio == nil || p.Policies[0].Game != nil)
	})
}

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
