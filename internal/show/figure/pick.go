package figure

import (
	"slices"

	"github.com/desim/desim/internal/show/chart"
	"github.com/desim/desim/internal/show/view"
	"github.com/desim/desim/results"
)

const evenly = "picked evenly from first to last"

// spread picks at most so many of n indexes, evenly, with the first and the last.
func spread(n, most int) []int {
	picked := make([]int, min(n, most))
	for i := range picked {
		picked[i] = i * (n - 1) / max(len(picked)-1, 1)
	}
	return picked
}

// A criterion earns a place in a crowded figure for the thing with the most of some measure.
type criterion struct {
	name    string
	measure func(i int) chart.Extent // the values that a thing has, if any
}

// highest is the first of n things with the highest value. There is none if all tie.
func (c criterion) highest(n int) (best int, ok bool) {
	var highs chart.Extent
	rivals := 0
	for i := range n {
		if e := c.measure(i); e.Set {
			if rivals++; !highs.Set || e.High > highs.High {
				best = i
			}
			highs.Cover(e.High)
		}
	}
	return best, highs.Set && (rivals < n || highs.High-highs.Low > view.Negligible)
}

// pick chooses at most so many of n things, in their own order, and says what it left out.
// They are spread evenly, but the highest by each criterion takes the place of the nearest.
func pick(n, most int, things string, criteria ...criterion) (picked []int, note string) {
	rest := spread(n, most)
	if n <= most {
		return rest, ""
	}
	var reasons []string
	for _, c := range criteria {
		if i, ok := c.highest(n); ok && len(rest) > 0 && !slices.Contains(picked, i) {
			nearest := slices.MinFunc(rest, func(a, b int) int { return max(a-i, i-a) - max(b-i, i-b) })
			rest = slices.DeleteFunc(rest, func(other int) bool { return other == nearest })
			picked, reasons = append(picked, i), append(reasons, "the one with "+c.name)
		}
	}
	switch {
	case reasons == nil && most > 1:
		reasons = []string{evenly}
	case reasons == nil:
		reasons = []string{"the first"}
	case len(rest) > 0:
		reasons = append(reasons, "the rest picked evenly")
	}
	picked = append(picked, rest...)
	slices.Sort(picked)
	return picked, leftOut(most, n, things, view.Listed(reasons, "and"))
}

// pickLines keeps the lines that the findings speak of, and the one where the choice of policy matters most.
func (s *source) pickLines(most int) (picked []int, note string) {
	things := "cases"
	if len(s.study.Sweeps) > 1 {
		things = "settings of the other keys"
	}
	alongLine := func(measure func(*results.Point) chart.Extent) func(int) chart.Extent {
		return func(l int) (e chart.Extent) {
			for i := range s.lines[l].Points {
				if at := measure(&s.lines[l].Points[i]); at.Set {
					e.Cover(at.High)
				}
			}
			return e
		}
	}
	crossovers := func(sign float64) func(int) chart.Extent {
		return func(l int) (e chart.Extent) {
			for _, c := range s.lines[l].Crossovers {
				e.Cover(sign * c.At)
			}
			return e
		}
	}
	byRatio := view.ByRatio(s.study)
	return pick(len(s.lines), most, things,
		criterion{dearestRace, alongLine(raceCosts)},
		criterion{"the soonest crossover", crossovers(-1)},
		criterion{"the latest crossover", crossovers(1)},
		criterion{"the widest gap between policies", alongLine(func(p *results.Point) chart.Extent { return gap(p, byRatio) })})
}

const dearestRace = "the dearest race"

// raceCosts are those of the equilibria found at a point.
func raceCosts(p *results.Point) (e chart.Extent) {
	for i := range p.Policies {
		if g := p.Policies[i].Game; view.Searched(g) && g.Converged {
			e.Cover(g.RaceCost.Mean)
		}
	}
	return e
}

// gap is from the cheapest policy to the dearest, on the scale of the ratio figure.
func gap(p *results.Point, byRatio bool) (e chart.Extent) {
	var costs chart.Extent
	for i := range p.Policies {
		if policy := &p.Policies[i]; byRatio {
			costs.Cover(policy.Ratio.Mean)
		} else {
			costs.Cover(policy.Cost.Mean)
		}
	}
	if costs.Set {
		e.Cover(costs.High - costs.Low)
	}
	return e
}
