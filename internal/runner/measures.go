package runner

import (
	"math"

	"github.com/desim/desim/internal/measure"
	"github.com/desim/desim/internal/read/config"
	"github.com/desim/desim/internal/stats"
	"github.com/desim/desim/results"
)

func traitsOf(s *config.Scenario) measure.Traits {
	return measure.Traits{Lateness: s.Fleet.HasLateness(), LeadCost: s.Submission.LeadCost > 0, Day: s.Day != nil}
}

func measuresOf(traits measure.Traits) (taken []*measure.Measure) {
	for i := range measure.All {
		if m := &measure.All[i]; m.Taken(traits) {
			taken = append(taken, m)
		}
	}
	return taken
}

// summariseMeasures leaves out a measure that any replication lacks: its NaN has spread to the mean.
func (c *columns) summariseMeasures(m *stats.Moments, policy int, fared *results.Policy) {
	for _, each := range measure.All {
		if each.OtherZero && !each.Taken(c.traits) {
			zero := &results.Estimate{}
			if m.N > 1 {
				zero.CI95 = new(0.0)
			}
			*each.Field(fared) = zero
		}
	}
	for i, taken := range c.measures {
		switch column := c.measure(i) + policy; {
		case math.IsNaN(m.Means[column]):
		case taken.AFlight:
			*taken.Field(fared) = new(c.aFlight(m, column))
		default:
			*taken.Field(fared) = new(estimate(m.Mean(column)))
		}
	}
}
