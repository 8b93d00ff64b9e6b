// Shortest augmenting paths for a sparse assignment problem: Jonker and Volgenant, "A shortest
// augmenting path algorithm for dense and sparse linear assignment problems" (1987).
//
// Ours: a flight has one arc to each route, at the slot where it enters, and one to the
// slot after its own. As prices never fall along a route, no other can be shorter.

package assign

import "slices"

// A sparse solver has a node for each slot. That spares it a flow's care of blocks, so it is
// the quicker while queues are short. It rounds to integers, whose min takes no branch.
type sparse struct {
	width int       // arcs for each flight
	arcs  []slotArc // by flight: one to each route, then the one past its slot
	nodes []slotNode

	// The search under way. What its inner loop seldom needs is here, to spare registers.
	queue        [longSearch + bottom]queueKey // the slots yet to settle, nearest last
	settled      [longSearch]int32
	settledCount int
	origin       fixed // the distance of the nearest slot
	parent, sink int32
}

type slotArc struct {
	cost fixed
	to   *slotNode
}

type slotNode struct {
	price, distance fixed
	holder          []slotArc // the arcs of the flight that has the slot, or nil
	parent          int32     // the slot whose holder would move here, or none for the new flight
	slot, route     int32
	unlimited       bool
}

// A queueKey has a slot in its low bits, and its distance from the origin in the rest.
type queueKey int64

const (
	slotBits   = 21
	farthest   = 1<<63 - 1            // the key of each at the bottom
	reach      = 1 << (63 - slotBits) // of a search, from its origin: 1,024 minutes
	mostPlaced = 1 << 20              // flights, each of which lowers the origin by the reach
	longSearch = 1 << 11              // slots settled by one search
	meanSearch = 16                   // and by the mean one, past which a flow is quicker
	bottom     = 5                    // keys that stay in the queue, so that an insertion needs no test for its end
)

// solve fills in the answer. It gives up if a flight finds no slot within reach, a number is
// out of range, or the searches grow long.
func (s *sparse) solve(n *network, answer *solution) bool {
	if n.flights > mostPlaced || len(n.times) > 1<<slotBits || !s.load(n) {
		return false
	}
	allowance := longSearch
	for row := len(s.arcs) - s.width; row >= 0; row -= s.width { // latest first, as in a flow
		// Each search is nearer than all before it, so their distances need no clearing.
		s.origin -= reach
		least, found := s.search(row)
		if allowance += meanSearch - s.settledCount; !found || allowance < 0 || !s.raisePrices(least) {
			return false
		}
		s.augment(row)
	}
	s.report(n, answer)
	return true
}

func (s *sparse) load(n *network) bool {
	s.width, s.origin = n.routes+1, 0
	for at := range bottom {
		s.queue[at] = farthest
	}
	s.arcs, s.nodes = resize(s.arcs, n.flights*s.width), slices.Grow(s.nodes[:0], len(n.times))[:len(n.times)]
	for flight := range n.flights {
		costs := n.costs(flight)
		arcs, entries := s.arcs[flight*s.width:][:len(costs)+1], n.entry[flight*n.routes:][:len(costs)]
		for r, cost := range costs {
			rounded, ok := toUntagged(cost)
			if !ok {
				return false
			}
			arcs[r].cost, arcs[r].to = rounded, &s.nodes[entries[r]]
		}
		arcs[len(costs)].cost, arcs[len(costs)].to = closed, arcs[0].to
	}
	for r := range n.routes {
		first, closing := n.slots(r)
		nodes := s.nodes[first : closing+1]
		for k, time := range n.times[first:][:len(nodes)] {
			rounded, ok := toUntagged(time)
			if !ok {
				return false
			}
			node := &nodes[k]
			node.price, node.distance, node.holder, node.route, node.unlimited = rounded, 0, nil, int32(r), false
			node.slot = int32(first + k)
		}
		s.nodes[closing].unlimited = n.unlimited(r)
	}
	return true
}

// search is Dijkstra's, from the flight whose arcs start at row to the nearest free slot.
// It returns the distance.
func (s *sparse) search(row int) (least fixed, found bool) {
	const mask = longSearch - 1 // spares checks of bounds
	arcs, nearest := s.arcs[row:row+s.width], noSlot/2
	for i := range arcs {
		nearest = min(nearest, arcs[i].cost+arcs[i].to.price)
	}
	least, s.settledCount, s.parent, s.sink = s.origin+reach-1, 0, none, none
	for base, top := s.origin-nearest, bottom-1; top < longSearch-maxRoutes-1 && s.settledCount < longSearch; {
		for i := len(arcs) - 1; i >= 0; i-- {
			node := arcs[i].to
			distance := base + arcs[i].cost + node.price
			if distance >= min(node.distance, least) {
				continue
			}
			if node.parent, node.distance = s.parent, distance; node.holder == nil {
				least, s.sink = distance, node.slot
				continue
			}
			// An insertion sort, whose first four steps take no branch, as each would be a coin flip.
			key := queueKey(distance-s.origin)<<slotBits | queueKey(node.slot)
			at := (top - 3) & mask
			q := (*[5]queueKey)(s.queue[at : at+5])
			top++
			q[4], key = min(q[3], key), max(q[3], key)
			q[3], key = min(q[2], key), max(q[2], key)
			q[2], key = min(q[1], key), max(q[1], key)
			q[1], key = min(q[0], key), max(q[0], key)
			for ; s.queue[(at-1)&mask] < key; at-- {
				s.queue[at&mask] = s.queue[(at-1)&mask]
			}
			s.queue[at&mask] = key
		}
		for {
			key := s.queue[top&mask]
			distance, slot := s.origin+fixed(key>>slotBits), int32(key&(1<<slotBits-1))
			if top--; distance >= least {
				return least, s.sink != none
			}
			if node := &s.nodes[slot]; node.distance == distance { // else it was reached again, and settled
				arcs, s.parent, s.settled[s.settledCount&mask] = node.holder, slot, slot
				s.settledCount++
				base = distance - node.price - arcs[len(arcs)-1].cost
				break
			}
		}
	}
	return least, false
}

// raisePrices makes each slot that was nearer than the free one as far.
// It reports whether they are still too small for any sum to overflow.
func (s *sparse) raisePrices(least fixed) bool {
	var highest fixed
	for _, slot := range s.settled[:s.settledCount] {
		node := &s.nodes[slot]
		node.price += least - node.distance
		highest = max(highest, node.price)
	}
	return highest < noSlot/4
}

// augment moves the flights on the path, last first.
func (s *sparse) augment(row int) {
	for slot := s.sink; slot != none; {
		node, arcs := &s.nodes[slot], s.arcs[row:row+s.width]
		if node.parent != none {
			arcs = s.nodes[node.parent].holder
		}
		past := &arcs[len(arcs)-1]
		if past.cost, past.to = arcs[node.route].cost, node; !node.unlimited {
			node.holder, past.to = arcs, &s.nodes[slot+1]
		}
		slot = node.parent
	}
}

func (s *sparse) report(n *network, answer *solution) {
	answer.reset(n)
	for flight := range answer.routes {
		answer.routes[flight] = s.arcs[flight*s.width+n.routes].to.route
	}
	prices, taken := answer.prices[:len(s.nodes)], answer.taken[:len(s.nodes)]
	for slot := range s.nodes {
		prices[slot], taken[slot] = s.nodes[slot].price.minutes(), s.nodes[slot].holder != nil
	}
}
