package runner

import (
	"math"
	"slices"

	"github.com/desim/desim/internal/read/experiment"
	"github.com/desim/desim/internal/stats"
	"github.com/desim/desim/results"
)

// A comparison looks across the points of a study.
//
// Points share their draws, so their errors are correlated. A figure that
// spans points takes its mean from all replications, and its spread from the
// first ones, whose costs are kept.
type comparison struct {
	study   *experiment.Study
	points  []results.Point
	samples [][]float64 // by point: replications × policies
}

// sampleSize is how many replications of each point have their costs kept.
// It bounds the memory for them, whatever the size of the study.
func sampleSize(study *experiment.Study) int {
	if len(study.Sweeps) == 0 {
		return 0
	}
	return max(32, min(5000, 4_000_000/len(study.Points)))
}

func (c *comparison) results() *results.Study {
	found := &results.Study{
		Format: results.Format, Name: c.study.Name, Seed: c.study.Seed, Points: c.points,
		Sweeps: []results.Sweep{}, Expected: []results.Expected{},
		Descriptions: c.study.Descriptions, Labels: c.study.Labels,
	}
	if unit := c.points[0].CostUnit; !slices.ContainsFunc(c.points, func(p results.Point) bool { return p.CostUnit != unit }) {
		found.CostUnit = unit
	}
	for i, sweep := range c.study.Sweeps {
		found.Sweeps = append(found.Sweeps, results.Sweep{Key: sweep.Key, Values: sweep.Count})
		for _, l := range c.lines(i) {
			if sweep.Weights != nil && len(l.policies) > 0 && !c.weighsFailure(l, sweep.Weights) {
				found.Expected = append(found.Expected, c.expected(l, sweep.Weights))
			}
		}
	}
	return found
}

// A line is the points that differ only in one sweep's value.
type line struct {
	sweep    int
	points   []int
	policies []string // those at all of its points that ran

	caseName, key string
	others        results.Settings
}

func (c *comparison) lines(sweep int) []line {
	count, stride := c.study.Sweeps[sweep].Count, 1
	for _, later := range c.study.Sweeps[sweep+1:] {
		stride *= later.Count
	}
	var lines []line
	for start := range c.points {
		if start/stride%count != 0 {
			continue
		}
		first := &c.points[start]
		l := line{
			sweep: sweep, caseName: first.Case, key: first.Settings[sweep].Key,
			others: slices.Delete(slices.Clone(first.Settings), sweep, sweep+1),
		}
		for k := range count {
			l.points = append(l.points, start+k*stride)
		}
		ran := slices.DeleteFunc(slices.Clone(l.points), c.failed)
		if len(ran) == 0 {
			continue
		}
		for _, policy := range c.points[ran[0]].Policies {
			if !slices.ContainsFunc(ran, func(p int) bool { return c.points[p].Policy(policy.Name) == nil }) {
				l.policies = append(l.policies, policy.Name)
			}
		}
		lines = append(lines, l)
	}
	return lines
}

// A term is a multiple of one policy's cost at one point.
type term struct {
	point  int
	policy string
	times  float64
}

// A joint is some sums of terms, estimated together.
type joint struct {
	means  []float64
	spread *stats.Moments
	n      int // replications behind the means
}

func (c *comparison) joint(sums ...[]term) joint {
	j := joint{means: make([]float64, len(sums)), spread: stats.New(len(sums), len(sums)), n: math.MaxInt}
	sampled := math.MaxInt
	for _, t := range slices.Concat(sums...) {
		point := &c.points[t.point]
		j.n, sampled = min(j.n, point.Replications), min(sampled, len(c.samples[t.point])/len(point.Policies))
	}
	rows := make([]float64, sampled*len(sums))
	for s, sum := range sums {
		for _, t := range sum {
			policies := c.points[t.point].Policies
			p := slices.IndexFunc(policies, func(p results.Policy) bool { return p.Name == t.policy })
			j.means[s] += t.times * policies[p].Cost.Mean
			for k := range sampled {
				rows[k*len(sums)+s] += t.times * c.samples[t.point][k*len(policies)+p]
			}
		}
	}
	for row := range slices.Chunk(rows, len(sums)) {
		j.spread.Add(row)
	}
	return j
}

// sum estimates a combination of the joint's sums.
func (j joint) sum(terms ...stats.Term) stats.Estimate {
	e := stats.Estimate{HalfWidth: j.spread.Sum(terms...).HalfWidth * math.Sqrt(float64(j.spread.N)/float64(j.n))}
	for _, t := range terms {
		e.Mean += t.Times * j.means[t.Of]
	}
	return e
}

func (c *comparison) expected(l line, weights []float64) results.Expected {
	sums := make([][]term, len(l.policies))
	for p, policy := range l.policies {
		for k, point := range l.points {
			if weights[k] > 0 {
				sums[p] = append(sums[p], term{point, policy, weights[k]})
			}
		}
	}
	j, best := c.joint(sums...), 0
	found := results.Expected{Case: l.caseName, Settings: l.others, Key: l.key, Differences: []results.Difference{}}
	for p, policy := range l.policies {
		cost := stats.Term{Of: p, Times: 1}
		found.Policies = append(found.Policies, results.ExpectedCost{Name: policy, Cost: estimate(j.sum(cost))})
		for earlier := range p {
			gap := estimate(j.sum(cost, stats.Term{Of: earlier, Times: -1}))
			found.Differences = append(found.Differences, results.Difference{A: policy, B: l.policies[earlier], Cost: gap})
		}
		if j.means[p] < j.means[best]-rounding(j.means[best]) {
			best = p
		}
	}
	found.Best = l.policies[best]
	return found
}

func (c *comparison) failed(point int) bool { return c.points[point].Failure != nil }

// weighsFailure reports whether a prior needs the cost at a failed point.
func (c *comparison) weighsFailure(l line, weights []float64) bool {
	for k, point := range l.points {
		if weights[k] > 0 && c.failed(point) {
			return true
		}
	}
	return false
}

// rounding is the gap within which two totals of this size are the same.
func rounding(cost float64) float64 { return 1e-9 * (1 + math.Abs(cost)) }
