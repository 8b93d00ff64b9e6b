package assign

// Dijkstra's search from the sink, which restores complementary slackness. Ours: its use to mend a warm start.

import "math"

// lowerPrices reports whether any free slot had a price, and leaves at least one fewer.
// It searches from every slot at once, each at the distance of its price, and from the flights
// on unlimited routes. A slot's distance is then how far its price can fall. If a free slot
// keeps some, flights move along the path to it, and leave one that has none.
func (g *general) lowerPrices(flights []int32) bool {
	s := &g.search
	overpriced := func(k int32) bool { return g.slots[k].holder == none && g.slots[k].price > 0 }
	waiting := 0
	for k := range g.slots {
		waiting += bit(overpriced(int32(k)))
	}
	if waiting == 0 {
		return false
	}
	s.placing, s.radius, s.limit = false, 0, inf
	for i := range g.groups {
		group := &g.groups[i]
		for k := group.from; k < group.to; k++ {
			slot := &g.slots[k]
			if slot.distance, slot.via = slot.price, none; slot.holder == none && slot.price == 0 {
				slot.distance = settledMark
			}
		}
		group.reached, group.repriced, s.reached = true, true, append(s.reached, int32(i))
		if g.survey(int32(i)); !math.IsNaN(g.least[i]) {
			s.open = append(s.open, int32(i))
		}
	}
	s.moved = resize(s.moved, len(g.held))
	for _, flight := range flights {
		if s.moved[flight] = false; g.held[flight] == none && g.paid[flight] < inf {
			g.scan(flight, -g.paid[flight])
		}
	}
	for waiting > 0 {
		waiting -= bit(overpriced(g.settleNearest()))
	}
	for k := range g.slots {
		if slot := &g.slots[k]; !math.IsNaN(slot.distance) {
			slot.price = max(slot.price-s.radius, 0)
		}
	}
	for _, at := range s.settled {
		g.slots[at.slot].price = max(g.slots[at.slot].price-at.distance, 0)
	}
	for _, at := range s.settled {
		if overpriced(at.slot) && g.claimPath(at.slot) {
			g.augment(g.slots[at.slot].via, at.slot)
		}
	}
	for _, flight := range flights { // no price has fallen by more than the radius
		for j := range g.shortlists[flight].runs {
			g.shortlists[flight].runs[j].bound -= s.radius
		}
	}
	g.endSearch()
	return true
}

// claimPath reports whether the path to a slot shares no flight with one claimed before.
func (g *general) claimPath(slot int32) bool {
	for slot != none && g.slots[slot].via != none {
		flight := g.slots[slot].via
		if g.search.moved[flight] {
			return false
		}
		g.search.moved[flight], slot = true, g.held[flight]
	}
	return true
}
