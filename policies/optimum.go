package policies

import (
	"errors"
	"slices"

	"github.com/desim/desim/airspace"
	"github.com/desim/desim/internal/assign"
	"github.com/desim/desim/internal/order"
)

// An Optimum is the exact solver, for use by policies. The zero value is ready.
// Keep one in the policy: it holds on to its memory between rounds.
type Optimum struct {
	solver  assign.Solver
	problem assign.Problem // its flights are in lottery order, by which the solver breaks ties
	numbers []int          // of those flights in the program

	ranker    order.Ranker
	sorter    order.Sorter
	lottery   []int
	scheduled []float64 // rising

	delays, reported []float64
}

// Assign gives the flights the free slots with the least total of price and
// ground delay. The lottery chooses among equal optima, and each route's slots
// go out in schedule order.
func (o *Optimum) Assign(round *Round, flights []Request, price Price) error {
	if len(flights) <= 1 { // its tie goes to the route listed first
		return Greedy(round, flights, price)
	}
	routes, bySchedule, err := o.solve(round, flights, price)
	if err != nil {
		return err
	}
	for _, next := range bySchedule {
		slot, _ := round.Free[routes[next.Index]].Earliest(next.Value)
		if err := round.Assign(o.numbers[next.Index], slot); err != nil {
			return err
		}
	}
	return nil
}

// solve gives each flight's route, by its place in the lottery, and those places in schedule order.
func (o *Optimum) solve(round *Round, flights []Request, price Price) (routes []int32, bySchedule []order.Item, err error) {
	o.poseFlights(len(round.Free), flights, price)
	bySchedule = o.sorter.Sort(o.problem.Ready)
	o.poseSlots(round.Free, bySchedule)
	routes, err = o.solver.Solve(&o.problem)
	if stranded, ok := errors.AsType[*assign.StrandedError](err); ok {
		err = &airspace.NoSlotError{Flight: o.numbers[stranded.Flight]}
	}
	return routes, bySchedule, err
}

// costs is what each flight says that its slot would cost, if Assign were called. It assigns none.
func (o *Optimum) costs(round *Round, flights []Request) ([]float64, error) {
	if len(flights) == 0 {
		return nil, nil
	}
	routes, bySchedule, err := o.solve(round, flights, nil)
	if err != nil {
		return nil, err
	}
	var next [airspace.MaxRoutes]int
	o.delays, o.reported = resize(o.delays, len(flights)), resize(o.reported, len(flights))
	for _, flight := range bySchedule {
		r := routes[flight.Index]
		if o.delays[flight.Index] = 0; !o.problem.Routes[r].Unlimited {
			slots := o.problem.Routes[r].Slots
			for slots[next[r]] < flight.Value-airspace.Tolerance {
				next[r]++
			}
			o.delays[flight.Index] = slots[next[r]] - flight.Value
			next[r]++
		}
	}
	for i, place := range o.lottery {
		o.reported[i] = flights[i].Thresholds[routes[place]] + o.delays[place]
	}
	return o.reported, nil
}

// poseFlights tells the solver when each flight is ready, and what each route costs it.
func (o *Optimum) poseFlights(routes int, flights []Request, price Price) {
	n := len(flights)
	lottery, numbers := resize(o.lottery, n), resize(o.numbers, n)
	ready, costs := resize(o.problem.Ready, n), resize(o.problem.Cost, n*routes)
	for i := range flights {
		lottery[i] = flights[i].Lottery
	}
	for i, place := range o.ranker.Rank(lottery) {
		flight := &flights[i]
		numbers[place], ready[place] = flight.Flight, flight.Scheduled
		price.list(flight, costs[place*routes:][:routes])
	}
	o.lottery, o.numbers, o.problem.Ready, o.problem.Cost = lottery, numbers, ready, costs
}

// poseSlots offers on each route the slots that the flights would fill if all took it.
func (o *Optimum) poseSlots(free []airspace.FreeSlots, bySchedule []order.Item) {
	o.scheduled = resize(o.scheduled, len(bySchedule))
	for k, flight := range bySchedule {
		o.scheduled[k] = flight.Value
	}
	o.problem.Routes = resize(o.problem.Routes, len(free))
	for r := range free {
		route := &o.problem.Routes[r]
		if route.Slots, route.Unlimited = route.Slots[:0], free[r].Unlimited(); !route.Unlimited {
			route.Slots = free[r].AppendQueue(slices.Grow(route.Slots, len(bySchedule)), o.scheduled)
		}
	}
}

// resize returns n elements of any content, in the buffer if they fit.
func resize[E int | float64 | assign.Route](buffer []E, n int) []E {
	return slices.Grow(buffer[:0], n)[:n]
}
