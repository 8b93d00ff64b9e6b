package assign

// A dual warm start for the shortest augmenting paths of general.go.
//
// Ours: prices are kept as curves in time, so they still serve when flights and slots have changed.

import "slices"

// A Series solves problems that each differ little from the last, as an operator's do through a
// day. It starts from the last one's prices, in place of those of coarser copies. So which of
// several optima it gives may depend on every problem since Reset. The zero value is ready to use.
type Series struct {
	solver  Solver
	flights int          // in the last problem
	curves  []priceCurve // its prices, by route
}

// A priceCurve is the prices of one route's slots, by time.
type priceCurve struct{ times, prices []float64 }

// Reset forgets the problems so far.
func (s *Series) Reset() { s.flights, s.curves = 0, s.curves[:0] }

// Place is as Solver.Place.
func (s *Series) Place(p *Problem) (routes []int32, from []float64, err error) {
	if p.linear() {
		return s.solver.Place(p)
	}
	g, n := &s.solver.general, len(p.Ready)
	if err := g.pose(p, inf); err != nil {
		return nil, nil, err
	}
	if len(s.curves) == len(p.Routes) && n <= s.flights+s.flights/4 && n >= s.flights/2 {
		g.layOut(p, 0, false)
		s.recallPrices(p)
		err = g.placeAll(g.flights)
	} else {
		err = g.solveFromCoarse(p)
	}
	if err != nil {
		return nil, nil, err
	}
	s.keepPrices(p)
	routes, from = g.answer(p)
	return routes, from, nil
}

func (s *Series) keepPrices(p *Problem) {
	g := &s.solver.general
	s.flights, s.curves = len(p.Ready), slices.Grow(s.curves[:0], len(p.Routes))[:len(p.Routes)]
	// Where every slot is taken, only differences of price matter, and their level would creep up.
	least := inf
	for _, group := range g.groups {
		for _, slot := range g.slots[group.from:group.to] {
			least = min(least, slot.price)
		}
	}
	for r, route := range p.Routes {
		curve := &s.curves[r]
		if curve.times, curve.prices = curve.times[:0], curve.prices[:0]; route.Unlimited {
			continue
		}
		for _, slot := range g.slots[g.first[r]:][:len(route.Slots)] {
			curve.times, curve.prices = append(curve.times, slot.time), append(curve.prices, slot.price-least)
		}
	}
}

// recallPrices prices each slot between the last problem's slots on either side of it.
func (s *Series) recallPrices(p *Problem) {
	g := &s.solver.general
	for r, route := range p.Routes {
		times, prices, j := s.curves[r].times, s.curves[r].prices, 0
		if route.Unlimited || len(times) == 0 {
			continue
		}
		for k, time := range route.Slots {
			for j < len(times)-1 && times[j] < time {
				j++
			}
			price := prices[j]
			if j > 0 && times[j] > time {
				price += (prices[j-1] - price) * (times[j] - time) / (times[j] - times[j-1])
			}
			g.slots[int(g.first[r])+k].price = max(price, 0)
		}
	}
	for i := range g.groups {
		g.fitFloor(&g.groups[i])
	}
}
