package assign

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"
)

// rising is a binding schedule with no noise, along which α goes steadily from first to last.
func rising(flights int, first, last float64) *Problem {
	p := family{flights, 3, 1.2, true, exact}.draw(0)
	slices.Sort(p.Ready)
	for i := range p.Cost {
		p.Cost[i] = (first + (last-first)*float64(i/3+1)/float64(flights)) * detours[i%3]
	}
	return p
}

// plainRoutes is the answer of a flow without floors, in schedule order, or nil if there is none.
func plainRoutes(p *Problem) []int32 {
	var b binding
	b.network.load(p)
	if b.flow.solve(&b.network, nil, &b.answer) != none {
		return nil
	}
	return b.answer.routes
}

func TestEachBindingSolverEqualsHungarian(t *testing.T) {
	var b binding
	by := func(solve func(*network) bool) func(*Problem) ([]int32, error) {
		return func(p *Problem) ([]int32, error) {
			if b.network.load(p); !solve(&b.network) {
				_, err := b.solve(p)
				return nil, err
			}
			routes := make([]int32, len(p.Ready))
			for i, flight := range b.network.order {
				routes[flight.Index] = b.answer.routes[i]
			}
			return routes, nil
		}
	}
	rapid.Check(t, func(t *rapid.T) {
		p := problems(true).Draw(t, "problem")
		verify(t, p, by(func(n *network) bool { return b.sparse.solve(n, &b.answer) }))
		verify(t, p, by(func(n *network) bool { return b.flow.solve(n, nil, &b.answer) == none }))
		verify(t, p, by(func(n *network) bool { return b.flow.solve(n, n.times, &b.answer) == none }))
		verify(t, p, by(func(n *network) bool { return b.flow.solveGreedily(n, n.times, &b.answer) == none }))
	})
}

// The expected routes are those of the flow without floors, which the test above holds to the
// Hungarian method. Costs on a grid make some optima tie. Each schedule comes three times,
// so that floors are carried over, and the last time with costs that make them too high.
func TestQuickerWaysChangeNoRoute(t *testing.T) {
	var b binding
	var floored, sparse, plain int
	for seed := range uint64(150) {
		rng := rand.New(rand.NewPCG(seed, 1))
		p := family{100 + rng.IntN(500), 2 + rng.IntN(4), 0.5 + 1.2*rng.Float64(), rng.IntN(2) == 0, noisy}.draw(seed)
		if route := &p.Routes[0]; seed%3 == 0 {
			route.Unlimited = seed%2 == 0
			route.Slots = route.Slots[:rng.IntN(len(route.Slots))]
		}
		grid := []float64{0.5, 0.1, 0.01, 1e-6}[rng.IntN(4)]
		for _, scale := range []float64{1, 1, 0.2} {
			for i, cost := range p.Cost {
				if p.Cost[i] = grid * math.Round((scale*cost+rng.NormFloat64())/grid); seed%5 == 0 && rng.IntN(50) == 0 {
					p.Cost[i] = inf
				}
			}
			b.flow.slots = b.flow.slots[:0]
			want := plainRoutes(p)
			if _, err := b.solve(p); (err != nil) != (want == nil) || err == nil && !slices.Equal(b.answer.routes, want) {
				t.Fatalf("seed %d: the answer changed (error: %v)", seed, err)
			}
			switch {
			case len(b.flow.slots) == 0:
				sparse++
			case b.flow.floored:
				floored++
			default:
				plain++
			}
		}
	}
	if min(floored, sparse, plain) < 50 {
		t.Errorf("floors answered %d, the sparse solver %d and the plain flow %d, which leaves one barely tested", floored, sparse, plain)
	}
}

// Without floors, these take time as the square of the flights.
func TestFloorsAnswerWhereAlphaRisesOrFalls(t *testing.T) {
	for _, p := range []*Problem{rising(1000, 1.5, 2.5), rising(1000, 2.5, 1.5)} {
		var b binding
		if _, err := b.solve(p); err != nil || !b.flow.floored || !slices.Equal(b.answer.routes, plainRoutes(p)) {
			t.Errorf("floors gave no answer, or another than the search without them (error: %v)", err)
		}
	}
}

// A route that is another's twin makes optima tie. The expected total is that of the flow
// without floors, and the expected routes are those of a solver that has met nothing before.
func TestQuickTiesKeepTheTotalAndIgnoreEarlierProblems(t *testing.T) {
	var used Solver
	for _, test := range []struct {
		first, last float64
		floored     bool
	}{{1.5, 2.5, true}, {1.6, 2.4, true}, {2.5, 1.5, true}, {2, 2, false}} {
		p := rising(2000, test.first, test.last)
		for flight := range p.Ready {
			p.row(flight)[1] = p.row(flight)[2]
		}
		stable, err := new(Solver).Solve(p)
		if err != nil {
			t.Fatal(err)
		}
		p.QuickTies = true
		solveAsNew(t, &used, p)
		quick, err := used.Solve(p)
		if err != nil || used.binding.flow.floored != test.floored {
			t.Fatalf("%v: floored is %v (error: %v)", test, used.binding.flow.floored, err)
		}
		if got, want := charge(p, quick), charge(p, stable); math.Abs(got-want) > 1e-12*want {
			t.Errorf("%v: the total is %v, want %v", test, got, want)
		}
		if !test.floored && !slices.Equal(quick, stable) {
			t.Errorf("%v: the routes changed, though the usual ones were quick to find", test)
		}
	}
}

// Solver.unique reaches its verdict another way, by solving again with a penalty.
func TestOnlyOptimumErrsOnlyTowardsFalse(t *testing.T) {
	var s Solver
	var tied, shown int
	for seed := range uint64(500) {
		p := family{20, 3, 1.2, false, noisy}.draw(seed)
		for i, cost := range p.Cost {
			p.Cost[i] = math.Round(cost)
		}
		p.Routes[1].Unlimited = seed%4 == 0
		var b binding
		routes, err := b.solve(p)
		if err != nil {
			t.Fatal(err)
		}
		got, want := b.tight.onlyOptimum(&b.network, &b.answer, 0), s.unique(p, routes)
		if tied, shown = tied+bit(!want), shown+bit(got); got && !want {
			t.Errorf("seed %d: a tied optimum was taken for the only one", seed)
		}
	}
	if min(tied, shown) < 50 {
		t.Errorf("%d optima were tied and %d shown to be unique, want many of each", tied, shown)
	}
}

// The expected slots come from a plain list of counts.
func TestQueuesAgreeWithAPlainList(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		counts := make([]int, rapid.IntRange(3, 300).Draw(t, "slots"))
		var q queues
		q.reset(len(counts))
		var waits [][2]int
		for range 30 {
			delta := 1
			if len(waits) > 0 && rapid.IntRange(0, 2).Draw(t, "leaves") == 0 {
				delta = -1
			} else {
				lo := rapid.IntRange(1, len(counts)-2).Draw(t, "lo")
				waits = append(waits, [2]int{lo, rapid.IntRange(lo+1, len(counts)-1).Draw(t, "hi")})
			}
			wait := waits[len(waits)-1]
			if q.add(wait[0], wait[1], int32(delta)); delta < 0 {
				waits = waits[:len(waits)-1]
			}
			for slot := wait[0]; slot < wait[1]; slot++ {
				counts[slot] += delta
			}
			for slot, want := 1, 0; slot < len(counts); slot++ {
				if counts[slot] == 0 {
					if got := q.emptyBefore(slot); got != want {
						t.Fatalf("before %d got %d, want %d", slot, got, want)
					}
					want = slot
				}
			}
		}
	})
}
