package assign

import (
	"slices"

	"github.com/desim/desim/internal/kernel"
	"github.com/desim/desim/internal/order"
)

// A network is a problem in which the schedule binds, as its solvers see it. A flight
// enters a route at its first slot that is not early, and queues along the
// route's slots at no cost until it takes one and pays its time.
//
// Flights are numbered in schedule order, and slots across all routes. Slot 0 is a
// sentinel. Each route ends with a closing slot, which lets every flight enter
// somewhere. Its time is +Inf, or 0 if it is the one slot of an unlimited route.
type network struct {
	flights, routes int

	order []order.Item // of the Ready times
	cost  []float64    // flights × routes

	// These depend only on the schedule and the slots, and so seldom differ between replications.
	repeated    bool      // they are as in the last problem
	ready       []float64 // by flight
	times       []float64 // by slot
	first       []int32   // by route, and one more: its first slot
	entry       []int32   // flights × routes: the slot where it enters
	firstFlight []int32   // empty until firstFlights is called

	sorter order.Sorter
}

func (n *network) load(p *Problem) {
	if n.order = p.BySchedule; n.order == nil {
		n.order = n.sorter.Sort(p.Ready)
	}
	if n.repeated = n.repeats(p); !n.repeated {
		n.flights, n.routes = len(p.Ready), len(p.Routes)
		n.loadSlots(p)
		n.loadEntries()
	}
	n.cost = resize(n.cost, len(p.Cost))
	for r, route := range p.Routes {
		costs, given, routes := n.cost, p.Cost, n.routes
		for i, flight := range n.order {
			if costs[i*routes+r] = given[int(flight.Index)*routes+r]; route.Unlimited {
				costs[i*routes+r] += flight.Value // the time that it pays
			}
		}
	}
}

func (n *network) repeats(p *Problem) bool {
	if len(p.Routes) != n.routes {
		return false
	}
	for r, route := range p.Routes {
		first, closing := n.slots(r)
		if route.Unlimited != n.unlimited(r) || !route.Unlimited && !kernel.SameBits(route.Slots, n.times[first:closing]) {
			return false
		}
	}
	return slices.EqualFunc(n.order, n.ready, func(flight order.Item, ready float64) bool { return flight.Value == ready })
}

func (n *network) loadSlots(p *Problem) {
	n.times, n.first = append(n.times[:0], 0), append(n.first[:0], 1)
	for _, route := range p.Routes {
		if route.Unlimited {
			n.times = append(n.times, 0)
		} else {
			n.times = append(append(n.times, route.Slots...), inf)
		}
		n.first = append(n.first, int32(len(n.times)))
	}
}

func (n *network) loadEntries() {
	n.ready, n.entry = resize(n.ready, n.flights), resize(n.entry, n.flights*n.routes)
	times, before, ends := n.times, n.first[:n.routes], n.first[1:][:n.routes]
	for i, flight := range n.order {
		entries, from := n.entry[i*len(before):][:len(before)], flight.Value-Tolerance
		for r, slot := range before {
			if slot+1 < ends[r] { // else it is the closing slot
				// The first step, which is a coin flip, takes no branch.
				for slot += int32(bit(times[slot] < from)); times[slot] < from; {
					slot++
				}
			}
			entries[r] = slot
		}
		n.ready[i], before = flight.Value, entries
	}
	n.firstFlight = n.firstFlight[:0]
}

// firstFlights gives, for each slot, the first flight to enter there or later.
func (n *network) firstFlights() []int32 {
	if len(n.firstFlight) > 0 {
		return n.firstFlight
	}
	n.firstFlight = resize(n.firstFlight, len(n.times))
	clear(n.firstFlight)
	for _, slot := range n.entry {
		n.firstFlight[slot]++
	}
	for r := range n.routes {
		var before int32
		for slot := n.first[r]; slot < n.first[r+1]; slot++ {
			n.firstFlight[slot], before = before, before+n.firstFlight[slot]
		}
	}
	return n.firstFlight
}

func (n *network) unlimited(route int) bool { return n.times[n.first[route+1]-1] == 0 }

// costs returns a flight's cost on each route.
func (n *network) costs(flight int) []float64 { return n.cost[flight*n.routes:][:n.routes] }

// slots returns a route's first slot and its closing one.
func (n *network) slots(route int) (first, closing int) {
	return int(n.first[route]), int(n.first[route+1]) - 1
}

// longestQueue is the most flights that would wait at once if any route would do.
func (n *network) longestQueue() int {
	var queue, longest, passed int32
	for flight := range n.flights {
		before := passed
		passed = 0
		for _, slot := range n.entry[flight*n.routes:][:n.routes] {
			passed += slot
		}
		queue = max(queue-(passed-before), 0) + 1
		longest = max(longest, queue)
	}
	return int(longest)
}

// A solution is a network's optimum, with the dual prices that prove it.
type solution struct {
	routes []int32   // by flight
	prices []float64 // by slot; they never fall along a route
	taken  []bool    // by slot
}

func (s *solution) reset(n *network) {
	s.routes, s.prices, s.taken = resize(s.routes, n.flights), resize(s.prices, len(n.times)), resize(s.taken, len(n.times))
}
