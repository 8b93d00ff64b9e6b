package assign

import (
	"errors"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"
)

// The problems are unrelated and full of ties, so the last prices are as bad a start as any.
func TestSeriesEqualsDenseSolverAndResets(t *testing.T) {
	var used Series
	rapid.Check(t, func(t *rapid.T) {
		var fresh Series
		used.Reset()
		seed, flights := rapid.Uint64().Draw(t, "seed"), 60-rapid.IntRange(0, 58).Draw(t, "fewer")
		for solved := 0; solved < 4; seed++ {
			p, _ := lateProblem(seed, flights)
			if p.linear() || len(p.Routes) != 2 {
				continue
			}
			solved++
			want := denseTotal(t, p, inf)
			routes, times, err := used.Place(p)
			freshRoutes, freshTimes, _ := fresh.Place(p)
			if _, stranded := errors.AsType[*StrandedError](err); stranded && want == inf {
				continue
			}
			if err != nil {
				t.Fatalf("%v, want a total of %v", err, want)
			}
			if got := lateTotal(t, p, inf, routes, times); !(math.Abs(got-want) <= 1e-10*(1+math.Abs(got))) {
				t.Fatalf("the total is %v, want %v", got, want)
			}
			if !slices.Equal(routes, freshRoutes) || !slices.Equal(times, freshTimes) {
				t.Fatalf("a new series gives another answer")
			}
		}
	})
}
