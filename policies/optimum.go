package policies

import (
	"cmp"
	"errors"
	"math"
	"slices"

	"github.com/desim/desim/airspace"
	"github.com/desim/desim/internal/assign"
)

// An Optimum is the exact solver, for use by policies. The zero value is ready.
// Keep one in the policy: it holds on to its memory between rounds.
type Optimum struct {
	solver  assign.Solver
	problem assign.Problem // its flights are in lottery order

	byLottery  []int32   // indexes of the flights
	numbers    []int32   // of the flights, in lottery order
	bySchedule []int32   // indexes of byLottery
	scheduled  []float64 // rising
}

// Assign gives the flights the free slots with the least total of price and
// ground delay. The lottery chooses among equal optima, and each route's slots
// go out in schedule order.
func (o *Optimum) Assign(round *Round, flights []Request, price Price) error {
	if len(flights) <= 1 {
		return Greedy(round, flights, price)
	}
	o.pose(round, flights, price)
	routes, err := o.solver.Solve(&o.problem)
	if err == nil {
		return o.handOut(round, routes)
	}
	if stranded, ok := errors.AsType[*assign.StrandedError](err); ok {
		return &airspace.NoSlotError{Flight: int(o.numbers[stranded.Flight])}
	}
	return err
}

// onlyAnswer gives each flight's route, in lottery order, if no other choice of
// routes comes near. Any that did would win once this one is made a hair dearer.
func (o *Optimum) onlyAnswer(round *Round, flights []Request, price Price) (routes []int32, unique bool) {
	o.pose(round, flights, price)
	routes, err := o.solver.Solve(&o.problem)
	if err != nil {
		return nil, false
	}
	routes = slices.Clone(routes)
	largest := 1 + o.scheduled[len(flights)-1]
	for place, r := range routes {
		largest = max(largest, math.Abs(o.problem.Cost[place*len(round.Free)+int(r)]))
		if slots := o.problem.Routes[r].Slots; len(slots) > 0 {
			largest = max(largest, slots[len(slots)-1])
		}
	}
	for place, r := range routes {
		o.problem.Cost[place*len(round.Free)+int(r)] += 1e-9 * largest
	}
	again, err := o.solver.Solve(&o.problem)
	return routes, err == nil && slices.Equal(routes, again)
}

func (o *Optimum) handOut(round *Round, routes []int32) error {
	for _, place := range o.bySchedule {
		slot, _ := round.Free[routes[place]].Earliest(o.problem.Ready[place])
		if err := round.Assign(int(o.numbers[place]), slot); err != nil {
			return err
		}
	}
	return nil
}

// lineUp orders the flights by lottery, and by schedule.
func (o *Optimum) lineUp(flights []Request) {
	o.drawLots(flights)
	ready, order, inOrder := resize(o.problem.Ready, len(flights)), resize(o.bySchedule, len(flights)), true
	latest := 0.0
	o.numbers = resize(o.numbers, len(flights))
	for place, i := range o.byLottery {
		scheduled := flights[i].Scheduled
		o.numbers[place] = int32(flights[i].Flight)
		ready[place], order[place], inOrder, latest = scheduled, int32(place), inOrder && latest <= scheduled, scheduled
	}
	o.problem.Ready, o.bySchedule, o.scheduled = ready, order, append(o.scheduled[:0], ready...)
	if !inOrder {
		slices.SortFunc(order, func(a, b int32) int { return cmp.Or(cmp.Compare(ready[a], ready[b]), cmp.Compare(a, b)) })
		for k, place := range order {
			o.scheduled[k] = ready[place]
		}
	}
}

func (o *Optimum) drawLots(flights []Request) {
	order := resize(o.byLottery, len(flights))
	o.byLottery = order
	for i := range order {
		order[i] = -1
	}
	// When the whole program is waiting, each lottery number is its own place.
	placed := 0
	for i := range flights {
		if place := flights[i].Lottery; place >= 0 && place < len(order) && order[place] < 0 {
			order[place] = int32(i)
			placed++
		}
	}
	if placed == len(order) {
		return
	}
	for i := range order {
		order[i] = int32(i)
	}
	slices.SortFunc(order, func(a, b int32) int { return cmp.Compare(flights[a].Lottery, flights[b].Lottery) })
}

var closed = math.Inf(1)

func (o *Optimum) pose(round *Round, flights []Request, price Price) {
	o.lineUp(flights)
	routes := len(round.Free)
	o.problem.Cost = resize(o.problem.Cost, len(flights)*routes)
	for place, i := range o.byLottery {
		flight, row := &flights[i], o.problem.Cost[place*routes:][:routes]
		for route := range row {
			if row[route] = closed; flight.Open.Has(route) {
				row[route] = price(flight, route)
			}
		}
	}
	o.problem.Routes = resize(o.problem.Routes, routes)
	for r, free := range round.Free {
		route := &o.problem.Routes[r]
		if route.Slots, route.Unlimited = route.Slots[:0], free.Unlimited(); !route.Unlimited {
			route.Slots = free.AppendQueue(slices.Grow(route.Slots, len(flights)), o.scheduled)
		}
	}
}

// resize returns n elements of any content, in the buffer if they fit.
func resize[E int32 | float64 | assign.Route](buffer []E, n int) []E {
	return slices.Grow(buffer[:0], n)[:n]
}
