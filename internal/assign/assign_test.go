package assign

import (
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func limited(slots ...[]float64) []Route {
	routes := make([]Route, len(slots))
	for r := range routes {
		routes[r].Slots = slots[r]
	}
	return routes
}

func TestSolveKnownOptima(t *testing.T) {
	tests := []struct {
		name, source string
		problem      Problem
		routes       []int32
		cost         float64 // less the Ready times
	}{
		{
			"two flights", "Kim and Hansen, Figure 1",
			Problem{Ready: []float64{0, 5}, Cost: []float64{100, 150, 90, 140}, Routes: limited([]float64{5, 60}, []float64{0, 20})},
			[]int32{1, 0}, 240,
		},
		{
			"no flights", "an empty sum",
			Problem{Routes: limited(nil)},
			nil, 0,
		},
		{
			"slot early within the tolerance", "1 + 0, against 0 + 40",
			Problem{Ready: []float64{10}, Cost: []float64{0, 1}, Routes: limited([]float64{50}, []float64{10 - Tolerance/2})},
			[]int32{1}, 1,
		},
		{
			"slot early beyond the tolerance", "0 + 40, the only choice",
			Problem{Ready: []float64{10}, Cost: []float64{0, 1}, Routes: limited([]float64{50}, []float64{10 - 2*Tolerance})},
			[]int32{0}, 40,
		},
		{
			"closed route", "9 + 1 and 0 + 1, the only choice",
			Problem{Ready: []float64{0, 0}, Cost: []float64{0, 9, 0, inf}, Routes: limited([]float64{1}, []float64{1})},
			[]int32{1, 0}, 11,
		},
		{
			"unlimited route", "-2 + 1 and twice 5 + 0; the second slot would cost 20",
			Problem{Ready: []float64{0, 0, 3}, Cost: []float64{0, 5, -2, 5, 3, 5}, Routes: []Route{{Slots: []float64{1, 20}}, {Unlimited: true}}},
			[]int32{1, 0, 1}, 9,
		},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			routes, err := new(Solver).Solve(&test.problem)
			if err != nil {
				t.Fatal(err)
			}
			cost := charge(&test.problem, routes)
			for _, ready := range test.problem.Ready {
				cost -= ready
			}
			if !slices.Equal(routes, test.routes) || math.Abs(cost-test.cost) > Tolerance {
				t.Errorf("routes %v cost %v, want %v and %v (%s)", routes, cost, test.routes, test.cost, test.source)
			}
		})
	}
}

// The expected values are from SciPy's linear_sum_assignment.
func TestSolveBaseScenarioWithoutNoise(t *testing.T) {
	var s Solver
	for seed := range uint64(20) {
		p := family{flights: 40, routes: 3, costs: exact}.draw(seed)
		routes, err := s.Solve(p)
		if err != nil {
			t.Fatal(err)
		}
		var counts [3]int
		for _, r := range routes {
			counts[r]++
		}
		if cost := charge(p, routes); math.Abs(cost-1835.875) > 1e-9 || counts != [3]int{6, 16, 18} {
			t.Errorf("order %d: cost %v with %v flights, want 1835.875 with [6 16 18]", seed, cost, counts)
		}
	}
}

func TestSolveNamesStrandedFlight(t *testing.T) {
	tests := map[string]Problem{
		"every route closed":  {Ready: []float64{0, 0}, Cost: []float64{0, inf}, Routes: limited([]float64{1, 2})},
		"open route is empty": {Ready: []float64{0, 0}, Cost: []float64{0, 0, inf, 0}, Routes: limited([]float64{1, 2}, nil)},
		"every slot early":    {Ready: []float64{0, 9, 0}, Cost: []float64{0, 0, 0}, Routes: limited([]float64{1, 2, 3})},
	}
	for name, p := range tests {
		_, err := new(Solver).Solve(&p)
		if stranded, ok := errors.AsType[*StrandedError](err); !ok || stranded.Flight != 1 {
			t.Errorf("%s: got %v, want flight 1 stranded", name, err)
		}
	}
}

func TestSolveRejectsBadProblems(t *testing.T) {
	one, nan := []float64{0}, math.NaN()
	tests := []struct {
		problem Problem
		want    string
	}{
		{Problem{}, "0 routes"},
		{Problem{Routes: make([]Route, 65)}, "65 routes"},
		{Problem{Ready: one, Cost: nil, Routes: limited(one)}, "0 costs for 1 flights"},
		{Problem{Ready: one, Cost: []float64{0, nan}, Routes: limited(one, one)}, "flight 0 costs NaN on route 1"},
		{Problem{Ready: one, Cost: []float64{-inf}, Routes: limited(one)}, "flight 0 costs -Inf"},
		{Problem{Ready: []float64{nan}, Cost: one, Routes: limited(one)}, "ready at NaN"},
		{Problem{Ready: []float64{inf}, Cost: one, Routes: limited(one)}, "ready at +Inf"},
		{Problem{Ready: one, Cost: one, Routes: limited([]float64{2, 1})}, "slot 1 of route 0"},
		{Problem{Ready: one, Cost: one, Routes: limited([]float64{nan})}, "slot 0 of route 0"},
	}
	for _, test := range tests {
		if _, err := new(Solver).Solve(&test.problem); err == nil || !strings.Contains(err.Error(), test.want) {
			t.Errorf("got %v, want an error with %q", err, test.want)
		}
	}
}

func TestSolveDependsOnProblemAlone(t *testing.T) {
	var used Solver
	for _, size := range [][2]int{{5000, 5}, {3, 2}, {300, 64}, {64, 3}, {1, 1}, {129, 9}} {
		for _, f := range families(size[0], size[1], 0, 1.2) {
			p := f.draw(1)
			got, err := used.Solve(p)
			if err != nil {
				t.Fatal(err)
			}
			if want, _ := new(Solver).Solve(p); !slices.Equal(got, want) {
				t.Errorf("%v: a used Solver and a new one disagree", f)
			}
			if size[0] < 100 && !cmp.Equal(p, f.draw(1)) {
				t.Errorf("%v: Solve changed the problem", f)
			}
		}
	}
}

func TestSteadySolveAllocatesNothing(t *testing.T) {
	var s Solver
	for _, f := range families(200, 4, 0, 1.2) {
		for _, unlimited := range []bool{false, true} {
			p := f.draw(1)
			p.Routes[0].Unlimited = unlimited
			solve := func() {
				if _, err := s.solve(p); err != nil {
					t.Fatal(err)
				}
			}
			solve() // floors, and their buffers, come with the second solve
			if allocations := testing.AllocsPerRun(3, solve); allocations != 0 {
				t.Errorf("%v, unlimited %v: %v allocations a solve", f, unlimited, allocations)
			}
		}
	}
}
