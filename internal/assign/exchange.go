package assign

// Pairwise exchange among equal optima. Ours: the optimum's prices rule out most pairs.

import "math"

// restoreSchedule moves flights up their routes wherever that costs nothing: into a free
// slot, or by exchange with a flight that comes later in the schedule, and then in the lottery.
// Each move leaves the flights nearer to that order, so the moves end.
func (g *general) restoreSchedule(p *Problem) {
	for moved := true; moved; {
		moved = false
		for _, flight := range g.bySchedule {
			if g.held[flight.Index] != none && g.moveUp(p, flight.Index) {
				moved = true
			}
		}
	}
}

// moveUp gives a flight the earliest such slot, and reports whether there was one.
func (g *general) moveUp(p *Problem, flight int32) bool {
	own := g.held[flight]
	r, price := g.routeOf(own), g.slots[own].price
	// Another optimum can give the flight only a slot that is as good at these prices.
	asGood := g.paid[flight] + price + 1e-9*(1+math.Abs(g.paid[flight])+price)
	for _, line := range g.costs.of(flight, int(r)) {
		for k := g.first[r] + line.from; k < min(g.first[r]+line.to, own); k++ {
			slot := &g.slots[k]
			other := slot.holder
			if other != none && (line.at(slot.time)+slot.price > asGood || !g.exchangeIsFree(p, flight, other)) {
				continue
			}
			g.hold(flight, k)
			if g.slots[own].holder = none; other != none {
				g.hold(other, own)
			}
			return true
		}
	}
	return false
}

// exchangeIsFree reports whether a flight comes before the one ahead of it, and can take its place at no cost.
func (g *general) exchangeIsFree(p *Problem, flight, ahead int32) bool {
	if g.rank[ahead] < g.rank[flight] || g.costAt(ahead, g.held[flight]) == inf {
		return false
	}
	r, sooner, later := int(g.routeOf(g.held[flight])), g.slots[g.held[ahead]].time, g.slots[g.held[flight]].time
	before, after := p.cost(int(flight), r, later), p.cost(int(ahead), r, later)
	saved, added := before-p.cost(int(flight), r, sooner), after-p.cost(int(ahead), r, sooner)
	return added-saved <= 1e-12*(math.Abs(before)+math.Abs(after)+later-sooner)
}
