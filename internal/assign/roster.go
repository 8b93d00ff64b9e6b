package assign

import "math/bits"

// A move takes a flight from its route to another.
type move struct {
	extra  float64 // the cost there less the cost here
	flight int32
}

var noMove = move{inf, none}

// cheaper returns the better of two moves; a tie goes to the first flight.
func cheaper(a, b move) move {
	if b.extra < a.extra || b.extra == a.extra && b.flight < a.flight {
		return b
	}
	return a
}

// A roster records the flights on each route and finds the cheapest move
// between two routes, among all flights or a range of them.
//
// Each route has a tournament tree whose leaves are spans of flights and whose
// nodes hold the cheapest move to every route. Nodes are refreshed only when
// read, so a solve that needs few long ranges pays for few.
type roster struct {
	flights int
	routes  int
	cost    []float64 // flights × routes
	words   int       // of members, for each route
	members []uint64  // routes × words, a bit for each flight
	shift   uint      // a leaf spans 1<<shift flights
	leaves  int       // node 1 is the root, and node leaves+i is leaf i
	moves   []move    // routes × nodes × routes
	fresh   []bool    // routes × nodes; a fresh node has fresh children
}

// reset leaves every flight without a route.
func (ro *roster) reset(cost []float64, flights, routes int) {
	ro.flights, ro.routes, ro.cost = flights, routes, cost
	// Wider leaves for more routes keep the trees no larger than the costs.
	ro.shift = 6 + uint(bits.Len(uint(routes-1)/8))
	ro.leaves = flights>>ro.shift + 1
	ro.words = ro.leaves << (ro.shift - 6)
	ro.members = resize(ro.members, routes*ro.words)
	ro.fresh = resize(ro.fresh, routes*2*ro.leaves)
	ro.moves = resize(ro.moves, len(ro.fresh)*routes)
	clear(ro.members)
	clear(ro.fresh)
}

// costs returns a flight's cost on each route.
func (ro *roster) costs(flight int) []float64 {
	return ro.cost[flight*ro.routes:][:ro.routes]
}

// list writes each flight's route into routes.
func (ro *roster) list(routes []int32) {
	for r := range ro.routes {
		for word, set := range ro.members[r*ro.words:][:ro.words] {
			for ; set != 0; set &= set - 1 {
				routes[word<<6+bits.TrailingZeros64(set)] = int32(r)
			}
		}
	}
}

// join puts a flight that has no route on one.
func (ro *roster) join(flight, route int) {
	ro.members[route*ro.words+flight>>6] |= 1 << (flight & 63)
	costs, tree := ro.costs(flight), route*2*ro.leaves
	for node := ro.leaves + flight>>ro.shift; node > 0 && ro.fresh[tree+node]; node /= 2 {
		row := ro.row(tree + node)
		for to, cost := range costs {
			row[to] = cheaper(row[to], move{cost - costs[route], int32(flight)})
		}
	}
}

// leave takes a flight off its route.
func (ro *roster) leave(flight, route int) {
	ro.members[route*ro.words+flight>>6] &^= 1 << (flight & 63)
	tree := route * 2 * ro.leaves
	for node := ro.leaves + flight>>ro.shift; node > 0 && ro.fresh[tree+node]; node /= 2 {
		ro.fresh[tree+node] = false
	}
}

func (ro *roster) row(i int) []move { return ro.moves[i*ro.routes:][:ro.routes] }

// movesFrom returns the cheapest move from a route to each other route.
func (ro *roster) movesFrom(route int) []move { return ro.movesUnder(route, 1) }

func (ro *roster) movesUnder(from, node int) []move {
	i := from*2*ro.leaves + node
	if !ro.fresh[i] {
		ro.refresh(from, node)
	}
	return ro.row(i)
}

func (ro *roster) refresh(from, node int) {
	i := from*2*ro.leaves + node
	ro.fresh[i] = true
	row := ro.row(i)
	if node < ro.leaves {
		left, right := ro.movesUnder(from, 2*node), ro.movesUnder(from, 2*node+1)
		for to := range row {
			row[to] = cheaper(left[to], right[to])
		}
		return
	}
	lo := (node - ro.leaves) << ro.shift
	for to := range row {
		row[to] = noMove
		if to != from {
			row[to] = ro.scan(from, to, lo, lo+1<<ro.shift)
		}
	}
}

// cheapest returns the cheapest move between two routes among flights [lo, hi).
func (ro *roster) cheapest(from, to, lo, hi int) move {
	left, right := (lo+1<<ro.shift-1)>>ro.shift, hi>>ro.shift
	if left >= right {
		return ro.scan(from, to, lo, hi)
	}
	best := cheaper(ro.scan(from, to, lo, left<<ro.shift), ro.scan(from, to, right<<ro.shift, hi))
	for left, right = left+ro.leaves, right+ro.leaves; left < right; left, right = (left+1)/2, right/2 {
		if left&1 == 1 {
			best = cheaper(best, ro.movesUnder(from, left)[to])
		}
		if right&1 == 1 {
			best = cheaper(best, ro.movesUnder(from, right-1)[to])
		}
	}
	return best
}

// scan is cheapest without the tree.
func (ro *roster) scan(from, to, lo, hi int) move {
	least, best := inf, none
	here, there, routes := ro.cost[from:], ro.cost[to:], ro.routes
	for ; lo < hi; lo = (lo | 63) + 1 {
		for set := ro.within(from, lo, hi); set != 0; set &= set - 1 {
			flight := lo + bits.TrailingZeros64(set)
			extra := there[flight*routes] - here[flight*routes]
			// Kept apart, the test and the min compile without branches.
			if extra < least {
				best = flight
			}
			least = min(least, extra)
		}
	}
	return move{least, int32(best)}
}

// within returns the flights on a route from lo, which is bit 0, up to hi or
// the end of lo's word.
func (ro *roster) within(route, lo, hi int) uint64 {
	return ro.members[route*ro.words+lo>>6] >> (lo & 63) & (1<<uint(hi-lo) - 1)
}
