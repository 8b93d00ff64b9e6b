package assign

import "github.com/desim/desim/internal/order"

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
	entry []int32      // flights × routes: the slot where it enters
	times []float64    // by slot
	first []int32      // by route, and one more: its first slot

	sorter order.Sorter
}

func (n *network) load(p *Problem) {
	n.flights, n.routes, n.order = len(p.Ready), len(p.Routes), p.BySchedule
	if n.order == nil {
		n.order = n.sorter.Sort(p.Ready)
	}
	n.times, n.first = append(n.times[:0], 0), append(n.first[:0], 1)
	n.cost, n.entry = resize(n.cost, len(p.Cost)), resize(n.entry, len(p.Cost))
	for _, route := range p.Routes {
		if route.Unlimited {
			n.times = append(n.times, inf) // for now, so that every flight enters here
		} else {
			n.times = append(append(n.times, route.Slots...), inf)
		}
		n.first = append(n.first, int32(len(n.times)))
	}
	n.loadFlights(p)
	for r, route := range p.Routes {
		if route.Unlimited { // the time that a flight pays is then its own
			n.times[n.first[r]] = 0
			for i, flight := range n.order {
				n.cost[i*n.routes+r] += flight.Value
			}
		}
	}
}

func (n *network) loadFlights(p *Problem) {
	times, before := n.times, n.first[:n.routes]
	for i, flight := range n.order {
		entries, from := n.entry[i*len(before):][:len(before)], flight.Value-Tolerance
		for r, slot := range before {
			// The first step, which is a coin flip, takes no branch.
			for slot += int32(bit(times[slot] < from)); times[slot] < from; {
				slot++
			}
			entries[r] = slot
		}
		copy(n.costs(i), p.row(int(flight.Index)))
		before = entries
	}
}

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
