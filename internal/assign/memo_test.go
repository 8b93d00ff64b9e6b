package assign

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"
)

// shuffled returns a copy of p with its flights in a random order.
func shuffled(p *Problem, random *rand.Rand) *Problem {
	q := &Problem{Numbers: random.Perm(len(p.Ready))}
	for _, flight := range q.Numbers {
		q.Ready, q.Cost = append(q.Ready, p.Ready[flight]), append(q.Cost, p.row(flight)...)
	}
	for _, route := range p.Routes {
		q.Routes = append(q.Routes, Route{Slots: slices.Clone(route.Slots), Unlimited: route.Unlimited})
	}
	return q
}

// solveAsNew holds a used Solver to the answer, or the error, of a new one.
func solveAsNew(t rapid.TB, s *Solver, p *Problem) {
	t.Helper()
	got, gotErr := s.Solve(p)
	want, wantErr := new(Solver).Solve(p)
	if !slices.Equal(got, want) || fmt.Sprint(gotErr) != fmt.Sprint(wantErr) {
		t.Fatalf("%v: got %v (%v), and from a new Solver %v (%v)", p, got, gotErr, want, wantErr)
	}
	clear(got) // the memo must not share it
}

// The problems are full of ties, which the nudges break by less than rounding, about the penalty, or more.
func TestMemoNeverChangesAnAnswer(t *testing.T) {
	var s Solver
	kept, refused := 0, 0
	rapid.Check(t, func(t *rapid.T) {
		p := problems(rapid.Bool().Draw(t, "binding")).Draw(t, "problem")
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		if rapid.Bool().Draw(t, "costs follow from the Ready time") {
			for flight, ready := range p.Ready {
				copy(p.row(flight), p.row(slices.Index(p.Ready, ready)))
			}
		}
		for _, nudge := range []float64{0, 1e-15, 1e-13, 1e-11, 1e-9, 1e-3} {
			for i := range p.Cost {
				p.Cost[i] += nudge * random.Float64()
			}
			for range 5 {
				solveAsNew(t, &s, shuffled(p, random))
			}
			kept, refused = kept+bit(s.memo.kept), refused+bit(!s.memo.kept)
		}
	})
	if kept == 0 || refused == 0 {
		t.Errorf("kept %d answers and refused %d, want some of each", kept, refused)
	}
}

func TestMemoTellsOtherProblemsApart(t *testing.T) {
	for name, change := range map[string]func(*Problem){
		"a cost":                        func(p *Problem) { p.Cost[7] = math.Nextafter(p.Cost[7], inf) },
		"a NaN":                         func(p *Problem) { p.Cost[7] = math.NaN() },
		"two costs swapped":             func(p *Problem) { p.Cost[0], p.Cost[3] = p.Cost[3], p.Cost[0] },
		"two times swapped":             func(p *Problem) { p.Ready[0], p.Ready[1] = p.Ready[1], p.Ready[0] },
		"a flight twice":                func(p *Problem) { p.Ready[0] = p.Ready[1]; copy(p.row(0), p.row(1)) },
		"a flight fewer":                func(p *Problem) { p.Ready, p.Numbers, p.Cost = p.Ready[1:], p.Numbers[1:], p.Cost[3:] },
		"a cost fewer":                  func(p *Problem) { p.Cost = p.Cost[1:] },
		"a flight and its number twice": func(p *Problem) { p.Ready[0], p.Numbers[0] = p.Ready[1], p.Numbers[1]; copy(p.row(0), p.row(1)) },
		"a new number":                  func(p *Problem) { p.Numbers[0] = 20 },
		"quick ties":                    func(p *Problem) { p.QuickTies = true },
		"no numbers":                    func(p *Problem) { p.Numbers = nil },
		"a slot":                        func(p *Problem) { p.Routes[2].Slots[5]++ },
		"a slot fewer":                  func(p *Problem) { p.Routes[2].Slots = p.Routes[2].Slots[:19] },
		"a route fewer":                 func(p *Problem) { p.Routes = p.Routes[:2] },
		"an unlimited route":            func(p *Problem) { p.Routes[1].Unlimited = true },
	} {
		t.Run(name, func(t *testing.T) {
			var s Solver
			p := shuffled(family{flights: 20, routes: 3, load: 1.2, costs: noisy}.draw(1), rand.New(rand.NewPCG(1, 2)))
			solveAsNew(t, &s, p)
			if solveAsNew(t, &s, p); !s.memo.kept {
				t.Fatal("the problem was not kept")
			}
			change(p) // in place, as a policy would
			if _, ok := s.memo.recall(p); ok {
				t.Error("recalled")
			}
			solveAsNew(t, &s, p)
		})
	}
}

// hourly rounds the Ready times down, so that many flights share one, as on a real day.
func hourly(p *Problem) *Problem {
	for flight, ready := range p.Ready {
		p.Ready[flight] = 60 * math.Floor(ready/60)
	}
	return p
}

func TestMemoKeepsWhatOrderCannotChange(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	day := func(costs costModel) *Problem {
		return family{flights: 300, routes: 3, load: 1.2, costs: costs}.draw(1)
	}
	for name, test := range map[string]struct {
		problem *Problem
		kept    bool
	}{
		"unique, not binding":         {family{flights: 40, routes: 3, costs: exact}.draw(1), true},
		"unique, ready together":      {hourly(day(noisy)), true},
		"tied, each ready alone":      {day(tied), true},
		"tied, alike when together":   {hourly(day(tied)), true},
		"tied, not binding":           {family{flights: 40, routes: 3, costs: tied}.draw(1), false},
		"tied, unlike, ready at once": {&Problem{Ready: []float64{1, 1}, Cost: []float64{0, 0, 5, 5}, Routes: limited([]float64{0, 2}, []float64{2})}, false},
	} {
		var s Solver
		orders := make([]*Problem, 4)
		for i := range orders {
			orders[i] = shuffled(test.problem, random)
			solveAsNew(t, &s, orders[i])
		}
		if s.memo.kept != test.kept {
			t.Errorf("%s: kept is %v", name, s.memo.kept)
		}
		// Each run starts with a new checksum, so it proves and keeps the answer again.
		allocations := testing.AllocsPerRun(2, func() {
			s.memo.kept, s.memo.checksum = false, 0
			for _, p := range orders {
				if _, err := s.Solve(p); err != nil {
					t.Fatal(err)
				}
			}
		})
		if allocations != 0 {
			t.Errorf("%s: %v allocations", name, allocations)
		}
	}
}
