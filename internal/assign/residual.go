// The arcs of the residual graph, kept in tournament trees: Knuth, The Art of
// Computer Programming, volume 3, section 5.4.1.
//
// Ours: a tree for each route over the flights in order, so that it also answers
// for a range of flights, and the lazy refresh.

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

// A residual graph records the flights on each route and finds the cheapest move
// between two routes, among all flights or a range of them.
//
// Each route has a tournament tree whose leaves are spans of flights and whose
// nodes hold the cheapest move to every route. Nodes are refreshed only when
// read, so a solve that needs few long ranges pays for few.
type residual struct {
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
func (g *residual) reset(cost []float64, flights, routes int) {
	g.flights, g.routes, g.cost = flights, routes, cost
	// Wider leaves for more routes keep the trees no larger than the costs.
	g.shift = 6 + uint(bits.Len(uint(routes-1)/8))
	g.leaves = flights>>g.shift + 1
	g.words = g.leaves << (g.shift - 6)
	g.members = resize(g.members, routes*g.words)
	g.fresh = resize(g.fresh, routes*2*g.leaves)
	g.moves = resize(g.moves, len(g.fresh)*routes)
	clear(g.members)
	clear(g.fresh)
}

// costs returns a flight's cost on each route.
func (g *residual) costs(flight int) []float64 {
	return g.cost[flight*g.routes:][:g.routes]
}

// list writes each flight's route into routes.
func (g *residual) list(routes []int32) {
	for r := range g.routes {
		for word, set := range g.members[r*g.words:][:g.words] {
			for ; set != 0; set &= set - 1 {
				routes[word<<6+bits.TrailingZeros64(set)] = int32(r)
			}
		}
	}
}

// add puts a flight that has no route on one.
func (g *residual) add(flight, route int) {
	g.members[route*g.words+flight>>6] |= 1 << (flight & 63)
	tree := route * 2 * g.leaves
	if node := g.leaves + flight>>(g.shift&63); g.fresh[tree+node] {
		g.offer(flight, route, tree, node)
	}
}

// offer brings a flight's moves to the fresh nodes above it.
func (g *residual) offer(flight, route, tree, node int) {
	for costs := g.costs(flight); node > 0 && g.fresh[tree+node]; node /= 2 {
		row := g.row(tree + node)
		for to, cost := range costs {
			row[to] = cheaper(row[to], move{cost - costs[route], int32(flight)})
		}
	}
}

// remove takes a flight off its route.
func (g *residual) remove(flight, route int) {
	g.members[route*g.words+flight>>6] &^= 1 << (flight & 63)
	tree := route * 2 * g.leaves
	for node := g.leaves + flight>>g.shift; node > 0 && g.fresh[tree+node]; node /= 2 {
		g.fresh[tree+node] = false
	}
}

func (g *residual) row(i int) []move { return g.moves[i*g.routes:][:g.routes] }

// movesFrom returns the cheapest move from a route to each other route.
func (g *residual) movesFrom(route int) []move { return g.movesUnder(route, 1) }

func (g *residual) movesUnder(from, node int) []move {
	i := from*2*g.leaves + node
	if !g.fresh[i] {
		g.refresh(from, node)
	}
	return g.row(i)
}

func (g *residual) refresh(from, node int) {
	i := from*2*g.leaves + node
	g.fresh[i] = true
	row := g.row(i)
	if node < g.leaves {
		left, right := g.movesUnder(from, 2*node), g.movesUnder(from, 2*node+1)
		for to := range row {
			row[to] = cheaper(left[to], right[to])
		}
		return
	}
	lo := (node - g.leaves) << g.shift
	for to := range row {
		row[to] = noMove
		if to != from {
			row[to] = g.scan(from, to, lo, lo+1<<g.shift)
		}
	}
}

// cheapest returns the cheapest move between two routes among flights [lo, hi).
func (g *residual) cheapest(from, to, lo, hi int) move {
	left, right := (lo+1<<g.shift-1)>>g.shift, hi>>g.shift
	if left >= right {
		return g.scan(from, to, lo, hi)
	}
	best := cheaper(g.scan(from, to, lo, left<<g.shift), g.scan(from, to, right<<g.shift, hi))
	for left, right = left+g.leaves, right+g.leaves; left < right; left, right = (left+1)/2, right/2 {
		if left&1 == 1 {
			best = cheaper(best, g.movesUnder(from, left)[to])
		}
		if right&1 == 1 {
			best = cheaper(best, g.movesUnder(from, right-1)[to])
		}
	}
	return best
}

// scan is cheapest without the tree.
func (g *residual) scan(from, to, lo, hi int) move {
	least, best := inf, none
	here, there, routes := g.cost[from:], g.cost[to:], g.routes
	for ; lo < hi; lo = (lo | 63) + 1 {
		for set := g.within(from, lo, hi); set != 0; set &= set - 1 {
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
func (g *residual) within(route, lo, hi int) uint64 {
	return g.members[route*g.words+lo>>6] >> (lo & 63) & (1<<uint(hi-lo) - 1)
}
