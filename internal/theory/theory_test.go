package theory

import (
	"cmp"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"pgregory.net/rapid"
)

// equation13 is the paper's objective, term by term.
func equation13(routes []Route, x []float64, low, step float64) (cost float64) {
	order := make([]int, len(routes))
	for r := range order {
		order[r] = r
	}
	slices.SortFunc(order, func(a, b int) int { return cmp.Compare(routes[b].ExtraTime, routes[a].ExtraTime) })
	before := 0.0
	for _, r := range order {
		cost += routes[r].ExtraTime*x[r]*(low+step*before+step*(x[r]+1)/2) + routes[r].Headway*x[r]*(x[r]+1)/2
		before += x[r]
	}
	return cost
}

// The objective is convex, so a split that no small move improves is the least.
func TestRelaxedIsTheLeastOfEquation13(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		routes := rapid.SliceOfN(rapid.Custom(func(t *rapid.T) Route {
			return Route{float64(rapid.IntRange(0, 200).Draw(t, "ρ")), float64(rapid.IntRange(1, 20).Draw(t, "headway")) / 2}
		}), 1, 8).Draw(t, "routes")
		flights, spread := rapid.IntRange(1, 200).Draw(t, "flights"), float64(rapid.IntRange(0, 20).Draw(t, "spread"))
		step := spread / float64(flights)
		cost, x, ok := Relaxed(routes, flights, 1, 1+spread)
		if !ok || slices.Min(x) < 0 || math.Abs(floats.Sum(x)-float64(flights)) > 1e-8 || math.Abs(cost-equation13(routes, x, 1, step)) > 1e-6 {
			t.Fatalf("got %v for %v (%v)", cost, x, ok)
		}
		for from := range x {
			for to := range x {
				moved := slices.Clone(x)
				moved[from] -= min(x[from], 1e-3)
				moved[to] += min(x[from], 1e-3)
				if equation13(routes, moved, 1, step) < cost-1e-7 {
					t.Fatalf("%v beats %v", moved, x)
				}
			}
		}
	})
}

func TestLogitByHand(t *testing.T) {
	twins := []Route{{0, 4}, {0, 4}}
	for scale, want := range map[float64]float64{0: 4 + 4, 3: 4 + 6 - 2*3*math.Ln2} {
		if got := Logit(twins, []float64{2, 2}, scale); math.Abs(got-want) > 1e-12 {
			t.Errorf("scale %v: got %v, want %v", scale, got, want)
		}
	}
}
