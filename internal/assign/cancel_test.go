package assign

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"
)

// withoutCanceller solves as if there were none.
func withoutCanceller(p *Problem) ([]int32, error) {
	return (&Solver{canceller: canceller{skip: math.MaxInt}}).Solve(p)
}

// Each solve starts from the prices of an unrelated problem, with some routes closed or short of slots.
func TestCancellerEqualsHungarian(t *testing.T) {
	var c canceller
	random, answered := rand.New(rand.NewPCG(1, 2)), 0
	const problems = 1500
	for i := range problems {
		flights, routes := 1+random.IntN(30), 2+random.IntN(fewRoutes-1)
		if i%300 == 0 {
			flights, routes = fewFlights-1, 2
		}
		scale := math.Pow(10, float64(random.IntN(5)-1))
		p := &Problem{Ready: make([]float64, flights), Routes: make([]Route, routes)}
		for range flights * routes {
			cost := scale * random.NormFloat64()
			if i%3 == 1 && random.IntN(5) == 0 {
				cost = inf
			}
			p.Cost = append(p.Cost, cost)
		}
		for r := range p.Routes {
			time := 0.0
			for range flights - i%2*random.IntN(flights) {
				time += 0.01 + random.ExpFloat64()
				p.Routes[r].Slots = append(p.Routes[r].Slots, time)
			}
		}
		c.skip = 0
		found, ok := c.solve(p)
		if _, err := withoutCanceller(p); ok != (err == nil) {
			t.Fatalf("problem %c has no ties, and shortest paths give %v, but the canceller's answer is %v", i, err, found)
		}
		if ok {
			answered++
			verify(t, p, func(*Problem) ([]int32, error) { return found, nil })
		}
	}
	if answered == problems || answered < problems/2 {
		t.Errorf("%c of %c could be solved; want most, and not all", answered, problems)
	}
}

// A tie that is nudged by less than rounding, or by about the margin, is the hardest case.
func TestCancellerNeverChangesWhichOptimumIsFound(t *testing.T) {
	var s Solver
	answered := 0
	rapid.Check(t, func(t *rapid.T) {
		p := problems(false).Draw(t, "problem")
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		for _, nudge := range []float64{0, 1e-14, 1e-9, 1e-7, 1e-5, 1e-3} {
			for r := range p.Routes {
				p.Routes[r].Unlimited = false
			}
			for i := range p.Cost {
				p.Cost[i] += nudge * random.Float64()
			}
			s.canceller.skip = 0
			if got, ok := s.canceller.solve(p); ok {
				answered++
				if want, err := withoutCanceller(p); !slices.Equal(got, want) {
					t.Fatalf("nudged by %v: got %v, want %v (%v)", nudge, got, want, err)
				}
			}
		}
	})
	if answered == 0 {
		t.Error("the canceller declined every problem")
	}
}

func TestCancellerDeclines(t *testing.T) {
	two := []float64{1, 2}
	for name, p := range map[string]Problem{
		"like flights":       {Ready: []float64{0, 0}, Cost: []float64{3, 3.5, 3, 3.5}, Routes: limited(two, two)},
		"like routes":        {Ready: []float64{0}, Cost: []float64{3, 3}, Routes: limited(two, two)},
		"nearly like routes": {Ready: []float64{0}, Cost: []float64{3, 3 + 1e-6}, Routes: limited(two, two)},
		"too few slots":      {Ready: []float64{0, 0, 0}, Cost: []float64{1, 2, 4, 8, 16, 32}, Routes: limited(two[:1], two[:1])},
		"a swap among three": {Ready: []float64{0, 0, 0}, Cost: []float64{0, 0, 9, 9, 0, 0, 0, 9, 0}, Routes: limited(two[:1], two[:1], two[:1])},
		"a huge cost":        {Ready: []float64{0}, Cost: []float64{3, 1e300}, Routes: limited(two, two)},
		"NaN":                {Ready: []float64{0}, Cost: []float64{3, math.NaN()}, Routes: limited(two, two)},
		"a late slot":        {Ready: []float64{0}, Cost: []float64{3, 4}, Routes: limited(two, []float64{1, 1e17})},
		"slots out of order": {Ready: []float64{0, 0}, Cost: []float64{0, 7, 0, 9}, Routes: limited([]float64{3, 2, 1}, two)},
		"a binding schedule": {Ready: []float64{1.5}, Cost: []float64{3, 5}, Routes: limited(two, two)},
		"an unlimited route": {Ready: []float64{0}, Cost: []float64{3, 5}, Routes: []Route{{Slots: two}, {Slots: two, Unlimited: true}}},
	} {
		if routes, ok := new(canceller).solve(&p); ok {
			t.Errorf("%s: answered %v", name, routes)
		}
	}
}
