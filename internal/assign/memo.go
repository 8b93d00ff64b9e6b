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
	flights []keptFlight

	hashes []uint64 // by flight of the problem last hashed
	result []int32
}

// A keptFlight is like those with the same hash. Should two of them differ, recall fails.
type keptFlight struct {
	hash      uint64
	next      int32 // like it, or none
	unmatched int32 // if it is a first: the first like it that recall has yet to match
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

	m.first, m.flights = resize(m.first, 2<<bits.Len(uint(len(routes)))), resize(m.flights, len(routes))
	m.result = resize(m.result, len(routes))
	for i := range m.first {
		m.first[i] = none
	}
	for flight, hash := range slices.Backward(m.hash(p)) {
		first := find(m.first, m.flights, hash)
		m.flights[flight], *first = keptFlight{hash: hash, next: *first}, int32(flight)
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
// It pairs them by their hashes and compares them afterwards, which keeps each loop short.
func (m *memo) matchFlights(p *Problem) bool {
	result, routes := m.result, m.routes
	if !m.pair(m.hash(p), result) || !sameCosts(p.Cost, m.problem.Cost, len(p.Routes), result) {
		return false
	}
	ready, kept := p.Ready[:len(result)], m.problem.Ready[:len(routes)]
	for flight, match := range result {
		if ready[flight] != kept[match] {
			return false
		}
		result[flight] = routes[match]
	}
	return true
}

// hash covers each flight's Ready time and its costs on the first and last routes.
func (m *memo) hash(p *Problem) []uint64 {
	const golden = 0x9e3779b97f4a7c15 // 2⁶⁴ over the golden ratio
	m.hashes = resize(m.hashes, len(p.Ready))
	hashes, costs, routes, at := m.hashes[:len(p.Ready)], p.Cost, len(p.Routes), 0
	for flight, ready := range p.Ready {
		hash := math.Float64bits(ready + 0) // the sum makes -0 the same as 0
		hash = bits.RotateLeft64(hash*golden, 32) + math.Float64bits(costs[at]+0)
		at += routes
		hash = bits.RotateLeft64(hash*golden, 32) + math.Float64bits(costs[at-1]+0)
		hashes[flight] = (hash ^ hash>>32) * golden
	}
	return hashes
}

func (m *memo) pair(hashes []uint64, matches []int32) bool {
	table, flights := m.first, m.flights
	for i := range flights {
		flights[i].unmatched = int32(i)
	}
	matches = matches[:len(hashes)]
	for i, hash := range hashes {
		first := *find(table, flights, hash)
		if first == none || flights[first].unmatched == none {
			return false
		}
		match := flights[first].unmatched
		matches[i], flights[first].unmatched = match, flights[match].next
	}
	return true
}

// sameCosts reports whether each row of costs is the kept row that it is matched with.
func sameCosts(costs, kept []float64, routes int, matches []int32) bool {
	at := 0
	for _, match := range matches {
		for k, end := int(match)*routes, at+routes; at < end; at, k = at+1, k+1 {
			if costs[at] != kept[k] {
				return false
			}
		}
	}
	return true
}

// find returns the table's entry for the flights with a hash, by linear probing.
func find(table []int32, flights []keptFlight, hash uint64) *int32 {
	for at := int(hash >> 32); ; at++ {
		if first := &table[at&(len(table)-1)]; *first == none || flights[*first].hash == hash {
			return first
		}
	}
}
