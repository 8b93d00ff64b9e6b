package figure

import (
	"slices"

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

// A record is what makes a thing worth its room: it has the most of some measure.
type record struct {
	name    string
	measure func(i int) extent // the values that a thing has, if any
}

// holder is the first of n things with the highest value. There is none if all tie.
func (r record) holder(n int) (best int, ok bool) {
	var highs extent
	rivals := 0
	for i := range n {
		if e := r.measure(i); e.set {
			if rivals++; !highs.set || e.high > highs.high {
				best = i
			}
			highs.cover(e.high)
		}
	}
	return best, highs.set && (rivals < n || highs.high-highs.low > view.Negligible)
}

// pick chooses at most so many of n things, in their own order, and says what it left out.
// They are spread evenly, but each record's holder takes the place of the nearest.
func pick(n, most int, things string, records ...record) (picked []int, note string) {
	rest := spread(n, most)
	if n <= most {
		return rest, ""
	}
	var reasons []string
	for _, r := range records {
		if i, ok := r.holder(n); ok && len(rest) > 0 && !slices.Contains(picked, i) {
			nearest := slices.MinFunc(rest, func(a, b int) int { return max(a-i, i-a) - max(b-i, i-b) })
			rest = slices.DeleteFunc(rest, func(other int) bool { return other == nearest })
			picked, reasons = append(picked, i), append(reasons, "the one with "+r.name)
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
func (s *subject) pickLines(most int) (picked []int, note string) {
	things := "cases"
	if len(s.study.Sweeps) > 1 {
		things = "settings of the other keys"
	}
	alongLine := func(measure func(*results.Point) extent) func(int) extent {
		return func(l int) (e extent) {
			for i := range s.lines[l].Points {
				if at := measure(&s.lines[l].Points[i]); at.set {
					e.cover(at.high)
				}
			}
			return e
		}
	}
	crossovers := func(sign float64) func(int) extent {
		return func(l int) (e extent) {
			for _, c := range s.lines[l].Crossovers {
				e.cover(sign * c.At)
			}
			return e
		}
	}
	byRatio := view.ByRatio(s.study)
	return pick(len(s.lines), most, things,
		record{dearestRace, alongLine(raceCosts)},
		record{"the soonest crossover", crossovers(-1)},
		record{"the latest crossover", crossovers(1)},
		record{"the widest gap between policies", alongLine(func(p *results.Point) extent { return gap(p, byRatio) })})
}

const dearestRace = "the dearest race"

// raceCosts are those of the equilibria found at a point.
func raceCosts(p *results.Point) (e extent) {
	for i := range p.Policies {
		if g := p.Policies[i].Game; searched(g) && g.Converged {
			e.cover(g.RaceCost.Mean)
		}
	}
	return e
}

// gap is from the cheapest policy to the dearest, on the scale of the ratio figure.
func gap(p *results.Point, byRatio bool) (e extent) {
	var costs extent
	for i := range p.Policies {
		if policy := &p.Policies[i]; byRatio {
			costs.cover(policy.Ratio.Mean)
		} else {
			costs.cover(policy.Cost.Mean)
		}
	}
	e.cover(costs.high - costs.low)
	return e
}
