package assign

import "math/bits"

// shortBlock is the most slots a block can have for trying each of its flights
// to be quicker than asking the roster for the best.
const shortBlock = 16

// A search is the state of Dijkstra's algorithm over a timetable's blocks.
type search struct {
	steps    []step // one for each taken block reached
	frontier frontier
	exit     step    // the best way yet to a free slot
	total    float64 // its cost, with the slot's time

	least [maxRoutes]float64 // scratch for tryEachMove
}

// A step is the cheapest known way to bring one more flight into a block.
type step struct {
	cost    float64 // of the new flight and the moves so far, without prices
	block   int32
	parent  int32 // the step before, or none for the new flight
	flight  int32 // the one that enters, or none if the parent's queue spills over
	settled bool
}

// findPath looks for the cheapest way to fit in one more flight, and raises the
// prices of the blocks that were cheaper than that. It reports whether there is one.
func (t *timetable) findPath(flight int) bool {
	s := &t.search
	s.steps, s.frontier, s.total = s.steps[:0], s.frontier[:0], inf
	for r, cost := range t.costs(flight) {
		t.reach(t.ends.next(int(t.entry[flight*t.routes+r])), cost, none, int32(flight))
	}
	for len(s.frontier) > 0 && s.frontier[0].total < s.total {
		if i := s.frontier.pop(); !s.steps[i].settled {
			s.steps[i].settled = true
			t.slots[s.steps[i].block].toBeat = -inf
			t.expand(i)
		}
	}
	for _, step := range s.steps {
		block := &t.slots[step.block]
		block.step, block.toBeat = none, inf
		if step.settled {
			block.price = s.total - step.cost
		}
	}
	return s.total < inf
}

// reach records a way into a block, if it is the best so far. Most are not, so
// this part is kept small enough to inline.
func (t *timetable) reach(end int, cost float64, parent, flight int32) {
	if cost < t.slots[end].toBeat {
		t.improve(end, cost, parent, flight)
	}
}

func (t *timetable) improve(end int, cost float64, parent, flight int32) {
	s, block := &t.search, &t.slots[end]
	total := cost + block.price
	if !(total < s.total) {
		return
	}
	way := step{cost: cost, block: int32(end), parent: parent, flight: flight}
	switch {
	case !block.taken:
		s.exit, s.total = way, total
		return
	case block.step == none:
		block.step = int32(len(s.steps))
		s.steps = append(s.steps, way)
	default:
		s.steps[block.step] = way
	}
	block.toBeat = cost
	s.frontier.push(lead{total, block.step})
}

// expand follows the arcs out of step i's block: on to the route's next block,
// or by moving one of its flights to another route.
//
// Going on to a later block is free, so a move is worth trying only if it is
// cheaper than that of every earlier flight in the block.
func (t *timetable) expand(i int32) {
	end, cost := int(t.search.steps[i].block), t.search.steps[i].cost
	t.reach(t.ends.next(end+1), cost, i, none)

	start, from := int(t.slots[end].start), int(t.slots[end].route)
	lo, hi := int(t.slots[start].firstFlight), int(t.slots[end+1].firstFlight)
	if end-start < shortBlock {
		t.tryEachMove(i, from, lo, hi)
		return
	}
	for to := range t.routes {
		if to != from {
			t.tryBestMoves(i, from, to, lo, hi)
		}
	}
}

// tryEachMove goes through the flights of [lo, hi) that are on a route.
func (t *timetable) tryEachMove(i int32, from, lo, hi int) {
	cost, least := t.search.steps[i].cost, t.search.least[:t.routes]
	for to := range least {
		least[to] = inf
	}
	least[from] = -inf
	for ; lo < hi; lo = (lo | 63) + 1 {
		for set := t.within(from, lo, hi); set != 0; set &= set - 1 {
			flight := lo + bits.TrailingZeros64(set)
			costs := t.costs(flight)
			for to, there := range costs {
				if extra := there - costs[from]; extra < least[to] {
					least[to] = extra
					t.reach(t.ends.next(int(t.entry[flight*t.routes+to])), cost+extra, i, int32(flight))
				}
			}
		}
	}
}

// tryBestMoves takes the cheapest move among flights [lo, hi), then the
// cheapest that enters an earlier block, and so on.
func (t *timetable) tryBestMoves(i int32, from, to, lo, hi int) {
	cost := t.search.steps[i].cost
	for lo < hi {
		best := t.cheapest(from, to, lo, hi)
		if best.flight == none {
			return
		}
		end := t.ends.next(int(t.entry[int(best.flight)*t.routes+to]))
		t.reach(end, cost+best.extra, i, best.flight)
		hi = int(t.slots[t.slots[end].start].firstFlight)
	}
}
