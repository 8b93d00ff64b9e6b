package assign

import (
	"math"
	"math/bits"
	"slices"
)

// A memo keeps the answer to a problem that comes again and again with its
// flights in another order, as the parametric optimum's does in each replication.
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
	first   []int32 // a hash table of the first of each set of like flights
	next    []int32 // by flight: the next one like it, or none

	unmatched []int32 // by first flight: the first like it that recall has yet to match
	result    []int32
}

// firstRepeat reports whether p seems to be the last problem, for the second time
// in a row. A wrong guess costs only time, and only once in such a row, so the
// checksum covers little: the costs of two routes, and the first slots.
func (m *memo) firstRepeat(p *Problem) bool {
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
	q.Ready, q.Cost = append(q.Ready[:0], p.Ready...), append(q.Cost[:0], p.Cost...)
	q.Routes = slices.Grow(q.Routes[:0], len(p.Routes))[:len(p.Routes)]
	for r, route := range p.Routes {
		q.Routes[r] = Route{Slots: append(q.Routes[r].Slots[:0], route.Slots...), Unlimited: route.Unlimited}
	}
	m.kept, m.routes = true, append(m.routes[:0], routes...)

	m.first, m.next = resize(m.first, 4<<bits.Len(uint(len(routes)))), resize(m.next, len(routes))
	m.unmatched, m.result = resize(m.unmatched, len(routes)), resize(m.result, len(routes))
	for i := range m.first {
		m.first[i] = none
	}
	for flight := range slices.Backward(routes) {
		first := m.find(p.Ready[flight], p.row(flight))
		m.next[flight], *first = *first, int32(flight)
	}
}

// recall answers p if it is the kept problem, in any order. If not, it drops that.
func (m *memo) recall(p *Problem) ([]int32, bool) {
	m.kept = m.kept && len(p.Ready) == len(m.problem.Ready) && len(p.Cost) == len(m.problem.Cost) &&
		slices.EqualFunc(p.Routes, m.problem.Routes, sameRoute) && m.matchFlights(p)
	return m.result, m.kept
}

func sameRoute(a, b Route) bool { return a.Unlimited == b.Unlimited && slices.Equal(a.Slots, b.Slots) }

// matchFlights pairs each flight with a kept one like it, and gives it that one's route.
func (m *memo) matchFlights(p *Problem) bool {
	unmatched := m.unmatched
	for flight := range unmatched {
		unmatched[flight] = int32(flight)
	}
	for flight, ready := range p.Ready {
		first := *m.find(ready, p.row(flight))
		if first == none || unmatched[first] == none {
			return false
		}
		match := unmatched[first]
		m.result[flight], unmatched[first] = m.routes[match], m.next[match]
	}
	return true
}

// find returns the hash table's entry for flights like this one, by linear probing.
func (m *memo) find(ready float64, costs []float64) *int32 {
	const golden = 0x9e3779b97f4a7c15 // 2⁶⁴ over the golden ratio
	// The shifts drop the signs, so that 0 and -0 are alike.
	hash := math.Float64bits(ready) << 1
	for _, cost := range costs {
		hash = bits.RotateLeft64(hash, 23) + math.Float64bits(cost)<<1
	}
	at, _ := bits.Mul64((hash^hash>>32)*golden, uint64(len(m.first)))
	for ; ; at = (at + 1) & uint64(len(m.first)-1) {
		first := &m.first[at]
		if *first == none || m.problem.Ready[*first] == ready && slices.Equal(costs, m.problem.row(int(*first))) {
			return first
		}
	}
}
