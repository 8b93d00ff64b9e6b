package assign

import (
	"math"
	"slices"
)

// roundingMargin is some 50,000 times what rounding can lose in a sum, relative to its terms.
const roundingMargin = 1e-11

// ignoresOrder reports whether solving p with its flights in any other order is
// sure to give each the same route, like flights taking theirs in turn. It must
// follow the solve of p, and overwrites the slice which that returned.
func (s *Solver) ignoresOrder(p *Problem, routes []int32) bool {
	return p.binds() && s.binding.network.sortedAlike() || s.unique(p, routes)
}

// sortedAlike reports whether, in the last problem, flights that are ready together
// have the same costs. Any order of them then sorts to the same problem, which is
// all that the flow sees, so even its ties fall the same way.
func (n *network) sortedAlike() bool {
	for i := 1; i < n.flights; i++ {
		if n.order[i].Value == n.order[i-1].Value && !slices.Equal(n.costs(i), n.costs(i-1)) {
			return false
		}
	}
	return true
}

// unique reports whether every other choice of routes costs more, by more than
// rounding can hide. Any that did not would win once these routes carry a penalty.
func (s *Solver) unique(p *Problem, routes []int32) bool {
	scale := max(1, largest(p.Ready), largest(p.Cost))
	for _, route := range p.Routes {
		scale = max(scale, largest(route.Slots))
	}
	s.penalised = append(s.penalised[:0], p.Cost...)
	for flight, r := range routes {
		s.penalised[flight*len(p.Routes)+int(r)] += roundingMargin * scale
	}
	again, err := s.solve(&Problem{Ready: p.Ready, Cost: s.penalised, Routes: p.Routes, QuickTies: p.QuickTies})
	return err == nil && slices.Equal(routes, again)
}

// largest returns the greatest finite magnitude.
func largest(values []float64) (most float64) {
	for _, x := range values {
		if finite(x) {
			most = max(most, math.Abs(x))
		}
	}
	return most
}
