package runner

import (
	"cmp"
	"math"

	"github.com/desim/desim/internal/read/config"
	"github.com/desim/desim/internal/read/experiment"
	"github.com/desim/desim/internal/stats"
	"github.com/desim/desim/results"
)

// A tally is all that is kept of some replications of one point.
type tally struct {
	columns columns
	noiseSD float64
	moments *stats.Moments // of rows laid out by columns
	sample  []float64      // each policy's cost in the first replications; see sampleSize
	theory  *results.Theory
}

// reset empties the tally, and keeps its memory if that fits the columns.
func (t *tally) reset(c columns) {
	m := t.moments
	if m == nil || len(m.Means) != c.width() || m.Paired != c.policies {
		m = stats.New(c.width(), c.policies)
	}
	m.Reset()
	*t = tally{columns: c, moments: m, sample: t.sample[:0]}
}

func (t *tally) merge(other *tally) {
	if t.moments == nil {
		t.noiseSD, t.theory, t.moments = other.noiseSD, other.theory, stats.New(len(other.moments.Means), other.moments.Paired)
	}
	t.moments.Merge(other.moments)
	t.sample = append(t.sample, other.sample...)
}

func summarise(point *experiment.Point, t *tally, solutions []*solution) results.Point {
	m, c := t.moments, newColumns(point.Scenario)
	found := results.Point{
		Case: point.Case, Settings: point.Settings, Seed: point.Seed, Theory: t.theory,
		Schedule: schedule(point.Scenario),
		Flights:  point.Fleet.Count, Replications: m.N, NoiseSD: t.noiseSD,
		Baseline: point.Policies[point.Baseline].Name, Differences: []results.Difference{},
		CostUnit: costUnit(point.Scenario), Lateness: c.traits.Lateness,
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
			Name: policy.Name, Kind: policy.Kind, Cost: estimate(m.Mean(p)), CostSD: unlessNaN(math.Sqrt(m.Variance(p))),
			Ratio:          overBaseline(stats.Term{Of: p, Times: 1}),
			GroundDelay:    c.aFlight(m, c.start(p)+groundDelay),
			MaxGroundDelay: c.aFlight(m, c.start(p)+maxGroundDelay),
			Gini:           c.aFlight(m, c.start(p)+gini),
		}
		c.summariseMeasures(m, p, &fared)
		for r, route := range point.Routes {
			fared.Routes = append(fared.Routes, results.Route{Name: route.Name, Flights: m.Means[c.routeFlights(p)+r]})
		}
		for o, op := range point.Fleet.Operators {
			fared.Operators = append(fared.Operators, results.Operator{
				Name: op.Name, Flights: op.Flights,
				Cost: c.where(m, c.operatorCosts(p)+o, c.operatorHasAny(o)), GroundDelay: c.where(m, c.operatorDelays(p)+o, c.operatorHasAny(o)),
			})
			if c.traits.Day {
				fared.Operators[o].Flown = new(m.Means[c.operatorFlown(o)])
			}
			if policy.Terms.Charges {
				fared.Operators[o].Payment = new(estimate(m.Mean(c.operatorPayments(p) + o)))
			}
		}
		if point.Game != nil {
			fared.Game = solutions[p].summarise(point, p, m, &c, fared.FlightCost)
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

func costUnit(s *config.Scenario) string { return cmp.Or(s.CostUnit, "min") }

func schedule(s *config.Scenario) results.Schedule {
	fleet := &s.Fleet
	found := results.Schedule{First: fleet.Start, Last: fleet.Start + float64(fleet.Count-1)*fleet.Spacing, Clock: s.Clock}
	for n, flight := range fleet.Listed {
		if n == 0 || flight.Scheduled < found.First {
			found.First = flight.Scheduled
		}
		found.Last = max(found.Last, flight.Scheduled)
	}
	return found
}
