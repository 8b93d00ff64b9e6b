// Shortest augmenting paths for a sparse assignment problem: Jonker and Volgenant, "A shortest
// augmenting path algorithm for dense and sparse linear assignment problems" (1987).
//
// Ours: a flight has one arc to each route, at the slot where it enters, and one to the
// slot after its own. As prices never fall along a route, no other can be shorter.

package assign

// A sparse solver has a node for each slot. That spares it a flow's care of blocks, so it is
// the quicker while queues are short. It rounds to integers, whose min takes no branch.
type sparse struct {
	width int       // arcs for each flight
	arcs  []slotArc // by flight: one to each route, then the one past its slot
	nodes []slotNode

	// The search under way. What its inner loop seldom needs is here, to spare registers.
	seen              [longSearch]int32   // the slots reached, some of them twice
	queue             [longSearch]reached // those yet to settle, nearest last
	seenCount, queued int
	parent, sink      int32
}

type slotArc struct {
	cost fixed
	slot int32
}

type slotNode struct {
	price, distance fixed
	holder          int32 // the first arc of the flight that has the slot, or none
	parent          int32 // the slot whose holder would move here, or none for the new flight
	route           int32
	unlimited       bool
}

type reached struct {
	distance fixed
	slot     int32
}

const (
	unreached  = noSlot / 2
	longSearch = 1 << 11 // slots reached by one search
	meanSearch = 24      // and by the mean one, past which a flow is quicker
)

// solve fills in the answer. It gives up if a flight finds no slot, a number is
// out of range, or the searches grow long.
func (s *sparse) solve(n *network, answer *solution) bool {
	if !s.load(n) {
		return false
	}
	allowance := longSearch
	for row := len(s.arcs) - s.width; row >= 0; row -= s.width { // latest first, as in a flow
		least := s.search(row)
		if allowance += meanSearch - s.seenCount; least == unreached || allowance < 0 || !s.raisePrices(least) {
			return false
		}
		s.augment(row)
	}
	s.report(n, answer)
	return true
}

func (s *sparse) load(n *network) bool {
	s.width = n.routes + 1
	s.arcs, s.nodes = resize(s.arcs, n.flights*s.width), resize(s.nodes, len(n.times))
	for flight := range n.flights {
		costs := n.costs(flight)
		arcs, entries := s.arcs[flight*s.width:][:len(costs)+1], n.entry[flight*n.routes:][:len(costs)]
		for r, cost := range costs {
			rounded, ok := toUntagged(cost)
			if !ok {
				return false
			}
			arcs[r].cost, arcs[r].slot = rounded, entries[r]
		}
		arcs[len(costs)].cost, arcs[len(costs)].slot = closed, entries[0]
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
			node.price, node.distance, node.holder, node.route, node.unlimited = rounded, unreached, none, int32(r), false
		}
		s.nodes[closing].unlimited = n.unlimited(r)
	}
	return true
}

// search is Dijkstra's, from the flight whose arcs start at row to the nearest free slot.
// It returns the distance, or unreached.
func (s *sparse) search(row int) (least fixed) {
	const mask = longSearch - 1 // spares checks of bounds
	least, s.queued, s.seenCount, s.parent = unreached, 0, 0, none
	nodes, arcs := s.nodes, s.arcs[row:row+s.width]
	for base := fixed(0); ; {
		for i := range arcs {
			slot := int(arcs[i].slot)
			node := &nodes[slot]
			distance := base + arcs[i].cost + node.price
			if distance >= min(node.distance, least) {
				continue
			}
			if node.parent = s.parent; node.holder == none {
				least, s.sink = distance, int32(slot)
				continue
			}
			node.distance = distance
			s.seen[s.seenCount&mask] = int32(slot)
			s.seenCount++
			at := s.queued
			for s.queued++; at > 0 && s.queue[(at-1)&mask].distance < distance; at-- {
				s.queue[at&mask] = s.queue[(at-1)&mask]
			}
			s.queue[at&mask].distance, s.queue[at&mask].slot = distance, int32(slot)
		}
		if s.seenCount > longSearch {
			return unreached
		}
		for {
			s.queued--
			next := &s.queue[s.queued&mask]
			if s.queued < 0 || next.distance >= least {
				return least
			}
			if node := &nodes[next.slot]; node.distance == next.distance { // else it was reached again, and settled
				arcs, s.parent = s.arcs[node.holder:int(node.holder)+s.width], next.slot
				base = node.distance - node.price - arcs[len(arcs)-1].cost
				break
			}
		}
	}
}

// raisePrices makes each slot that was nearer than the free one as far.
// It reports whether they are still too small for any sum to overflow.
func (s *sparse) raisePrices(least fixed) bool {
	var highest fixed
	for _, slot := range s.seen[:s.seenCount] {
		node := &s.nodes[slot]
		price := node.price + max(least-node.distance, 0)
		node.price, node.distance, highest = price, unreached, max(highest, price)
	}
	return highest < unreached
}

// augment moves the flights on the path, last first.
func (s *sparse) augment(row int) {
	for slot := s.sink; slot != none; {
		node, holder := &s.nodes[slot], int32(row)
		if node.parent != none {
			holder = s.nodes[node.parent].holder
		}
		arcs := s.arcs[holder : int(holder)+s.width]
		past := &arcs[len(arcs)-1]
		if past.cost, past.slot = arcs[node.route].cost, slot; !node.unlimited {
			node.holder, past.slot = holder, slot+1
		}
		slot = node.parent
	}
}

func (s *sparse) report(n *network, answer *solution) {
	answer.reset(n)
	for flight := range answer.routes {
		answer.routes[flight] = s.nodes[s.arcs[flight*s.width+n.routes].slot].route
	}
	prices, taken := answer.prices[:len(s.nodes)], answer.taken[:len(s.nodes)]
	for slot := range s.nodes {
		prices[slot], taken[slot] = s.nodes[slot].price.minutes(), s.nodes[slot].holder != none
	}
}
