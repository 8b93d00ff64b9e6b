package assign

import "math/bits"

// Haggling is only a head start, so these limits affect speed and never the cost.
const (
	maxRounds   = 16
	maxSetbacks = 2
	slack       = 3 // flights over quota that searches place sooner than another round
)

// serveInTurn gives each flight in turn its cheapest free slot, which sets the
// first quotas. It reports whether every flight found one.
func (m *market) serveInTurn() bool {
	routes, pool := m.stalls[:m.routes], &m.stalls[m.routes]
	for r := range routes {
		routes[r].next = routes[r].time(0)
	}
	for flight := range m.result {
		least, best := inf, 0
		for r, cost := range m.costs(flight) {
			cost += routes[r].next
			best += (r - best) & -bit(cost < least)
			least = min(least, cost)
		}
		if least == inf {
			pool.excess--
			continue
		}
		m.result[flight] = int32(best)
		s := &routes[best]
		s.quota++
		s.next = s.time(s.quota)
	}
	return pool.excess == 0
}

// openPrices prices each route midway between the slots either side of its
// quota, and returns the mean time between those slots.
func (m *market) openPrices() (headway float64) {
	for r := range m.routes {
		s := &m.stalls[r]
		s.setQuota(s.quota)
		switch {
		case finite(s.last) && finite(s.next):
			s.price = s.last/2 + s.next/2
			headway += s.next - s.last
		case finite(s.last):
			s.price = s.last
		case finite(s.next):
			s.price = s.next
		}
	}
	return headway / float64(m.routes)
}

// haggle moves each price in proportion to its route's excess for a few rounds,
// so that few flights are left for the searches. The first round moves prices
// by about a headway; later ones take the secant step of Barzilai and Borwein.
func (m *market) haggle(headway float64) {
	routes := m.stalls[:m.routes]
	over := m.overQuota()
	fewest, gain := over, headway/float64(over)
	for r := range routes {
		routes[r].bestPrice = routes[r].price
	}
	for round, setbacks := 0, 0; round < maxRounds && setbacks < maxSetbacks; round++ {
		if over <= slack+m.flights/64 || gain == 0 || !finite(gain) {
			break
		}
		for r := range routes {
			s := &routes[r]
			s.price += gain * float64(s.excess)
			s.lastExcess = s.excess
		}
		over = m.respond()
		gain *= secant(routes)
		if over >= fewest {
			setbacks++
			continue
		}
		fewest = over
		for r := range routes {
			routes[r].bestPrice = routes[r].price
		}
	}
	if over > fewest+slack {
		for r := range routes {
			routes[r].price = routes[r].bestPrice
		}
		m.respond()
	}
}

// secant returns the multiple of the last round's gain that would have come
// closest to clearing the excess. The cap keeps prices on the scale of the times.
func secant(routes []stall) float64 {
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

// respond brings choices and quotas in line with new prices, and returns the
// number of flights over quota.
func (m *market) respond() int {
	m.choose()
	m.fitQuotas()
	return m.overQuota()
}

// overQuota sets each route's excess and returns the sum of the positive ones.
func (m *market) overQuota() int {
	over := 0
	for r := range m.routes {
		s := &m.stalls[r]
		s.excess = s.demand - s.quota
		over += max(s.excess, 0)
	}
	return over
}

// fitQuotas passes quota between routes until the slots on offer are those
// earliest against their route's price. The pool's price marks the boundary.
func (m *market) fitQuotas() {
	routes, pool := m.stalls[:m.routes], &m.stalls[m.routes]
	for {
		bestSpare, worstOffered, up, down := inf, -inf, 0, 0
		for r := range routes {
			spare, offered := routes[r].next-routes[r].price, routes[r].last-routes[r].price
			up += (r - up) & -bit(spare < bestSpare)
			down += (r - down) & -bit(offered > worstOffered)
			bestSpare, worstOffered = min(bestSpare, spare), max(worstOffered, offered)
		}
		if !(bestSpare < worstOffered) {
			pool.price = -worstOffered
			return
		}
		routes[up].setQuota(routes[up].quota + 1)
		routes[down].setQuota(routes[down].quota - 1)
	}
}

// choose puts each flight on its cheapest route at the present prices. It
// returns a flight to which every route is closed, or none.
func (m *market) choose() int {
	routes := m.stalls[:m.routes]
	for r := range routes {
		routes[r].demand = 0
	}
	for word := 0; word<<6 < m.flights; word++ {
		least := m.least[:min(64, m.flights-word<<6)]
		for i := range least {
			least[i] = inf
		}
		for r := range routes {
			m.members[r*m.words+word] = undercut(least, m.cost[word<<6*m.routes+r:], m.routes, routes[r].price)
		}
		// A flight belongs to the last route that undercut the others.
		placed := uint64(0)
		for r := len(routes) - 1; r >= 0; r-- {
			set := &m.members[r*m.words+word]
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

// undercut lowers each flight's least cost to what one route asks, and returns
// the set of flights for which that is less. The route's costs are stride apart.
func undercut(least, costs []float64, stride int, price float64) (set uint64) {
	for i := len(least) - 1; i >= 0; i-- {
		cost := costs[i*stride] + price
		set = set<<1 | uint64(bit(cost < least[i]))
		least[i] = min(least[i], cost)
	}
	return set
}
