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
	sources []int32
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
	prices, rounding := s.prices, margin/100
	for flight, from := range s.routes {
		row := flight * n.routes
		own := row + int(from)
		paid := n.cost[own] + prices[n.entry[own]]
		for tight := n.within(row, prices, paid+margin) &^ (1 << (from & 63)); tight != 0; tight &= tight - 1 {
			other := row + bits.TrailingZeros64(tight)
			if n.cost[other]+prices[n.entry[other]] < paid-rounding { // it has built up, and the prices prove nothing
				return false
			}
			g.add(g.nodes[n.entry[own]], g.nodes[n.entry[other]])
		}
	}
	return g.acyclic()
}

// within has a bit for each route where a flight's cost plus the price is no more than a limit.
// Inlined, its loop runs short of registers.
//
//go:noinline
func (n *network) within(row int, prices []float64, limit float64) (routes uint64) {
	costs, entries := n.cost[row:row+n.routes], n.entry[row:row+n.routes]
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
		switch {
		case !(price-times[slot] > margin): // so is each closing slot
			node = 0
		case later-price > margin:
			node = count
			count++
		}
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

// acyclic removes nodes that no arc leads to, and reports whether that removes every arc.
func (g *tightGraph) acyclic() bool {
	g.sources = g.sources[:0]
	for node, arc := range g.last {
		if arc != none && g.inbound[node] == 0 {
			g.sources = append(g.sources, int32(node))
		}
	}
	left := len(g.arcs)
	for i := 0; i < len(g.sources); i++ {
		for arc := g.last[g.sources[i]]; arc != none; arc = g.arcs[arc].previous {
			left--
			to := g.arcs[arc].to
			if g.inbound[to]--; g.inbound[to] == 0 {
				g.sources = append(g.sources, to)
			}
		}
	}
	return left == 0
}
