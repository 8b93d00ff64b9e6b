package assign

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/desim/desim/airspace"
)

var risingCurve = airspace.NewCurve([]airspace.CurvePoint{{Late: 15, Cost: 15}, {Late: 60, Cost: 120}, {Late: 120, Cost: 480}, {Late: 300, Cost: 900}})

// lateProblem draws a problem on a grid of quarters, so that ties abound and are exact.
func lateProblem(seed uint64, flights int) (p *Problem, ceiling float64) {
	rng := rand.New(rand.NewPCG(seed, 0))
	grid := func(most int) float64 { return float64(rng.IntN(most+1)) / 4 }
	horizon, spread, closing := 1+rng.IntN(4*flights+4), rng.IntN(40), rng.IntN(3) == 0
	p = &Problem{Routes: make([]Route, 1+rng.IntN(4))}
	for r := range p.Routes {
		route := &p.Routes[r]
		route.Unlimited, route.ExtraTime = rng.IntN(6) == 0, grid(8)
		for range flights/3 + rng.IntN(flights+2) {
			route.Slots = append(route.Slots, grid(2*horizon))
		}
		slices.Sort(route.Slots)
	}
	kinds := make([]*airspace.Lateness, 2+rng.IntN(flights+1)) // the first stays nil
	for i := range kinds[1:] {
		l := &airspace.Lateness{Weight: 0.25 + grid(8)}
		var points []airspace.CurvePoint
		var at airspace.CurvePoint
		for range rng.IntN(4) {
			run := 0.25 + grid(horizon)
			at = airspace.CurvePoint{Late: at.Late + run, Cost: at.Cost + run*float64(rng.IntN(4))}
			points = append(points, at)
		}
		if points != nil {
			l.Curve = airspace.NewCurve(points)
		}
		for range rng.IntN(3) {
			l.Connections = append(l.Connections, airspace.Connection{Slack: grid(horizon), Cost: grid(80), Rate: grid(4)})
		}
		kinds[i+1] = l
	}
	for range flights {
		due := grid(horizon)
		p.Due, p.Ready = append(p.Due, due), append(p.Ready, due+grid(1)*grid(16))
		p.Lateness = append(p.Lateness, kinds[rng.IntN(len(kinds))])
		for range p.Routes {
			cost := grid(spread) - 2
			if closing && rng.IntN(8) == 0 {
				cost = inf
			}
			p.Cost = append(p.Cost, cost)
		}
	}
	if rng.IntN(8) == 0 {
		p.Lateness, p.Due = nil, nil
	}
	if rng.IntN(3) == 0 {
		return p, 5 + grid(8*horizon)
	}
	return p, inf
}

// lateTotal checks that an answer is feasible, and gives its cost.
func lateTotal(t rapid.TB, p *Problem, ceiling float64, routes []int32, times []float64) (total float64) {
	free := make([][]float64, len(p.Routes))
	for r := range free {
		free[r] = slices.Clone(p.Routes[r].Slots)
	}
	for n, r := range routes {
		cost := p.cost(n, int(r), times[n])
		if early(times[n], p.Ready[n]) || cost > ceiling || cost == inf {
			t.Fatalf("flight %d may not take %v on route %d", n, times[n], r)
		}
		if total += cost; !p.Routes[r].Unlimited {
			k := slices.Index(free[r], times[n])
			if k < 0 {
				t.Fatalf("route %d has no slot at %v left for flight %d", r, times[n], n)
			}
			free[r] = slices.Delete(free[r], k, k+1)
		}
	}
	return total
}

// lateMatrix has a column for each slot, and one for each flight's best unlimited route.
func lateMatrix(p *Problem, ceiling float64) (rows [][]float64) {
	for n, ready := range p.Ready {
		row := slices.Repeat([]float64{inf}, len(p.Ready))
		cost := func(r int, time float64) float64 {
			if c := p.cost(n, r, time); c <= ceiling && time >= ready {
				return c
			}
			return inf
		}
		for r, route := range p.Routes {
			if route.Unlimited {
				row[n] = min(row[n], cost(r, ready))
				continue
			}
			for _, time := range route.Slots {
				row = append(row, cost(r, time))
			}
		}
		rows = append(rows, row)
	}
	return rows
}

func checkGeneral(t rapid.TB, g *general, p *Problem, ceiling, want float64) {
	routes, times, err := g.solve(p, ceiling)
	if _, stranded := errors.AsType[*StrandedError](err); stranded && want == inf {
		return
	}
	if err != nil {
		t.Fatalf("%v, want a total of %v", err, want)
	}
	if got := lateTotal(t, p, ceiling, routes, times); !(math.Abs(got-want) <= 1e-10*(1+math.Abs(got))) {
		t.Fatalf("the total is %v, want %v", got, want)
	}
	freshRoutes, freshTimes, _ := new(general).solve(p, ceiling)
	if !slices.Equal(routes, freshRoutes) || !slices.Equal(times, freshTimes) {
		t.Fatalf("a new solver gives another answer")
	}
	for a, r := range routes {
		for b := range routes {
			first := p.Ready[a] < p.Ready[b] || p.Ready[a] == p.Ready[b] && a < b
			if !first || routes[b] != r || times[a] <= times[b] {
				continue
			}
			cost := func(n, at int) float64 { return p.cost(n, int(r), times[at]) }
			if cost(b, a) <= ceiling && cost(a, b)+cost(b, a) <= cost(a, a)+cost(b, b) {
				t.Fatalf("flight %d waits behind flight %d, which saves nothing", a, b)
			}
		}
	}
}

