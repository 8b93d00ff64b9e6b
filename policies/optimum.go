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
	problem assign.Problem

	byLottery  []int32   // indexes of the flights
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
	o.drawLots(flights)
	o.poseFlights(len(round.Free), flights, price)
	o.poseSlots(round.Free)
	routes, err := o.solver.Solve(&o.problem)
	if stranded, ok := errors.AsType[*assign.StrandedError](err); ok {
		return &airspace.NoSlotError{Flight: flights[o.byLottery[stranded.Flight]].Flight}
	} else if err != nil {
		return err
	}
	for _, i := range o.bySchedule {
		flight := &flights[o.byLottery[i]]
		slot, _ := round.Free[routes[i]].Earliest(flight.Scheduled)
		if err := round.Assign(flight.Flight, slot); err != nil {
			return err
		}
	}
	return nil
}

// drawLots fills byLottery.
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

func (o *Optimum) poseFlights(routes int, flights []Request, price Price) {
	ready, cost := resize(o.problem.Ready, len(flights)), resize(o.problem.Cost, len(flights)*routes)
	order, inOrder := resize(o.bySchedule, len(flights)), true
	for place, i := range o.byLottery {
		flight := &flights[i]
		ready[place], order[place] = flight.Scheduled, int32(place)
		inOrder = inOrder && ready[max(place-1, 0)] <= flight.Scheduled
		row := cost[place*routes:][:routes]
		for route, open := 0, flight.Open; route < len(row); route, open = route+1, open>>1 {
			if row[route] = closed; open&1 != 0 {
				row[route] = price(flight, route)
			}
		}
	}
	o.scheduled = append(o.scheduled[:0], ready...)
	if !inOrder {
		slices.SortFunc(order, func(a, b int32) int { return cmp.Or(cmp.Compare(ready[a], ready[b]), cmp.Compare(a, b)) })
		for k, i := range order {
			o.scheduled[k] = ready[i]
		}
	}
	o.problem.Ready, o.problem.Cost, o.bySchedule = ready, cost, order
}

func (o *Optimum) poseSlots(free []airspace.FreeSlots) {
	o.problem.Routes = resize(o.problem.Routes, len(free))
	for r, slots := range free {
		times := slices.Grow(o.problem.Routes[r].Slots[:0], len(o.scheduled))
		if !slots.Unlimited() {
			times = slots.AppendQueue(times, o.scheduled)
		}
		o.problem.Routes[r] = assign.Route{Slots: times, Unlimited: slots.Unlimited()}
	}
}

var closed = math.Inf(1)

// resize returns n elements of any content, in the buffer if they fit.
func resize[E int32 | float64 | assign.Route](buffer []E, n int) []E {
	return slices.Grow(buffer[:0], n)[:n]
}
