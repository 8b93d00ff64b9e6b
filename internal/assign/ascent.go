// Subgradient ascent on the dual of the transportation problem, with the step of
// Barzilai and Borwein, "Two-point step size gradient methods" (1988).
//
// Ours: its use as a start for transport.go, the greedy first prices, the cap on
// the step and the rules for stopping.

package assign

import "math/bits"

// The ascent is only a start, so these limits affect speed and never the cost.
const (
	maxIterations = 16
	maxFailures   = 2
	smallExcess   = 3 // flights in excess that searches place sooner than another iteration
)

// assignGreedily gives each flight in turn its cheapest free slot, which sets the
// first supplies. It reports whether every flight found one.
func (t *transport) assignGreedily() bool {
	routes, dummy := t.nodes[:t.routes], &t.nodes[t.routes]
	for r := range routes {
		routes[r].next = routes[r].time(0)
	}
	for flight := range t.result {
		least, best := inf, 0
		for r, cost := range t.costs(flight) {
			cost += routes[r].next
			best += (r - best) & -bit(cost < least)
			least = min(least, cost)
		}
		if least == inf {
			dummy.excess--
			continue
		}
		t.result[flight] = int32(best)
		n := &routes[best]
		n.supply++
		n.next = n.time(n.supply)
	}
	return dummy.excess == 0
}

// setInitialPrices prices each route midway between the slots either side of its
// supply, and returns the mean time between those slots.
func (t *transport) setInitialPrices() (headway float64) {
	for r := range t.routes {
		n := &t.nodes[r]
		n.setSupply(n.supply)
		switch {
		case finite(n.last) && finite(n.next):
			n.price = n.last/2 + n.next/2
			headway += n.next - n.last
		case finite(n.last):
			n.price = n.last
		case finite(n.next):
			n.price = n.next
		}
	}
	return headway / float64(t.routes)
}

// ascend moves each price in proportion to its route's excess, which is the
// subgradient, so that few flights are left for the searches. The first iteration
// moves prices by about a headway; later ones take the secant step.
func (t *transport) ascend(headway float64) {
	routes := t.nodes[:t.routes]
	excess := t.totalExcess()
	fewest, step := excess, headway/float64(excess)
	for r := range routes {
		routes[r].bestPrice = routes[r].price
	}
	for iteration, failures := 0, 0; iteration < maxIterations && failures < maxFailures; iteration++ {
		if excess <= smallExcess+t.flights/64 || step == 0 || !finite(step) {
			break
		}
		for r := range routes {
			n := &routes[r]
			n.price += step * float64(n.excess)
			n.lastExcess = n.excess
		}
		excess = t.reassign()
		step *= secant(routes)
		if excess >= fewest {
			failures++
			continue
		}
		fewest = excess
		for r := range routes {
			routes[r].bestPrice = routes[r].price
		}
	}
	if excess > fewest+smallExcess {
		for r := range routes {
			routes[r].price = routes[r].bestPrice
		}
		t.reassign()
	}
}

// secant returns the multiple of the last iteration's step that would have come
// closest to clearing the excess. The cap keeps prices on the scale of the times.
func secant(routes []node) float64 {
	const most = 2
	along, squares := 0, 0
	for r := range routes {
		fall := routes[r].lastExcess - routes[r].excess
		along += routes[r].lastExcess * fall
		squares += fall * fall
	}
	if along <= 0 {
		return most
	}
	return min(most, float64(along)/float64(squares))
}

// reassign brings choices and supplies in line with new prices, and returns the
// number of flights in excess.
func (t *transport) reassign() int {
	t.choose()
	t.fitSupplies()
	return t.totalExcess()
}

// totalExcess sets each route's excess and returns the sum of the positive ones.
func (t *transport) totalExcess() int {
	excess := 0
	for r := range t.routes {
		n := &t.nodes[r]
		n.excess = n.demand - n.supply
		excess += max(n.excess, 0)
	}
	return excess
}

// fitSupplies passes supply between routes until the slots supplied are those
// earliest against their route's price. The dummy's price marks the boundary.
func (t *transport) fitSupplies() {
	routes, dummy := t.nodes[:t.routes], &t.nodes[t.routes]
	for {
		bestUnused, worstSupplied, up, down := inf, -inf, 0, 0
		for r := range routes {
			unused, supplied := routes[r].next-routes[r].price, routes[r].last-routes[r].price
			up += (r - up) & -bit(unused < bestUnused)
			down += (r - down) & -bit(supplied > worstSupplied)
			bestUnused, worstSupplied = min(bestUnused, unused), max(worstSupplied, supplied)
		}
		if !(bestUnused < worstSupplied) {
			dummy.price = -worstSupplied
			return
		}
		routes[up].setSupply(routes[up].supply + 1)
		routes[down].setSupply(routes[down].supply - 1)
	}
}

// choose puts each flight on its cheapest route at the present prices. It
// returns a flight to which every route is closed, or none.
func (t *transport) choose() int {
	routes := t.nodes[:t.routes]
	for r := range routes {
		routes[r].demand = 0
	}
	for word := 0; word<<6 < t.flights; word++ {
		least := t.least[:min(64, t.flights-word<<6)]
		for i := range least {
			least[i] = inf
		}
		for r := range routes {
			t.members[r*t.words+word] = lowerLeast(least, t.cost[word<<6*t.routes+r:], t.routes, routes[r].price)
		}
		// A flight belongs to the last route that lowered its least cost.
		placed := uint64(0)
		for r := len(routes) - 1; r >= 0; r-- {
			set := &t.members[r*t.words+word]
			*set &^= placed
			placed |= *set
			routes[r].demand += bits.OnesCount64(*set)
		}
		if i := bits.TrailingZeros64(^placed); i < len(least) {
			return word<<6 + i
		}
	}
	return none
}

// lowerLeast lowers each flight's least cost to its cost plus price on one route, and
// returns the flights for which that is less. The route's costs are stride apart.
func lowerLeast(least, costs []float64, stride int, price float64) (set uint64) {
	for i := len(least) - 1; i >= 0; i-- {
		cost := costs[i*stride] + price
		set = set<<1 | uint64(bit(cost < least[i]))
		least[i] = min(least[i], cost)
	}
	return set
}
