// Whether a network's optimum is the only one. Another would differ from it by a cycle
// of arcs with no reduced cost: Ahuja, Magnanti and Orlin, Network Flows (1993), chapter 9.
// The test for a cycle is that of Kahn, "Topological sorting of large networks" (1962).

package assign

import (
	"math"
	"math/bits"
)

// A tightGraph holds the moves that have no reduced cost. A node is a run of a route's slots
// that share a price. Node 0 stands for all the runs in which a slot is priced at its time,
// and so could be taken or given up.
type tightGraph struct {
	nodes   []int32 // by slot
	arcs    []tightArc
	last    []int32 // by node: its latest arc out, or none
	inbound []int32 // by node: how many arcs lead to it
	free    []int32 // the arcs out of nodes that none leads to
	torn    []tornFlight
}

// A tornFlight has other routes that cost it no more than its own, at the prices.
type tornFlight struct {
	routes uint64
	flight int32
}

type tightArc struct{ to, previous int32 }

// looksTied reports whether a flight in mid-schedule is indifferent between two routes, or
// values two as the next flight does. Such ties seldom come alone.
func (n *network) looksTied() bool {
	this, next := n.costs(n.flights/2-1), n.costs(n.flights/2)
	for a := range this {
		for b := range a {
			if extra := this[a] - this[b]; extra == 0 || finite(extra) && extra == next[a]-next[b] {
				return true
			}
		}
	}
	return false
}

// onlyOptimum reports whether every other choice of routes costs more, by more than the
// margin and than rounding can hide. It errs only towards false.
func (g *tightGraph) onlyOptimum(n *network, s *solution, margin float64) bool {
	scale := 1.0
	for flight, route := range s.routes {
		if cost := math.Abs(n.cost[flight*n.routes+int(route)]); cost > scale {
			scale = cost
		}
	}
	for r := range n.routes {
		if first, closing := n.slots(r); first < closing {
			scale = max(scale, math.Abs(s.prices[first]), math.Abs(s.prices[closing-1]))
		}
	}
	margin = max(margin, roundingMargin*scale)
	g.reset(g.joinRuns(n, s.prices, margin))
	for _, torn := range g.findTorn(n, s, margin) {
		row := int(torn.flight) * n.routes
		own := row + int(s.routes[torn.flight])
		least := n.cost[own] + s.prices[n.entry[own]] - margin/100
		for routes := torn.routes; routes != 0; routes &= routes - 1 {
			other := row + bits.TrailingZeros64(routes)
			if n.cost[other]+s.prices[n.entry[other]] < least { // rounding has built up, and the prices prove nothing
				return false
			}
			g.add(g.nodes[n.entry[own]], g.nodes[n.entry[other]])
		}
	}
	return g.acyclic()
}

// findTorn lists the flights that have another route within the margin of their own.
func (g *tightGraph) findTorn(n *network, s *solution, margin float64) []tornFlight {
	g.torn = resize(g.torn, n.flights)
	count := 0
	for flight, own := range s.routes {
		row := flight * n.routes
		routes := asCheap(n.cost[row:row+n.routes], n.entry[row:row+n.routes], s.prices, own, margin) &^ (1 << (own & 63))
		g.torn[count].routes, g.torn[count].flight = routes, int32(flight)
		count += bit(routes != 0)
	}
	return g.torn[:count]
}

// Inlined, this loop runs short of registers.
//
//go:noinline
func asCheap(costs []float64, entries []int32, prices []float64, own int32, margin float64) (routes uint64) {
	entries = entries[:len(costs)]
	limit := costs[own] + prices[entries[own]] + margin
	for r := len(costs) - 1; r >= 0; r-- {
		routes = 2*routes + uint64(bit(costs[r]+prices[entries[r]] <= limit))
	}
	return routes
}

// joinRuns gives each slot its node, and returns how many there are. As times never fall,
// a run with a slot priced at its time ends with one.
func (g *tightGraph) joinRuns(n *network, prices []float64, margin float64) int {
	g.nodes = resize(g.nodes, len(n.times))
	nodes, times, count := g.nodes[:len(prices)], n.times[:len(prices)], int32(1)
	node, later := int32(0), inf
	for slot := len(prices) - 1; slot > 0; slot-- {
		price := prices[slot]
		over := int32(bit(price-times[slot] > margin)) // a closing slot is not
		starts := over & int32(bit(later-price > margin))
		node, count = (node&(starts-1)|count&-starts)&-over, count+starts
		nodes[slot], later = node, price
	}
	return int(count)
}

func (g *tightGraph) reset(nodes int) {
	g.arcs, g.last, g.inbound = g.arcs[:0], resize(g.last, nodes), resize(g.inbound, nodes)
	clear(g.inbound)
	for node := range g.last {
		g.last[node] = none
	}
}

func (g *tightGraph) add(from, to int32) {
	g.arcs = append(g.arcs, tightArc{to, g.last[from]})
	g.last[from] = int32(len(g.arcs) - 1)
	g.inbound[to]++
}

// acyclic removes the arcs out of nodes that no arc leads to, and reports whether that removes every arc.
func (g *tightGraph) acyclic() bool {
	g.free = resize(g.free, len(g.arcs)+1)
	free, count := g.free, 0
	for node, arc := range g.last {
		free[count] = arc
		count += bit(arc != none) & bit(g.inbound[node] == 0)
	}
	for i := 0; i < count; i++ {
		arc := g.arcs[free[i]]
		free[count] = arc.previous
		count += bit(arc.previous != none)
		g.inbound[arc.to]--
		free[count] = g.last[arc.to]
		count += bit(g.last[arc.to] != none) & bit(g.inbound[arc.to] == 0)
	}
	return count == len(g.arcs)
}
