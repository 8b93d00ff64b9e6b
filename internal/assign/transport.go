// Successive shortest paths for the transportation problem: Ahuja, Magnanti and
// Orlin, Network Flows (1993), chapter 9.
//
// Ours: one node for each route, with no node for a flight or a slot; a supply of
// slots that moves with the route's dual price; and the start in ascent.go.

package assign

import (
	"math/bits"
	"slices"
)

// A transport solves a problem in which every flight can use every slot, so that a
// route has one dual price and only its number of flights matters.
//
// A route supplies its first slots, at a price between the times of the last slot
// supplied and the next. Once every flight is on its cheapest route at those
// prices and each route's demand equals its supply, the assignment is optimal. A
// greedy pass gives the first supplies, dual ascent improves the prices, and each
// flight still in excess is then sent along a shortest path to a node in deficit.
//
// The graph has one node beyond the routes, a dummy that takes the unused slots.
// An arc into it raises a route's supply, and an arc out of it lowers one.
type transport struct {
	residual
	nodes     []node    // the routes, then the dummy
	withReady []float64 // the costs, if a route is unlimited
	result    []int32
	least     [64]float64 // scratch for choose
}

// A node is a route, or the dummy.
type node struct {
	Route
	supply     int
	last, next float64 // times of the slots either side of the supply
	price      float64
	excess     int // demand less supply

	// The state of the dual ascent.
	demand     int // flights that chose the route
	lastExcess int
	bestPrice  float64

	// The state of a search.
	distance float64
	parent   int
	flight   int32 // the one that moves here from the parent
}

func (n *node) setSupply(supply int) {
	n.supply, n.last, n.next = supply, -inf, n.time(supply)
	if supply > 0 {
		n.last = n.time(supply - 1)
	}
}

// time returns the time of slot k, or +Inf if the route has run out.
func (n *node) time(k int) float64 {
	switch {
	case k < len(n.Slots):
		return n.Slots[k]
	case n.Unlimited:
		return 0
	}
	return inf
}

func (t *transport) solve(p *Problem) ([]int32, error) {
	t.load(p)
	if t.assignGreedily() && t.alike() {
		return t.result, nil
	}
	headway := t.setInitialPrices()
	if flight := t.choose(); flight != none {
		return nil, &StrandedError{flight}
	}
	t.ascend(headway)
	for source := range t.routes {
		for t.nodes[source].excess > 0 {
			target := t.search(source)
			if target == none {
				t.list(t.result)
				return nil, &StrandedError{slices.Index(t.result, int32(source))}
			}
			t.augment(source, target)
		}
	}
	t.list(t.result)
	return t.result, nil
}

// alike reports whether every flight has the same costs, in which case the
// greedy pass is optimal.
func (t *transport) alike() bool {
	return t.flights == 0 || slices.Equal(t.cost[t.routes:], t.cost[:len(t.cost)-t.routes])
}

func (t *transport) load(p *Problem) {
	t.nodes = slices.Grow(t.nodes[:0], len(p.Routes)+1)[:len(p.Routes)+1]
	clear(t.nodes)
	unlimited := false
	for r, route := range p.Routes {
		if route.Unlimited {
			route.Slots, unlimited = nil, true
		}
		t.nodes[r].Route = route
	}
	cost := p.Cost
	if unlimited {
		t.withReady = resize(t.withReady, len(cost))[:0]
		for flight := range p.Ready {
			t.withReady = p.appendCosts(t.withReady, flight)
		}
		cost = t.withReady
	}
	t.result = resize(t.result, len(p.Ready))
	t.reset(cost, len(p.Ready), len(p.Routes))
}

// search returns the node in deficit that is nearest to source, or none,
// and raises prices so that the path there has a reduced cost of 0.
func (t *transport) search(source int) int {
	routes, dummy := t.nodes[:t.routes], &t.nodes[t.routes]
	for i := range t.nodes {
		t.nodes[i].distance = inf
	}
	t.nodes[source].distance = 0
	open, dummyOpen := uint64(1)<<t.routes-1, true
	at := source
	for t.nodes[at].excess >= 0 {
		here := &t.nodes[at]
		base := here.distance - here.price
		if here == dummy {
			dummyOpen = false
			for set := open; set != 0; set &= set - 1 {
				n := &routes[bits.TrailingZeros64(set)]
				n.relax(base-n.last+n.price, at, none)
			}
		} else {
			open &^= 1 << at
			moves := t.movesFrom(at)
			for set := open; set != 0; set &= set - 1 {
				r := bits.TrailingZeros64(set)
				routes[r].relax(base+moves[r].extra+routes[r].price, at, moves[r].flight)
			}
			if dummyOpen {
				dummy.relax(base+here.next+dummy.price, at, none)
			}
		}

		least := inf
		at = none
		if dummyOpen && dummy.distance < least {
			at, least = t.routes, dummy.distance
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
	length := t.nodes[at].distance
	for i := range t.nodes {
		n := &t.nodes[i]
		n.price += length - min(length, n.distance)
	}
	return at
}

func (n *node) relax(distance float64, parent int, flight int32) {
	if distance < n.distance {
		n.distance, n.parent, n.flight = distance, parent, flight
	}
}

// augment passes one flight's worth of excess along the path that search found.
func (t *transport) augment(source, target int) {
	t.nodes[source].excess--
	t.nodes[target].excess++
	dummy := t.routes
	for at := target; at != source; at = t.nodes[at].parent {
		here := &t.nodes[at]
		switch parent := &t.nodes[here.parent]; dummy {
		case at:
			parent.setSupply(parent.supply + 1)
		case here.parent:
			here.setSupply(here.supply - 1)
		default:
			t.remove(int(here.flight), here.parent)
			t.add(int(here.flight), at)
		}
	}
}
