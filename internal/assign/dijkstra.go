// The shortest augmenting path for flow.go, by the algorithm of Dijkstra, "A note on
// two problems in connexion with graphs" (1959), on reduced costs.
//
// Ours: arcs are made only as a block is settled, and a move is left out if an
// earlier flight of the block makes it as cheaply.

package assign

import "math/bits"

// shortBlock is the most slots a block can have for trying each of its flights
// to be quicker than asking the residual graph for the best.
const shortBlock = 16

// A dijkstra is the state of a search over the blocks.
type dijkstra struct {
	labels []label // one for each taken block reached
	heap   minHeap
	sink   label   // the best way yet to a free slot
	total  float64 // its cost, with the slot's time

	least [maxRoutes]float64 // scratch for tryEachMove
}

// A label is the cheapest known way to bring one more flight into a block.
type label struct {
	cost    float64 // of the new flight and the moves so far, without prices
	block   int32
	parent  int32 // the label before, or none for the new flight
	flight  int32 // the one that enters, or none if the parent's queue spills over
	settled bool
}

// findPath looks for the cheapest way to fit in one more flight, and raises the
// prices of the blocks that were cheaper than that. It reports whether there is one.
func (f *flow) findPath(flight int) bool {
	s := &f.search
	s.labels, s.heap, s.total = s.labels[:0], s.heap[:0], inf
	for r, cost := range f.costs(flight) {
		f.relax(f.ends.next(int(f.entry[flight*f.routes+r])), cost, none, int32(flight))
	}
	for len(s.heap) > 0 && s.heap[0].total < s.total {
		if i := s.heap.pop(); !s.labels[i].settled {
			s.labels[i].settled = true
			f.slots[s.labels[i].block].bound = -inf
			f.expand(i)
		}
	}
	for _, label := range s.labels {
		block := &f.slots[label.block]
		block.label, block.bound = none, inf
		if label.settled {
			block.price = s.total - label.cost
		}
	}
	return s.total < inf
}

// relax records a way into a block, if it is the best so far. Most are not, so
// this part is kept small enough to inline.
func (f *flow) relax(end int, cost float64, parent, flight int32) {
	if cost < f.slots[end].bound {
		f.improve(end, cost, parent, flight)
	}
}

func (f *flow) improve(end int, cost float64, parent, flight int32) {
	s, block := &f.search, &f.slots[end]
	total := cost + block.price
	if !(total < s.total) {
		return
	}
	reached := label{cost: cost, block: int32(end), parent: parent, flight: flight}
	switch {
	case !block.taken:
		s.sink, s.total = reached, total
		return
	case block.label == none:
		block.label = int32(len(s.labels))
		s.labels = append(s.labels, reached)
	default:
		s.labels[block.label] = reached
	}
	block.bound = cost
	s.heap.push(heapItem{total, block.label})
}

// expand follows the arcs out of label i's block: on to the route's next block,
// or by moving one of its flights to another route.
//
// Going on to a later block is free, so a move is worth trying only if it is
// cheaper than that of every earlier flight in the block.
func (f *flow) expand(i int32) {
	end, cost := int(f.search.labels[i].block), f.search.labels[i].cost
	f.relax(f.ends.next(end+1), cost, i, none)
	// No move can beat a free slot that is as cheap as this block, except by rounding. Under
	// floors that often ends a search, and no tie is left for rounding to settle.
	if f.floored && alike(f.search.total, cost+f.slots[end].price) {
		return
	}

	start, from := int(f.slots[end].start), int(f.slots[end].route)
	lo, hi := int(f.slots[start].firstFlight), int(f.slots[end+1].firstFlight)
	if end-start < shortBlock {
		f.tryEachMove(i, from, lo, hi)
		return
	}
	for to := range f.routes {
		if to != from {
			f.tryBestMoves(i, from, to, lo, hi)
		}
	}
}

// tryEachMove goes through the flights of [lo, hi) that are on a route.
func (f *flow) tryEachMove(i int32, from, lo, hi int) {
	cost, least := f.search.labels[i].cost, f.search.least[:f.routes]
	for to := range least {
		least[to] = inf
	}
	least[from] = -inf
	for ; lo < hi; lo = (lo | 63) + 1 {
		for set := f.within(from, lo, hi); set != 0; set &= set - 1 {
			flight := lo + bits.TrailingZeros64(set)
			costs := f.costs(flight)
			for to, there := range costs {
				if extra := there - costs[from]; extra < least[to] {
					least[to] = extra
					f.relax(f.ends.next(int(f.entry[flight*f.routes+to])), cost+extra, i, int32(flight))
				}
			}
		}
	}
}

// tryBestMoves takes the cheapest move among flights [lo, hi), then the
// cheapest that enters an earlier block, and so on.
func (f *flow) tryBestMoves(i int32, from, to, lo, hi int) {
	cost := f.search.labels[i].cost
	for lo < hi {
		best := f.cheapest(from, to, lo, hi)
		if best.flight == none {
			return
		}
		end := f.ends.next(int(f.entry[int(best.flight)*f.routes+to]))
		f.relax(end, cost+best.extra, i, best.flight)
		if f.floored && cost+best.extra+f.slots[f.ends.next(int(f.entry[lo*f.routes+to]))].price >= f.search.total {
			return // the rest cost more, and enter no cheaper block than the first flight does
		}
		hi = int(f.slots[f.slots[end].start].firstFlight)
	}
}
