package runner

import (
	"math"

	"github.com/desim/desim/internal/config"
	"github.com/desim/desim/internal/program"
	"github.com/desim/desim/internal/stats"
	"github.com/desim/desim/results"
)

// A tally is all that is kept of some replications of one point.
type tally struct {
	noiseSD float64
	moments *stats.Moments // of rows laid out by columns
	sample  []float64      // each policy's cost in the first replications; see sampleSize
	theory  *results.Theory
}

func (t *tally) merge(other *tally) {
	if t.moments == nil {
		*t = *other
		return
	}
	t.moments.Merge(other.moments)
	t.sample = append(t.sample, other.sample...)
}

// columns lays a replication out as one row: every policy's total cost, which
// are paired, then the other measures of each policy in turn.
type columns struct{ policies, routes, operators int }

// The measures at the start of each policy's columns.
const (
	groundDelay = iota
	maxGroundDelay
	measures
)

func newColumns(s *config.Scenario) columns {
	return columns{len(s.Policies), len(s.Routes), len(s.Fleet.Operators)}
}

func (c columns) start(policy int) int {
	return c.policies + policy*(measures+c.routes+2*c.operators)
}
func (c columns) width() int                     { return c.start(c.policies) }
func (c columns) route(policy, r int) int        { return c.start(policy) + measures + r }
func (c columns) operatorCost(policy, o int) int { return c.route(policy, c.routes) + o }
func (c columns) operatorDelay(policy, o int) int {
	return c.operatorCost(policy, c.operators) + o
}

func (c columns) put(row []float64, policy int, o *program.Outcome) {
	row[policy] = o.Cost
	row[c.start(policy)+groundDelay] = o.GroundDelay
	row[c.start(policy)+maxGroundDelay] = o.MaxGroundDelay
	copy(row[c.route(policy, 0):], o.RouteFlights)
	copy(row[c.operatorCost(policy, 0):], o.OperatorCost)
	copy(row[c.operatorDelay(policy, 0):], o.OperatorDelay)
}

func summarise(point *config.Point, t *tally) results.Point {
	m, c := t.moments, newColumns(point.Scenario)
	found := results.Point{
		Case: point.Case, Settings: point.Settings, Seed: point.Seed, Theory: t.theory,
		Flights: point.Fleet.Count, Replications: m.N, NoiseSD: t.noiseSD,
		Baseline: point.Policies[point.Baseline].Name, Differences: []results.Difference{},
	}
	overBaseline := func(terms ...stats.Term) *results.Estimate {
		// A mean within rounding of 0 would give ratios past all meaning.
		if m.Means[point.Baseline] <= 1e-9 {
			return nil
		}
		return new(estimate(m.Ratio(point.Baseline, terms...)))
	}
	for p, policy := range point.Policies {
		fared := results.Policy{
			Name: policy.Name, Cost: estimate(m.Mean(p)), CostSD: unlessNaN(math.Sqrt(m.Variance(p))),
			Ratio:          overBaseline(stats.Term{Of: p, Times: 1}),
			GroundDelay:    estimate(m.Mean(c.start(p) + groundDelay)),
			MaxGroundDelay: estimate(m.Mean(c.start(p) + maxGroundDelay)),
		}
		for r, route := range point.Routes {
			fared.Routes = append(fared.Routes, results.Route{Name: route.Name, Flights: m.Means[c.route(p, r)]})
		}
		for o, op := range point.Fleet.Operators {
			fared.Operators = append(fared.Operators, results.Operator{
				Name: op.Name, Flights: op.Flights,
				Cost: estimate(m.Mean(c.operatorCost(p, o))), GroundDelay: estimate(m.Mean(c.operatorDelay(p, o))),
			})
		}
		found.Policies = append(found.Policies, fared)
		for earlier := range p {
			terms := []stats.Term{{Of: p, Times: 1}, {Of: earlier, Times: -1}}
			found.Differences = append(found.Differences, results.Difference{
				A: policy.Name, B: point.Policies[earlier].Name, Cost: estimate(m.Sum(terms...)), Relative: overBaseline(terms...),
			})
		}
	}
	return found
}

func estimate(e stats.Estimate) results.Estimate {
	return results.Estimate{Mean: e.Mean, CI95: unlessNaN(e.HalfWidth)}
}

func unlessNaN(x float64) *float64 {
	if math.IsNaN(x) {
		return nil
	}
	return &x
}
