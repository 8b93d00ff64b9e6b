package assign

import (
	"math"
	"slices"
)

// ignoresOrder reports whether solving p with its flights in any other order is
// sure to give each the same route, like flights taking theirs in turn. It must
// follow the solve of p, and overwrites the slice which that returned.
func (s *Solver) ignoresOrder(p *Problem, routes []int32) bool {
	return p.binds() && s.flow.sortedAlike() || s.unique(p, routes)
}

// sortedAlike reports whether, in the last problem, flights that are ready together
// have the same costs. Any order of them then sorts to the same problem, which is
// all that the flow sees, so even its ties fall the same way.
func (f *flow) sortedAlike() bool {
	for i := 1; i < len(f.order); i++ {
		if f.order[i].Value == f.order[i-1].Value && !slices.Equal(f.costs(i), f.costs(i-1)) {
			return false
		}
	}
	return true
}

// unique reports whether every other choice of routes costs more, by more than
// rounding can hide. Any that did not would win once these routes carry a penalty.
func (s *Solver) unique(p *Problem, routes []int32) bool {
	const relativePenalty = 1e-11 // some 50,000 times what rounding can lose in a sum
	scale := max(1, largest(p.Ready), largest(p.Cost))
	for _, route := range p.Routes {
		scale = max(scale, largest(route.Slots))
	}
	s.penalised = append(s.penalised[:0], p.Cost...)
	for flight, r := range routes {
		s.penalised[flight*len(p.Routes)+int(r)] += relativePenalty * scale
	}
	again, err := s.solve(&Problem{Ready: p.Ready, Cost: s.penalised, Routes: p.Routes})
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
