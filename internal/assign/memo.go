package assign

import (
	"cmp"
	"math"
	"slices"

	"github.com/desim/desim/internal/kernel"
)

// A memo keeps the answer to a problem that comes again and again with its
// flights in another order, as the parametric optimum's does in each replication.
// It knows the flights by their Numbers.
//
// Flights with the same Ready time and costs are alike. The memo gives the k-th
// of some like flights the route that the k-th had before, and keeps an answer
// only if that is what solving would return (see Solver.ignoresOrder).
type memo struct {
	checksum uint64 // of the last problem solved
	repeats  int    // problems before it, in a row, with that checksum

	kept    bool
	problem Problem // a copy
	routes  []int32 // its answer
	first   []int32 // by number: the first of the kept flights like that one, or none
	next    []int32 // by kept flight: the next like it, or none

	unmatched []int32 // by first flight: the first like it that recall has yet to match
	result    []int32
}

// firstRepeat reports whether p seems to be the last problem, for the second time
// in a row. A wrong guess costs only time, and only once in such a row, so the
// checksum covers little: the costs of two routes, and the first slots.
func (m *memo) firstRepeat(p *Problem) bool {
	if len(p.Numbers) == 0 {
		return false
	}
	var checksum uint64 // of bits, as a sum of floats would depend on the order
	costs, routes := p.Cost, len(p.Routes)
	for at := 0; at < len(costs); at += routes {
		checksum += math.Float64bits(costs[at]) + math.Float64bits(costs[at+routes-1])
	}
	for r := range p.Routes {
		if slots := p.Routes[r].Slots; len(slots) > 0 {
			checksum += math.Float64bits(slots[0])
		}
	}
	if m.repeats++; checksum != m.checksum {
		m.checksum, m.repeats = checksum, 0
	}
	return m.repeats == 1
}

// keep copies a problem and its answer.
func (m *memo) keep(p *Problem, routes []int32) {
	q := &m.problem
	q.Ready, q.Cost, q.QuickTies = append(q.Ready[:0], p.Ready...), append(q.Cost[:0], p.Cost...), p.QuickTies
	q.Routes = slices.Grow(q.Routes[:0], len(p.Routes))[:len(p.Routes)]
	for r, route := range p.Routes {
		q.Routes[r] = Route{Slots: append(q.Routes[r].Slots[:0], route.Slots...), Unlimited: route.Unlimited}
	}
	m.kept, m.routes = true, append(m.routes[:0], routes...)

	m.findAlike(p)
}

func (m *memo) findAlike(p *Problem) {
	flights := len(p.Ready)
	m.first, m.next = resize(m.first, slices.Max(p.Numbers)+1), resize(m.next, flights)
	m.unmatched, m.result = resize(m.unmatched, flights), resize(m.result, flights)
	for number := range m.first {
		m.first[number] = none
	}
	compare := func(a, b int32) int {
		return cmp.Or(cmp.Compare(p.Ready[a], p.Ready[b]), slices.Compare(p.row(int(a)), p.row(int(b))))
	}
	sorted := m.result
	for flight := range sorted {
		sorted[flight], m.next[flight] = int32(flight), none
	}
	slices.SortFunc(sorted, func(a, b int32) int { return cmp.Or(compare(a, b), cmp.Compare(a, b)) })
	first := sorted[0]
	for k, flight := range sorted {
		if k > 0 && compare(first, flight) == 0 {
			m.next[sorted[k-1]] = flight
		} else {
			first = flight
		}
		m.first[p.Numbers[flight]] = first
	}
}

// recall answers p if it is the kept problem, in any order. If not, it drops that.
func (m *memo) recall(p *Problem) ([]int32, bool) {
	q := &m.problem
	m.kept = m.kept && len(p.Numbers) == len(q.Ready) && len(p.Ready) == len(q.Ready) && len(p.Cost) == len(q.Cost) &&
		p.QuickTies == q.QuickTies && slices.EqualFunc(p.Routes, q.Routes, sameRoute) &&
		m.lookUp(p) && sameRows(p.Cost, q.Cost, len(p.Routes), m.result) && m.takeTurns()
	return m.result, m.kept
}

func sameRoute(a, b Route) bool {
	return a.Unlimited == b.Unlimited && kernel.SameBits(a.Slots, b.Slots)
}

// lookUp puts in the result, for each flight, the first kept one that it should be like.
// It reports whether each has one, with its Ready time.
func (m *memo) lookUp(p *Problem) bool {
	flights := len(p.Numbers)
	first, kept, ready, result, unmatched := m.first, m.problem.Ready, p.Ready[:flights], m.result[:flights], m.unmatched[:flights]
	for flight, number := range p.Numbers {
		if uint(number) >= uint(len(first)) || first[number] == none || ready[flight] != kept[first[number]] {
			return false
		}
		result[flight], unmatched[flight] = first[number], int32(flight)
	}
	return true
}

// sameRows reports whether each row of a table is the kept row that it is matched with.
// Inlined, its loop runs short of registers.
//
//go:noinline
func sameRows(table, kept []float64, width int, matches []int32) bool {
	for column := range width {
		at, kept := column, kept[column:]
		for _, match := range matches {
			if table[at] != kept[int(match)*width] {
				return false
			}
			at += width
		}
	}
	return true
}

// takeTurns gives like flights the routes of the kept ones, in turn.
func (m *memo) takeTurns() bool {
	result, unmatched, next, routes := m.result, m.unmatched, m.next, m.routes
	for flight, first := range result {
		match := unmatched[first]
		if match == none {
			return false
		}
		result[flight], unmatched[first] = routes[match], next[match]
	}
	return true
}
