package runner

import (
	"math"

	"github.com/desim/desim/internal/program"
	"github.com/desim/desim/internal/stats"
	"github.com/desim/desim/results"
)

// With a day, a replication may leave no flight flown, and so have no figure a flight. It then records 0.
// These columns say which replications did fly some, so that a mean can be over those alone.
// They are the same under every policy, as updates are.

func (c *columns) anyFlown() int            { return c.start(c.policies) }
func (c *columns) operatorFlown(o int) int  { return c.anyFlown() + 1 + 2*o }
func (c *columns) operatorHasAny(o int) int { return c.operatorFlown(o) + 1 }

func (c *columns) putFlown(row []float64, outcome *program.Outcome) {
	row[c.anyFlown()] = min(outcome.Flown, 1)
	for o, flown := range outcome.OperatorFlown {
		row[c.operatorFlown(o)], row[c.operatorHasAny(o)] = flown, min(flown, 1)
	}
}

// aFlight estimates a figure of the flights flown.
func (c *columns) aFlight(m *stats.Moments, column int) results.Estimate {
	return c.where(m, column, c.anyFlown())
}

// where is a column's mean over the replications in which another is 1. In the rest, both are 0.
func (c *columns) where(m *stats.Moments, column, present int) results.Estimate {
	if !c.traits.Day {
		return estimate(m.Mean(column))
	}
	n, mean := float64(m.N), m.Means[column]
	some := math.Round(n * m.Means[present])
	if some == n || some == 0 {
		return estimate(m.Mean(column))
	}
	part := stats.New(1, 0)
	part.N, part.Means[0] = int(some), mean*n/some
	part.Squares[0] = max(m.Variance(column)*(n-1)+n*mean*mean-some*part.Means[0]*part.Means[0], 0)
	return estimate(part.Mean(0))
}
