// Cycle cancelling from a warm start: Klein, "A primal method for minimal cost flows"
// (1967). Cycles are found by Bellman-Ford, and ties by Floyd-Warshall.
//
// Ours: one node for each route, the start from the dual prices of earlier problems,
// and the refusal of any optimum that is not unique by a margin.

package assign

import "math/bits"

// A canceller solves the small problems that a study poses by the million: a few
// flights, a few routes, and a schedule that does not bind.
//
// Each flight starts on its cheapest route at the prices where earlier problems
// ended. Whatever the prices, that is the best way to put so many flights on
// each route. So a negative cycle must change those numbers: one route gives up its
// last slot, another opens its next, and flights move along the shortest path between
// the two. The cost is convex in the numbers, so very few cycles lead to the optimum.
//
// Where optima tie, earlier problems would decide which is found. So a canceller
// answers only if every other assignment costs a margin more. That also lets it
// round costs to integers, whose min takes no branch.
type canceller struct {
	cheapest [fewFlights]fixed // each flight's least cost plus price at the start, tagged with its route
	nodes    [fewRoutes]routeNode
	routes   int
	result   []int32
	skip     int // problems to decline, since one had ties
}

// A routeNode is a route in a canceller.
type routeNode struct {
	slots      []float64
	costs      [fewFlights]fixed // by flight
	members    [fewFlights]uint8
	count      int
	last, next fixed            // the times of its last taken slot, and its first free one
	moves      [fewRoutes]fixed // the cheapest to each route, tagged with its place in members
	meanPrice  fixed            // a running mean of its final price, less its first slot's time
}

const (
	fewFlights = 1 << 8 // it takes fewer, so that a tag can number them
	fewRoutes  = 8
)

// solve gives each flight's route, or reports that the problem is not one for it.
func (c *canceller) solve(p *Problem) ([]int32, bool) {
	const skipAfterTies = 32
	if c.skip = max(c.skip-1, 0); c.skip > 0 || !suitsCanceller(p) || !c.start(p) {
		return nil, false
	}
	nodes := c.nodes[:c.routes]
	for r := range nodes {
		c.findMoves(r)
		nodes[r].findEnds()
	}
	var path [fewRoutes]int
	change, to := c.cheapestCycle(&path)
	for left := len(c.result); change < 0 && left > 0; left-- {
		c.cancel(&path, to)
		change, to = c.cheapestCycle(&path)
	}
	// A route with more flights than slots fails too, as its last and next tie at noSlot.
	if change < margin || !c.swapsCostMore() {
		c.skip = skipAfterTies
		return nil, false
	}
	c.notePrices()
	return c.result, true
}

func suitsCanceller(p *Problem) bool {
	flights, routes := len(p.Ready), len(p.Routes)
	if flights == 0 || flights >= fewFlights || routes < 2 || routes > fewRoutes || len(p.Cost) != flights*routes {
		return false
	}
	earliest := inf
	for r := range p.Routes {
		slots := p.Routes[r].Slots
		if p.Routes[r].Unlimited || len(slots) == 0 || !inRange(slots[0]) || !inRange(slots[len(slots)-1]) {
			return false
		}
		earliest = min(earliest, slots[0])
	}
	for _, ready := range p.Ready {
		if !(-maxMinutes <= ready && ready <= earliest) {
			return false
		}
	}
	return true
}

func (n *routeNode) time(slot int) fixed {
	switch {
	case slot < 0:
		return -noSlot
	case slot >= len(n.slots):
		return noSlot
	}
	return toFixed(n.slots[slot])
}

func (n *routeNode) findEnds() { n.last, n.next = n.time(n.count-1), n.time(n.count) }

func (c *canceller) findMoves(from int) {
	n := &c.nodes[from]
	for to := range c.nodes[:c.routes] {
		if n.moves[to] = closed; to != from {
			n.moves[to] = cheapestMove(n.members[:n.count], &n.costs, &c.nodes[to].costs)
		}
	}
}

// remove takes a member off a route, and finds new moves only where that one was the cheapest.
func (c *canceller) remove(from int, place uint8) {
	n := &c.nodes[from]
	n.count--
	last := uint8(n.count)
	n.members[place] = n.members[last]
	for to, move := range n.moves[:c.routes] {
		switch {
		case to == from:
		case move.tag() == place:
			n.moves[to] = cheapestMove(n.members[:last], &n.costs, &c.nodes[to].costs)
		case move.tag() == last:
			n.moves[to] = move.untagged() + fixed(place)
		}
	}
}

// Inlined, this loop runs short of registers.
//
//go:noinline
func cheapestMove(members []uint8, here, there *[fewFlights]fixed) fixed {
	least := closed
	for place, flight := range members {
		least = min(least, there[flight]-here[flight]+fixed(place))
	}
	return least
}

// cheapestCycle finds, by Bellman-Ford, the cycle through a free slot that adds least to the
// cost. Its path ends at route to; path has the route before each, or itself at the start.
func (c *canceller) cheapestCycle(path *[fewRoutes]int) (change fixed, to int) {
	var distance [fewRoutes]fixed
	nodes := c.nodes[:c.routes]
	for r := range nodes {
		distance[r], path[r] = -nodes[r].last, r
	}
	// Only the arcs out of a node whose distance has fallen need another look.
	fallen := uint8(1<<len(nodes) - 1)
	for range len(nodes) - 1 {
		for set := fallen; set != 0; set &= set - 1 {
			from := bits.TrailingZeros8(set) % fewRoutes
			fallen &^= 1 << from
			here := distance[from]
			for r, move := range nodes[from].moves[:len(nodes)] {
				if via := here + move.untagged(); via < distance[r] {
					distance[r], path[r], fallen = via, from, fallen|1<<r
				}
			}
		}
	}
	change = closed
	for r := range nodes {
		change = min(change, distance[r]+nodes[r].next+fixed(r))
	}
	return change.untagged(), int(change.tag())
}

// cancel moves a flight along each arc of a path, last first.
func (c *canceller) cancel(path *[fewRoutes]int, to int) {
	end := to
	for from := path[to]; from != to; to, from = from, path[from] {
		tail, head := &c.nodes[from], &c.nodes[to]
		place := tail.moves[to].tag()
		flight := tail.members[place]
		c.remove(from, place)

		for r := range c.nodes[:c.routes] {
			head.moves[r] = min(head.moves[r], c.nodes[r].costs[flight]-head.costs[flight]+fixed(head.count))
		}
		head.moves[to], head.members[head.count], c.result[flight] = closed, flight, int32(to)
		head.count++
	}
	c.nodes[to].findEnds()
	c.nodes[end].findEnds()
}

// swapsCostMore reports whether every swap of flights around a cycle of routes
// costs the margin. Floyd-Warshall overwrites the moves.
func (c *canceller) swapsCostMore() bool {
	nodes := c.nodes[:c.routes]
	for via := range nodes {
		onward := &nodes[via].moves
		for from := range nodes {
			moves := &nodes[from].moves
			there := moves[via]
			for to := range nodes {
				moves[to] = min(moves[to], there+onward[to])
			}
		}
	}
	for r := range nodes {
		if nodes[r].moves[r] < margin {
			return false
		}
	}
	return true
}