func denseTotal(t rapid.TB, p *Problem, ceiling float64) float64 {
	routes, times, err := solveDense(p, ceiling)
	if err != nil {
		return inf
	}
	return lateTotal(t, p, ceiling, routes, times)
}

func TestGeneralEqualsBruteForce(t *testing.T) {
	var g general
	rapid.Check(t, func(t *rapid.T) {
		p, ceiling := lateProblem(rapid.Uint64().Draw(t, "seed"), rapid.IntRange(0, 5).Draw(t, "flights"))
		checkGeneral(t, &g, p, ceiling, bruteForce(lateMatrix(p, ceiling), 0))
	})
}

// Most of these are large enough to start from coarse prices.
func TestGeneralEqualsDenseSolver(t *testing.T) {
	var g general
	rapid.Check(t, func(t *rapid.T) {
		p, ceiling := lateProblem(rapid.Uint64().Draw(t, "seed"), 120-rapid.IntRange(0, 114).Draw(t, "fewer"))
		checkGeneral(t, &g, p, ceiling, denseTotal(t, p, ceiling))
	})
}

func TestGeneralEqualsDenseSolverOnBusyDays(t *testing.T) {
	var g general
	for i, day := range busyDays(150) {
		p := day.draw(uint64(i))
		checkGeneral(t, &g, p, inf, denseTotal(t, p, inf))
	}
}

func TestGeneralNamesStrandedFlight(t *testing.T) {
	p := &Problem{Ready: []float64{0, 5, 0}, Cost: []float64{0, 0, 0}, Routes: limited([]float64{1, 2, 3})}
	_, _, err := new(general).solve(p, inf)
	if stranded, ok := errors.AsType[*StrandedError](err); !ok || stranded.Flight != 1 {
		t.Errorf("got %v, want flight 1 stranded", err)
	}
}

func TestPlaceRefusesTooManyFlights(t *testing.T) {
	if _, _, err := new(Solver).Place(busyDay{flights: MaxGeneralFlights + 1, weights: true}.draw(1)); err == nil {
		t.Error("got no error")
	}
}

func TestSteadyPlaceAllocatesNothing(t *testing.T) {
	var s Solver
	p := busyDay{flights: 100, weights: true, curve: true}.draw(1)
	if allocations := testing.AllocsPerRun(3, func() { _, _, _ = s.Place(p) }); allocations != 0 {
		t.Errorf("got %v allocations", allocations)
	}
}

// A busyDay is shaped like one at a hub: 733 flights come in waves over 17 hours, to two routes
// that take 45 an hour, each with a connection. Other counts have capacity in proportion.
type busyDay struct {
	flights                   int
	weights, curve, unlimited bool
}

func busyDays(flights int) []busyDay {
	return []busyDay{{flights, true, false, false}, {flights, true, true, false}, {flights, false, true, false}, {flights, false, false, false}, {flights, true, true, true}}
}

func (d busyDay) draw(seed uint64) *Problem {
	rng := rand.New(rand.NewPCG(seed, 0))
	p := &Problem{Routes: []Route{{}, {ExtraTime: 20, Unlimited: d.unlimited}}}
	for range d.flights {
		hour := 15 * rng.Float64()
		if rng.IntN(15) == 0 {
			hour = 17 * rng.Float64()
		}
		l := &airspace.Lateness{Weight: 1, Connections: []airspace.Connection{{Slack: 20 + 70*rng.Float64(), Cost: 120 * rng.Float64()}}}
		if d.weights {
			l.Weight = 0.5 + 1.5*rng.Float64()
		}
		if d.curve {
			l.Curve = risingCurve
		}
		p.Ready = append(p.Ready, math.Round(60*hour+12*math.Sin(3*hour)))
		p.Cost, p.Lateness = append(p.Cost, 0, 40), append(p.Lateness, l)
	}
	p.Due = p.Ready
	for r := range p.Routes {
		headway := float64(2*(r+1)) * 733 / float64(d.flights)
		for k := range 3 * d.flights / 2 {
			p.Routes[r].Slots = append(p.Routes[r].Slots, float64(k)*headway)
		}
	}
	return p
}

func BenchmarkGeneral(b *testing.B) {
	for _, day := range slices.Concat(busyDays(10)[:2], busyDays(733), busyDays(20_000)) {
		b.Run(fmt.Sprintf("%d/weights=%t,curve=%t,unlimited=%t", day.flights, day.weights, day.curve, day.unlimited), func(b *testing.B) {
			instances := make([]*Problem, max(1, 10_000/day.flights))
			for i := range instances {
				instances[i] = day.draw(uint64(i))
			}
			var s Solver
			b.ReportAllocs()
			for i := 0; b.Loop(); i++ {
				if _, _, err := s.Place(instances[i%len(instances)]); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
