package assign

import "slices"

// Place answers a problem with the solver that its costs need. Going through the
// flights in schedule order, give each the earliest free slot of its route from
// the time given for it: that attains the optimum. The rest is as for Solve.
func (s *Solver) Place(p *Problem) (routes []int32, from []float64, err error) {
	if !p.linear() {
		return s.general.solve(p, inf)
	}
	routes, err = s.Solve(p)
	return routes, p.Ready, err
}

// linear reports whether every minute of delay costs every flight the same.
func (p *Problem) linear() bool {
	for _, l := range p.Lateness {
		if l != nil && (l.Weight != 1 || l.Curve != nil || len(l.Connections) > 0) {
			return false
		}
	}
	return true
}

// cost is a flight's on a route, in a slot at a time.
func (p *Problem) cost(flight, route int, time float64) float64 {
	threshold, due := p.Cost[flight*len(p.Routes)+route], p.Ready[flight]
	if len(p.Lateness) == 0 {
		return threshold + max(time-due, 0)
	}
	return p.Lateness[flight].Cost(threshold, max(time-p.Due[flight], 0), p.Routes[route].ExtraTime)
}

// Costs gives each flight's cost in the answer of Place. They are valid until the next call.
func (s *Solver) Costs(p *Problem) ([]float64, error) {
	routes, from, err := s.Place(p)
	if err != nil {
		return nil, err
	}
	s.costs = slices.Grow(s.costs[:0], len(from))[:len(from)]
	var next [maxRoutes]int
	for _, flight := range s.byTime.Sort(from) {
		n, r, time := int(flight.Index), int(routes[flight.Index]), flight.Value
		if route := &p.Routes[r]; !route.Unlimited {
			for early(route.Slots[next[r]], time) {
				next[r]++
			}
			time = route.Slots[next[r]]
			next[r]++
		}
		s.costs[n] = p.cost(n, r, time)
	}
	return s.costs, nil
}
