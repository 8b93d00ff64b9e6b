// Package assign gives each flight a route at the least total cost. It solves this
// assignment problem as a minimum-cost flow, on a graph far smaller than the usual
// flights × slots matrix. Its terms are those of Ahuja, Magnanti and Orlin,
// Network Flows (1993), chapter 9.
//
// A flight's cost is a part that depends on its route plus the time of its
// slot, so slots that the same flights can reach share one dual price and make one
// node. An arc between two nodes is the cheapest move of a flight from one to
// the other. Throughout, every placed flight is on the route where its cost
// plus the price is least. So no arc has a negative reduced cost, which allows
// Dijkstra's search and proves the result optimal.
//
// Where every flight can use every slot, the nodes are the routes (transport.go), and
// a small problem first goes to cycle cancelling from a warm start (cancel.go). Where
// the schedule binds (binding.go), they are blocks: runs of a route's slots that one
// queue joins (flow.go). Both find their arcs in residual.go. A problem that only
// repeats the last is not solved again (memo.go). Where minutes differ in cost, each
// slot needs a price of its own (general.go).
//
// Each search settles a node at most once and leaves one flight fewer to place,
// so neither ties nor rounding can make a solve loop.
package assign

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/desim/desim/airspace"
	"github.com/desim/desim/internal/order"
)

// Tolerance is how far a slot may precede a flight's Ready time and still serve it.
const Tolerance = 1e-9

// maxRoutes lets a set of routes fit one machine word.
const maxRoutes = 64

// none stands for no flight, route or step.
const none = -1

var inf = math.Inf(1)

// A Route is a supply of slots.
type Route struct {
	// Slots holds the free slot times, ascending. Times may repeat.
	Slots []float64
	// Unlimited routes take any flight at its Ready time and ignore Slots.
	Unlimited bool
	// ExtraTime is how much later the route makes a flight. Only Lateness needs it.
	ExtraTime float64
}

// A Problem asks for the routes that minimise the sum over flights of cost plus
// slot time, with one flight to a slot and no slot before Ready - Tolerance.
type Problem struct {
	// Ready is each flight's earliest time. Flights come in any order, and
	// that order alone settles ties between like flights.
	Ready []float64
	// BySchedule is nil, or Ready as an order.Sorter sorts it, which spares sorting it again.
	BySchedule []order.Item
	// Numbers is nil, or has a different one for each flight, from 0 up. It lets a
	// Solver recall its answer when the same flights come in another order.
	Numbers []int
	// Cost is flights × routes, row-major. A cost may be negative, and +Inf
	// closes the route to the flight.
	Cost []float64
	// Routes holds from 1 to 64 routes.
	Routes []Route
	// Lateness is empty, or says for each flight what delay costs it, counted from
	// Due, which is never after Ready. Cost is then its threshold. Only Place and Costs heed them.
	Lateness []*airspace.Lateness
	Due      []float64
	// QuickTies allows another of several optima, where the usual one is slow to find (binding.go).
	QuickTies bool
}

// A StrandedError reports that no assignment places every flight.
type StrandedError struct {
	// Flight is one that some largest assignment leaves out.
	Flight int
}

func (e *StrandedError) Error() string {
	return fmt.Sprintf("no slot is left for flight %d", e.Flight)
}

// A Solver solves one Problem at a time. The zero value is ready to use. It
// keeps its buffers, so a steady run of solves allocates nothing.
type Solver struct {
	bottleneck bottleneck
	general    general
	byTime     order.Sorter
	costs      []float64
	memo       memo
	penalised  []float64 // scratch for unique

	canceller canceller
	transport transport
	binding   binding
}

// Solve returns each flight's route in an optimal assignment. Handing out each
// route's slots in schedule order, earliest free first, attains the optimum.
//
// The result depends on p alone and is valid until the next call. Solve does
// not modify p. If the slots cannot hold every flight the error is a *StrandedError.
func (s *Solver) Solve(p *Problem) (routes []int32, err error) {
	if routes, ok := s.memo.recall(p); ok {
		return routes, nil
	}
	routes, err = s.solve(p)
	if err != nil || !s.memo.firstRepeat(p) {
		return routes, err
	}
	s.memo.keep(p, routes)
	s.memo.kept = s.ignoresOrder(p, s.memo.routes)
	return append(s.memo.result[:0], s.memo.routes...), nil
}

// solve is Solve without the memo.
func (s *Solver) solve(p *Problem) ([]int32, error) {
	if routes, ok := s.canceller.solve(p); ok {
		return routes, nil
	}
	if err := p.check(); err != nil {
		return nil, err
	}
	if p.binds() {
		return s.binding.solve(p)
	}
	return s.transport.solve(p)
}

func (p *Problem) check() error {
	flights, routes := len(p.Ready), len(p.Routes)
	if routes < 1 || routes > maxRoutes {
		return fmt.Errorf("got %d routes, want 1 to %d", routes, maxRoutes)
	}
	if len(p.Cost) != flights*routes {
		return fmt.Errorf("got %d costs for %d flights on %d routes", len(p.Cost), flights, routes)
	}
	for n, ready := range p.Ready {
		if !finite(ready) {
			return fmt.Errorf("flight %d is ready at %v", n, ready)
		}
	}
	if !(floats.Sum(p.Cost) >= -math.MaxFloat64) { // which is quicker than asking each
		if i := slices.IndexFunc(p.Cost, func(cost float64) bool { return !(cost >= -math.MaxFloat64) }); i >= 0 {
			return fmt.Errorf("flight %d costs %v on route %d", i/routes, p.Cost[i], i%routes)
		}
	}
	for r, route := range p.Routes {
		if route.Unlimited {
			continue
		}
		previous := -math.MaxFloat64
		for k, time := range route.Slots {
			if !(previous <= time && time <= math.MaxFloat64) {
				return fmt.Errorf("slot %d of route %d is at %v, want finite ascending times", k, r, time)
			}
			previous = time
		}
	}
	return nil
}

// binds reports whether some slot is too early for some flight.
func (p *Problem) binds() bool {
	earliest := inf
	for _, route := range p.Routes {
		if !route.Unlimited && len(route.Slots) > 0 {
			earliest = min(earliest, route.Slots[0])
		}
	}
	return slices.ContainsFunc(p.Ready, func(ready float64) bool { return early(earliest, ready) })
}

// row returns a flight's costs.
func (p *Problem) row(flight int) []float64 { return p.Cost[flight*len(p.Routes):][:len(p.Routes)] }

// appendCosts appends a flight's row of costs. An unlimited route's includes
// the Ready time, so that the solvers can treat it as endless slots at time 0.
func (p *Problem) appendCosts(costs []float64, flight int) []float64 {
	for r, route := range p.Routes {
		cost := p.Cost[flight*len(p.Routes)+r]
		if route.Unlimited {
			cost += p.Ready[flight]
		}
		costs = append(costs, cost)
	}
	return costs
}

func early(slot, ready float64) bool { return slot < ready-Tolerance }

func finite(x float64) bool { return x-x == 0 }

// bit turns a test into arithmetic, for loops whose branches would be coin flips.
func bit(b bool) int {
	if b {
		return 1
	}
	return 0
}

// resize returns n elements of any content, in buffer's storage if they fit.
func resize[S ~[]E, E comparable](buffer S, n int) S {
	if n <= cap(buffer) {
		return buffer[:n]
	}
	return make(S, n, n+n/8)
}
