package runner

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/desim/desim/internal/crossing"
	"github.com/desim/desim/internal/show/view"
	"github.com/desim/desim/results"
)

// A stop is a point's place along a line.
type stop struct {
	point int
	x     float64
}

// An extraPoint runs some policies at a point of the study, with the last sweep's key set to x.
// The first policy is the baseline.
type extraPoint func(point int, x float64, policies ...string) (*results.Point, error)

// crossovers finds where, along the last sweep, a policy that was clearly cheaper than
// another turns clearly dearer. Policies that only touch, or differ only by chance, have none.
func (c *comparison) crossovers(extra extraPoint) []results.Crossover {
	found, seen := []results.Crossover{}, map[string]bool{}
	if len(c.study.Sweeps) == 0 {
		return found
	}
	for _, l := range c.lines(len(c.study.Sweeps) - 1) {
		id := view.LineID(l.caseName, l.others)
		if seen[id] { // another sweep lists a value twice
			continue
		}
		seen[id] = true
		for _, stops := range c.stretches(l) {
			for _, crossover := range c.crossoversAlong(stops, extra) {
				crossover.Case, crossover.Settings, crossover.Key = l.caseName, l.others, l.key
				found = append(found, crossover)
			}
		}
	}
	return found
}

// stretches puts a line's values in rising order, each once, and cuts it at the points that failed.
func (c *comparison) stretches(l line) [][]stop {
	if strings.EqualFold(l.key, "seed") || strings.EqualFold(l.key, "replications") {
		return nil // nothing but chance changes along these
	}
	var stops []stop
	for _, point := range l.points {
		x, isNumber := view.Position(c.points[point].Settings[l.sweep])
		if !isNumber {
			return nil
		}
		stops = append(stops, stop{point, x})
	}
	slices.SortStableFunc(stops, func(a, b stop) int { return cmp.Compare(a.x, b.x) })
	stops = slices.CompactFunc(stops, func(a, b stop) bool { return a.x == b.x })
	var stretches [][]stop
	start := 0
	for k := range len(stops) + 1 {
		if k == len(stops) || c.failed(stops[k].point) {
			if k > start {
				stretches = append(stretches, stops[start:k])
			}
			start = k + 1
		}
	}
	return stretches
}

func (c *comparison) crossoversAlong(stops []stop, extra extraPoint) []results.Crossover {
	var found []results.Crossover
	policies := c.points[stops[0].point].Policies
	for i, first := range policies {
		for _, second := range policies[i+1:] {
			leader, since := "", 0
			for k, s := range stops {
				winner, loser := first.Name, second.Name
				g := gapAt(&c.points[s.point], s.x, winner, loser)
				if math.Abs(g.Mean) <= g.Margin {
					continue
				}
				if g.Mean > 0 {
					winner, loser = loser, winner
				}
				if loser == leader {
					found = append(found, c.locate(stops, since, k, loser, winner, extra))
				}
				leader, since = winner, k
			}
		}
	}
	return found
}

// gapAt is a's cost less b's. Past its margin, the run can tell them apart.
func gapAt(point *results.Point, x float64, a, b string) crossing.Gap {
	d, _ := point.Difference(a, b)
	margin := view.Negligible
	if d.Cost.CI95 != nil {
		margin += *d.Cost.CI95
	}
	return crossing.Gap{X: x, Mean: d.Cost.Mean, Margin: max(margin, rounding(point.Policy(a).Cost.Mean), rounding(point.Policy(b).Cost.Mean))}
}

// locate places a crossover between the stop first, where a wins, and the stop last, where b does.
func (c *comparison) locate(stops []stop, first, last int, a, b string, extra extraPoint) results.Crossover {
	gaps := make([]crossing.Gap, len(stops))
	for k, s := range stops {
		gaps[k] = gapAt(&c.points[s.point], s.x, a, b)
	}
	near := stops[first].point
	bracket := crossing.Around(gaps, first, last)
	narrowed, err := bracket.Narrow(gaps, func(x float64) (crossing.Gap, error) {
		point, err := extra(near, x, a, b)
		if err != nil {
			return crossing.Gap{}, err
		}
		return gapAt(point, x, a, b), nil
	})
	if err == nil {
		bracket = narrowed
	}
	found := results.Crossover{A: a, B: b, At: bracket.Place(), Bracket: err != nil}
	if c.points[near].Replications > 1 {
		low, high := bracket.Ends()
		found.Low, found.High = &low, &high
	}
	found.Ratio = c.ratioAt(stops, &found, bracket.NearPlace(), extra)
	return found
}
