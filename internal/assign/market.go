package assign

import (
	"math/bits"
	"slices"
)

// A market solves a problem in which every flight can use every slot, so that a
// route has one price and only its number of flights matters.
//
// A route offers a quota of its first slots, at a price between the times of
// the last slot offered and the next. Once every flight is on its cheapest
// route at those prices and every quota is met exactly, the assignment is
// optimal. A greedy pass guesses quotas and prices, the flights choose, and each
// flight over a quota is then sent along a shortest path to a route under one.
//
// The graph has one node beyond the routes, the pool of unused slots. An arc
// into the pool raises a quota and an arc out of it lowers one.
type market struct {
	roster
	stalls []stall // the routes, then the pool
	priced []float64
}

// A stall is a node of the market.
type stall struct {
	Route
	quota      int
	last, next float64 // times of the slots either side of the quota
	price      float64
	excess     int // flights over the quota

	// The state of a search.
	distance float64
	parent   int
	flight   int32 // the one that moves here from the parent
}

func (s *stall) setQuota(quota int) {
	s.quota, s.last, s.next = quota, -inf, s.time(quota)
	if quota > 0 {
		s.last = s.time(quota - 1)
	}
}

// time returns the time of slot k, or +Inf if the route has run out.
func (s *stall) time(k int) float64 {
	switch {
	case k < len(s.Slots):
		return s.Slots[k]
	case s.Unlimited:
		return 0
	}
	return inf
}

func (m *market) solve(p *Problem) ([]int32, error) {
	m.load(p)
	m.guess()
	if flight := m.choose(); flight != none {
		return nil, &StrandedError{flight}
	}
	for source := range m.routes {
		for m.stalls[source].excess > 0 {
			target := m.search(source)
			if target == none {
				return nil, &StrandedError{slices.Index(m.route, int32(source))}
			}
			m.augment(source, target)
		}
	}
	return m.route, nil
}

func (m *market) load(p *Problem) {
	m.stalls = slices.Grow(m.stalls[:0], len(p.Routes)+1)[:len(p.Routes)+1]
	clear(m.stalls)
	unlimited := false
	for r, route := range p.Routes {
		if route.Unlimited {
			route.Slots, unlimited = nil, true
		}
		m.stalls[r].Route = route
	}
	cost := p.Cost
	if unlimited {
		m.priced = resize(m.priced, len(cost))[:0]
		for flight := range p.Ready {
			m.priced = p.appendCosts(m.priced, flight)
		}
		cost = m.priced
	}
	m.reset(cost, len(p.Ready), len(p.Routes))
}

// guess sets quotas and prices from a pass in which each flight in turn takes
// its cheapest free slot.
func (m *market) guess() {
	routes, pool := m.stalls[:m.routes], &m.stalls[m.routes]
	for r := range routes {
		routes[r].price = routes[r].time(0)
	}
	for flight := range m.route {
		r := favourite(m.costs(flight), routes)
		if r == none {
			pool.excess--
			continue
		}
		s := &routes[r]
		s.quota++
		s.price = s.time(s.quota)
	}
	for r := range routes {
		s := &routes[r]
		s.setQuota(s.quota)
		s.excess = -s.quota
		switch {
		case finite(s.last) && finite(s.next):
			s.price = s.last/2 + s.next/2
		case finite(s.last):
			s.price = s.last
		case !finite(s.next):
			s.price = 0
		}
	}
}

// choose puts each flight on its cheapest route at the present prices. It
// returns a flight to which every route is closed, or none.
func (m *market) choose() int {
	for flight := range m.route {
		r := favourite(m.costs(flight), m.stalls)
		if r == none {
			return flight
		}
		m.enrol(flight, r)
		m.stalls[r].excess++
	}
	return none
}

// favourite returns the first route of least cost plus price, or none if that is +Inf.
func favourite(costs []float64, stalls []stall) int {
	least, best := inf, none
	stalls = stalls[:len(costs)]
	for r, cost := range costs {
		cost += stalls[r].price
		if cost < least {
			best = r
		}
		least = min(least, cost)
	}
	return best
}

// search returns the node under its quota that is nearest to source, or none,
// and raises prices so that the path there costs nothing.
func (m *market) search(source int) int {
	routes, pool := m.stalls[:m.routes], &m.stalls[m.routes]
	for i := range m.stalls {
		m.stalls[i].distance = inf
	}
	m.stalls[source].distance = 0
	open, poolOpen := uint64(1)<<m.routes-1, true
	at := source
	for m.stalls[at].excess >= 0 {
		here := &m.stalls[at]
		base := here.distance - here.price
		if here == pool {
			poolOpen = false
			for set := open; set != 0; set &= set - 1 {
				s := &routes[bits.TrailingZeros64(set)]
				s.reach(base-s.last+s.price, at, none)
			}
		} else {
			open &^= 1 << at
			moves := m.movesFrom(at)
			for set := open; set != 0; set &= set - 1 {
				r := bits.TrailingZeros64(set)
				routes[r].reach(base+moves[r].extra+routes[r].price, at, moves[r].flight)
			}
			if poolOpen {
				pool.reach(base+here.next+pool.price, at, none)
			}
		}

		least := inf
		at = none
		if poolOpen && pool.distance < least {
			at, least = m.routes, pool.distance
		}
		for set := open; set != 0; set &= set - 1 {
			if r := bits.TrailingZeros64(set); routes[r].distance < least {
				at, least = r, routes[r].distance
			}
		}
		if at == none {
			return none
		}
	}
	length := m.stalls[at].distance
	for i := range m.stalls {
		s := &m.stalls[i]
		s.price += length - min(length, s.distance)
	}
	return at
}

func (s *stall) reach(distance float64, parent int, flight int32) {
	if distance < s.distance {
		s.distance, s.parent, s.flight = distance, parent, flight
	}
}

// augment passes one flight's worth of excess along the path that search found.
func (m *market) augment(source, target int) {
	m.stalls[source].excess--
	m.stalls[target].excess++
	pool := m.routes
	for at := target; at != source; at = m.stalls[at].parent {
		here := &m.stalls[at]
		switch parent := &m.stalls[here.parent]; pool {
		case at:
			parent.setQuota(parent.quota + 1)
		case here.parent:
			here.setQuota(here.quota - 1)
		default:
			m.leave(int(here.flight))
			m.join(int(here.flight), at)
		}
	}
}
