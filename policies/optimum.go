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
	// QuickTies lets it give another of several equal optima, where the usual one is slow to find.
	// Which one it gives is the same in every run, but not in every release.
	QuickTies bool

	solver  assign.Solver
	problem assign.Problem // its flights are in lottery order, by which the solver breaks ties

	ranker    order.Ranker
	sorter    order.Sorter
	lottery   []int     // by request: its place
	byLottery []int     // by place: its request
	scheduled []float64 // rising

	reported []float64
}

// Assign gives the flights the free slots with the least total of [Round.Cost],
// with the price as its threshold. The lottery chooses among equal optima, and a
// route's slots go out in schedule order wherever that costs nothing.
func (o *Optimum) Assign(round *Round, flights []Request, price Price) error {
	if len(flights) <= 1 { // its tie goes to the route listed first
		return Greedy(round, flights, price)
	}
	o.pose(round, flights, price)
	routes, from, err := o.solver.Place(&o.problem)
	if err != nil {
		return o.explain(err)
	}
	return o.handOut(round, routes, from)
}

// handOut gives each flight the earliest free slot of its route from a time.
func (o *Optimum) handOut(round *Round, routes []int32, from []float64) error {
	for _, next := range o.problem.BySchedule {
		slot, _ := round.Free[routes[next.Index]].Earliest(from[next.Index])
		if err := round.Assign(o.problem.Numbers[next.Index], slot); err != nil {
			return err
		}
	}
	return nil
}

// costs is what each flight says that its slot would cost, if Assign were called. It assigns none.
func (o *Optimum) costs(round *Round, flights []Request) ([]float64, error) {
	o.reported = o.reported[:0]
	if len(flights) == 0 {
		return nil, nil
	}
	o.pose(round, flights, nil)
	costs, err := o.solver.Costs(&o.problem)
	if err != nil {
		return nil, o.explain(err)
	}
	for _, place := range o.lottery {
		o.reported = append(o.reported, costs[place])
	}
	return o.reported, nil
}

// explain names a stranded flight by its number in the program.
func (o *Optimum) explain(err error) error {
	if stranded, ok := errors.AsType[*assign.StrandedError](err); ok {
		return &airspace.NoSlotError{Flight: o.problem.Numbers[stranded.Flight]}
	}
	return err
}

func (o *Optimum) pose(round *Round, flights []Request, price Price) {
	o.poseFlights(flights)
	o.posePrices(round, flights, price)
	o.poseLateness(flights)
	o.problem.BySchedule, o.problem.QuickTies = o.sorter.Sort(o.problem.Ready), o.QuickTies
	o.poseSlots(round)
}

// poseFlights tells the solver when each flight is ready.
func (o *Optimum) poseFlights(flights []Request) {
	n := len(flights)
	lottery, numbers, ready := resize(o.lottery, n), resize(o.problem.Numbers, n), resize(o.problem.Ready, n)
	for i := range flights {
		lottery[i] = flights[i].Lottery
	}
	o.ranker.Rank(lottery)
	for i, place := range lottery {
		numbers[place], ready[place] = flights[i].Flight, flights[i].Scheduled
	}
	o.lottery, o.problem.Numbers, o.problem.Ready = lottery, numbers, ready
}

// posePrices tells the solver what each route costs each flight. A Price is asked
// in lottery order, on which the figures of one that draws random numbers depend.
func (o *Optimum) posePrices(round *Round, flights []Request, price Price) {
	routes := len(round.Free)
	o.problem.Cost = resize(o.problem.Cost, len(flights)*routes)
	if price == nil {
		for route := range routes {
			round.listThresholds(flights, route, o.lottery, o.problem.Cost[route:])
		}
		return
	}
	o.byLottery = resize(o.byLottery, len(flights))
	for i, place := range o.lottery {
		o.byLottery[place] = i
	}
	for place, i := range o.byLottery {
		price.list(&flights[i], o.problem.Cost[place*routes:][:routes])
	}
}

func (o *Optimum) poseLateness(flights []Request) {
	p := &o.problem
	p.Lateness, p.Due = p.Lateness[:0], p.Due[:0]
	for i := range flights {
		if flights[i].Lateness != nil || flights[i].Timing != nil {
			p.Lateness, p.Due = resize(p.Lateness, len(flights)), resize(p.Due, len(flights))
			break
		}
	}
	for i := range p.Lateness {
		p.Lateness[o.lottery[i]], p.Due[o.lottery[i]] = flights[i].Lateness, flights[i].timing().Timetabled
	}
}

// poseSlots offers on each route the slots that the flights would fill if all took
// it. As no cost falls with time, an optimum needs no others.
func (o *Optimum) poseSlots(round *Round) {
	scheduled := resize(o.scheduled, len(o.problem.BySchedule))
	for k, flight := range o.problem.BySchedule {
		scheduled[k] = flight.Value
	}
	o.scheduled, o.problem.Routes = scheduled, resize(o.problem.Routes, len(round.Free))
	for r, free := range round.Free {
		route := &o.problem.Routes[r]
		route.ExtraTime = round.extraTime(r)
		if route.Slots, route.Unlimited = route.Slots[:0], free.Unlimited(); !route.Unlimited {
			route.Slots = free.AppendQueue(slices.Grow(route.Slots, len(o.scheduled)), o.scheduled)
		}
	}
}

// resize returns n elements of any content, in the buffer if they fit.
func resize[E int | float64 | assign.Route | *airspace.Lateness](buffer []E, n int) []E {
	return slices.Grow(buffer[:0], n)[:n]
}
