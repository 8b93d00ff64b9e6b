package runner

import (
	"math"

	"github.com/desim/desim/results"
)

// ratioAt is the cost of a crossover's policies over the baseline's. Where the stops
// on either side leave that in doubt, an extra point at x, beside the place, measures it.
func (c *comparison) ratioAt(stops []stop, crossover *results.Crossover, x float64, extra extraPoint) *float64 {
	k := 1
	for k < len(stops)-1 && stops[k].x < crossover.At {
		k++
	}
	before, after := &c.points[stops[k-1].point], &c.points[stops[k].point]
	if before.Policy(crossover.A).Ratio == nil || after.Policy(crossover.A).Ratio == nil {
		return nil
	}
	if before.Baseline == crossover.A || before.Baseline == crossover.B {
		return new(1.0)
	}
	share := (crossover.At - stops[k-1].x) / (stops[k].x - stops[k-1].x)
	cost := func(policy string) float64 {
		return (1-share)*before.Policy(policy).Cost.Mean + share*after.Policy(policy).Cost.Mean
	}
	change := func(policy string) float64 {
		return math.Abs(after.Policy(policy).Ratio.Mean - before.Policy(policy).Ratio.Mean)
	}
	steadier := crossover.A
	if change(crossover.B) < change(steadier) {
		steadier = crossover.B
	}
	// Straight lines will do if one ratio hardly moves, and they nearly meet at the place.
	baseline := cost(before.Baseline)
	straight := change(steadier) < 0.01 && math.Abs(cost(crossover.A)-cost(crossover.B)) < 0.003*baseline
	if !straight && !crossover.Bracket {
		if point, err := extra(stops[k].point, x, before.Baseline, steadier); err == nil && point.Policy(steadier).Ratio != nil {
			return &point.Policy(steadier).Ratio.Mean
		}
	}
	return new(cost(steadier) / baseline)
}
