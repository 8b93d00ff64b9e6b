package assign

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"
)

// problems draws small instances on a coarse grid, so that ties abound. A grid
// of tenths makes those ties inexact.
func problems(binding bool) *rapid.Generator[*Problem] {
	return rapid.Custom(func(t *rapid.T) *Problem {
		flights := rapid.IntRange(0, 24).Draw(t, "flights")
		routes := rapid.IntRange(1, 5).Draw(t, "routes")
		unit := rapid.SampledFrom([]float64{1, 0.1, 0.37}).Draw(t, "unit")
		spread := rapid.SampledFrom([]int{0, 2, 10, 100}).Draw(t, "spread")
		horizon := rapid.SampledFrom([]int{1, 6, 40}).Draw(t, "horizon")
		closing := rapid.Bool().Draw(t, "closing")
		grid := func(lo, hi int) float64 { return unit * float64(rapid.IntRange(lo, hi).Draw(t, "grid")) }
		oneIn := func(n int) bool { return rapid.IntRange(1, n).Draw(t, "chance") == n }

		p := &Problem{Routes: make([]Route, routes)}
		for range flights {
			if binding {
				p.Ready = append(p.Ready, grid(0, horizon))
			} else {
				p.Ready = append(p.Ready, grid(-horizon, 0))
			}
			for range routes {
				cost := grid(-spread, spread)
				if closing && oneIn(5) {
					cost = inf
				}
				p.Cost = append(p.Cost, cost)
			}
		}
		for r := range p.Routes {
			route := &p.Routes[r]
			route.Unlimited = oneIn(8)
			for range flights - rapid.IntRange(0, flights).Draw(t, "missing") {
				route.Slots = append(route.Slots, grid(0, 2*horizon))
			}
			slices.Sort(route.Slots)
		}
		return p
	})
}

func TestBothSolversEqualHungarianWhenScheduleIsSlack(t *testing.T) {
	var s Solver
	rapid.Check(t, func(t *rapid.T) {
		p := problems(false).Draw(t, "problem")
		verify(t, p, s.transport.solve)
		verify(t, p, s.binding.solve)
	})
}

func TestSolveEqualsHungarianWhenScheduleBinds(t *testing.T) {
	var s Solver
	rapid.Check(t, func(t *rapid.T) {
		verify(t, problems(true).Draw(t, "problem"), s.Solve)
	})
}

// These are large enough for long blocks and for tournament trees of several leaves.
func TestSolveEqualsHungarianAtMidSize(t *testing.T) {
	var s Solver
	for i, f := range slices.Concat(families(300, 3, 0, 0.8, 1.2), families(200, 5, 0, 0.8, 1.2), families(70, 64, 0, 3)) {
		t.Run(f.String(), func(t *testing.T) { verify(t, f.draw(uint64(i)), s.Solve) })
	}
}

// Too large for the Hungarian method, but the two solvers share no search.
func TestSolversAgreeAtLargeSize(t *testing.T) {
	var s Solver
	for _, f := range slices.Concat(families(12_000, 2, 0), families(1500, 17, 0)) {
		p := f.draw(1)
		byRoute, transportErr := s.transport.solve(p)
		byBlock, flowErr := s.binding.solve(p)
		if transportErr != nil || flowErr != nil {
			t.Fatal(transportErr, flowErr)
		}
		if a, b := charge(p, byRoute), charge(p, byBlock); math.Abs(a-b) > 1e-12*a {
			t.Errorf("%v: the cost is %v by routes and %v by blocks", f, a, b)
		}
	}
}
