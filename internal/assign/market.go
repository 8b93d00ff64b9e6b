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
// optimal. Serving the flights in turn gives the first quotas, a few rounds of
// haggling improve the prices, and each flight still over a quota is then sent
// along a shortest path to a route under one.
//
// The graph has one node beyond the routes, the pool of unused slots. An arc
// into the pool raises a quota and an arc out of it lowers one.
type market struct {
	roster
	stalls []stall   // the routes, then the pool
	priced []float64 // the costs, if a route is unlimited
	result []int32
	least  [64]float64 // scratch for choose
}

// A stall is a node of the market.
type stall struct {
	Route
	quota      int
	last, next float64 // times of the slots either side of the quota
	price      float64
	excess     int // flights over the quota

	// The state of haggling.
	demand     int // flights that chose the route
	lastExcess int
	bestPrice  float64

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
	if m.serveInTurn() && m.alike() {
		return m.result, nil
	}
	headway := m.openPrices()
	if flight := m.choose(); flight != none {
		return nil, &StrandedError{flight}
	}
	m.haggle(headway)
	for source := range m.routes {
		for m.stalls[source].excess > 0 {
			target := m.search(source)
			if target == none {
				m.list(m.result)
				return nil, &StrandedError{slices.Index(m.result, int32(source))}
			}
			m.augment(source, target)
		}
	}
	m.list(m.result)
	return m.result, nil
}

// alike reports whether every flight has the same costs, in which case serving
// them in turn is optimal.
func (m *market) alike() bool {
	return m.flights == 0 || slices.Equal(m.cost[m.routes:], m.cost[:len(m.cost)-m.routes])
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
	m.result = resize(m.result, len(p.Ready))
	m.reset(cost, len(p.Ready), len(p.Routes))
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
			m.leave(int(here.flight), here.parent)
			m.join(int(here.flight), at)
		}
	}
}
