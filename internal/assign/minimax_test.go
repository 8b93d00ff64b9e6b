package assign

import (
	"errors"
	"math"
	"testing"

	"pgregory.net/rapid"

	"github.com/desim/desim/airspace"
)

// fitUnder reports whether every flight can have a slot that costs less than a bound, by Kuhn's matching.
func fitUnder(p *Problem, bound float64) bool {
	holder := map[[2]int]int{}
	var place func(n int, seen map[[2]int]bool) bool
	place = func(n int, seen map[[2]int]bool) bool {
		for r, route := range p.Routes {
			if route.Unlimited && p.cost(n, r, p.Ready[n]) < bound {
				return true
			}
			for k, time := range route.Slots {
				if slot := [2]int{r, k}; time >= p.Ready[n] && p.cost(n, r, time) < bound && !seen[slot] {
					seen[slot] = true
					if other, held := holder[slot]; !held || place(other, seen) {
						holder[slot] = n
						return true
					}
				}
			}
		}
		return false
	}
	for n := range p.Ready {
		if !place(n, map[[2]int]bool{}) {
			return false
		}
	}
	return true
}

func TestNoAssignmentHasALowerWorstCost(t *testing.T) {
	var s Solver
	rapid.Check(t, func(t *rapid.T) {
		number := func(name string, most int) float64 { return float64(rapid.IntRange(0, most).Draw(t, name)) }
		p := &Problem{Routes: make([]Route, rapid.IntRange(1, 3).Draw(t, "routes"))}
		for r := range p.Routes {
			p.Routes[r].Unlimited = r == 2
			for time := 0.0; time < 60 && r < 2; time += number("gap", 4) + 0.5 {
				p.Routes[r].Slots = append(p.Routes[r].Slots, math.Floor(time))
			}
		}
		for range rapid.IntRange(1, 40).Draw(t, "flights") {
			p.Ready = append(p.Ready, number("ready", 30))
			p.Lateness = append(p.Lateness, &airspace.Lateness{Weight: 1 + number("weight", 2), Connections: []airspace.Connection{{Slack: number("slack", 20), Cost: 15}}})
			for r := range p.Routes {
				p.Cost = append(p.Cost, rapid.SampledFrom([]float64{0, -3, 9, 20 * float64(r), inf}[:4+min(r, 1)]).Draw(t, "threshold"))
			}
		}
		p.Due = p.Ready
		routes, times, err := s.PlaceMinimax(p)
		if _, stranded := errors.AsType[*StrandedError](err); stranded == fitUnder(p, inf) || err != nil && !stranded {
			t.Fatalf("got %v", err)
		}
		worst := -inf
		for n, r := range routes {
			worst = max(worst, p.cost(n, int(r), times[n]))
		}
		if err == nil && fitUnder(p, worst) {
			t.Fatalf("all can cost less than %v", worst)
		}
	})
}
