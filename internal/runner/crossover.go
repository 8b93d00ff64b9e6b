package runner

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/desim/desim/internal/show/view"
	"github.com/desim/desim/internal/stats"
	"github.com/desim/desim/results"
)

// A stop is a point's place along a line.
type stop struct {
	point int
	x     float64
}

// crossovers finds where a policy that was clearly cheaper than another turns
// clearly dearer. Policies that only touch, or differ only by chance, have none.
func (c *comparison) crossovers(l line) []results.Crossover {
	if strings.EqualFold(l.key, "seed") || strings.EqualFold(l.key, "replications") {
		return nil // nothing but chance changes along these
	}
	var stops []stop
	for _, point := range l.points {
		x, isNumber := c.points[point].Settings[l.sweep].Number()
		if !isNumber {
			return nil
		}
		stops = append(stops, stop{point, x})
	}
	slices.SortStableFunc(stops, func(a, b stop) int { return cmp.Compare(a.x, b.x) })

	var found []results.Crossover
	for i, first := range l.policies {
		for _, second := range l.policies[i+1:] {
			leader, since := "", 0
			for k, s := range stops {
				winner, loser := c.winner(s.point, first, second)
				if winner == "" {
					continue
				}
				if loser == leader {
					crossing := c.crossing(stops, since, k, loser, winner)
					crossing.Case, crossing.Settings, crossing.Key = l.caseName, l.others, l.key
					found = append(found, crossing)
				}
				leader, since = winner, k
			}
		}
	}
	return found
}

// winner names the cheaper of two policies at a point, if the run can tell.
func (c *comparison) winner(point int, a, b string) (winner, loser string) {
	d, _ := c.points[point].Difference(a, b)
	switch {
	case !view.Clear(d.Cost) || math.Abs(d.Cost.Mean) < rounding(c.points[point].Policy(a).Cost.Mean):
		return "", ""
	case d.Cost.Mean < 0:
		return a, b
	}
	return b, a
}

// crossing interpolates between the stop first, where a wins, and the stop last,
// where b does. The interval is Fieller's, all x at which a's cost less b's
// could be 0, widened by what the curve's bend may add.
func (c *comparison) crossing(stops []stop, first, last int, a, b string) results.Crossover {
	gap := func(s stop) []term { return []term{{s.point, a, 1}, {s.point, b, -1}} }
	// reaches finds where the gap, moved by a multiple of its half-width, rises through 0 after stop k.
	reaches := func(k int, halfWidths float64) (x, share float64) {
		j := c.joint(gap(stops[k]), gap(stops[k+1]))
		low, high := 0.0, 1.0
		for range 60 {
			share = (low + high) / 2
			e := j.sum(stats.Term{Of: 0, Times: 1 - share}, stats.Term{Of: 1, Times: share})
			if halfWidths != 0 {
				e.Mean += halfWidths * e.HalfWidth
			}
			if e.Mean < 0 {
				low = share
			} else {
				high = share
			}
		}
		return stops[k].x + share*(stops[k+1].x-stops[k].x), share
	}

	mean := func(k int) float64 {
		d, _ := c.points[stops[k].point].Difference(a, b)
		return d.Cost.Mean
	}
	var rises []int // noise may make several; the middle one stands for them
	for k := first; k < last; k++ {
		if mean(k) < 0 && mean(k+1) >= 0 {
			rises = append(rises, k)
		}
	}
	k := rises[len(rises)/2]
	at, share := reaches(k, 0)
	found := results.Crossover{A: a, B: b, At: at}
	before, after := &c.points[stops[k].point], &c.points[stops[k+1].point]
	if r0, r1 := before.Policy(a).Ratio, after.Policy(a).Ratio; r0 != nil && r1 != nil {
		between := func(policy0, policy1 string) float64 {
			return (1-share)*before.Policy(policy0).Cost.Mean + share*after.Policy(policy1).Cost.Mean
		}
		found.Ratio = new(between(a, a) / between(before.Baseline, after.Baseline))
	}
	if !slices.ContainsFunc(stops, func(s stop) bool { return c.points[s.point].Replications < 2 }) {
		low, _ := reaches(first, 1)
		high, _ := reaches(last-1, -1)
		// On a coarse sweep a parabola shows only part of the bend.
		const allowance = 3
		down, up := bend(stops, k, at, mean)
		found.Low, found.High = new(max(min(low, at)+allowance*down, stops[first].x)), new(min(max(high, at)+allowance*up, stops[last].x))
	}
	return found
}

// bend is how far down and up a root of the line from stop k to the next moves,
// if that line is bent into a parabola through the stop on either side.
func bend(stops []stop, k int, root float64, y func(int) float64) (down, up float64) {
	if len(stops) == 2 { // the curve between them could be any
		return stops[0].x - root, stops[1].x - root
	}
	slope := func(i, j int) float64 { return (y(j) - y(i)) / (stops[j].x - stops[i].x) }
	for _, third := range []int{k - 1, k + 2} {
		if third < 0 || third >= len(stops) {
			continue
		}
		curvature := (slope(k+1, third) - slope(k, k+1)) / (stops[third].x - stops[k].x)
		shift := curvature * (root - stops[k].x) * (stops[k+1].x - root) / slope(k, k+1)
		if !math.IsNaN(shift) { // as it is if a value is swept twice
			down, up = min(down, shift), max(up, shift)
		}
	}
	return down, up
}
