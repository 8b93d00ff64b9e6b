package assign

import "math"

// Every placed flight is where its cost plus the price is least, and an unlimited route's
// price is 0. That is an optimum once all are placed and no free slot has a price.

// A pathSearch is the state of Dijkstra's search over the slots.
type pathSearch struct {
	reached []int32 // groups
	settled []settledSlot

	radius     float64 // the distance last settled
	placing    bool    // whether a free slot ends the path
	limit      float64 // the length of the shortest whole path so far
	last, exit int32   // that path's last flight, and the free slot that it takes, or none for an unlimited route
	moved      []bool  // by flight, in lowerPrices
}

type settledSlot struct {
	slot     int32
	distance float64
}

// place adds a flight along a shortest augmenting path, and reports whether there is one.
func (g *general) place(flight int32) bool {
	s := &g.search
	s.placing, s.radius, s.limit, s.last = true, -inf, inf, none
	g.held[flight], g.paid[flight] = none, inf
	g.scan(flight, 0)
	for g.settleNearest() != none {
	}
	if s.last != none {
		for _, at := range s.settled {
			g.slots[at.slot].price += max(s.limit-at.distance, 0)
			g.groups[at.slot>>g.shift].repriced = true
		}
		g.augment(s.last, s.exit)
	}
	g.endSearch()
	return s.last != none
}

// augment moves a flight to a slot, the flight that reached its old slot to that, and so on back.
func (g *general) augment(flight, slot int32) {
	for flight != none {
		left := g.held[flight]
		g.hold(flight, slot)
		if left == none {
			return
		}
		g.slots[left].holder = none
		flight, slot = g.slots[left].via, left
	}
}

func (g *general) hold(flight, slot int32) {
	g.held[flight], g.paid[flight] = slot, g.costs.unlimited[flight].cost
	if slot != none {
		g.slots[slot].holder, g.paid[flight] = flight, g.costAt(flight, slot)
	}
}

// costAt is +Inf for a slot that the flight may not take.
func (g *general) costAt(flight, slot int32) float64 {
	r := g.routeOf(slot)
	k := (slot - g.first[r]) << g.level
	for _, s := range g.costs.of(flight, int(r)) {
		if s.from <= k && k < s.to {
			return s.at(g.slots[slot].time)
		}
	}
	return inf
}

// settleNearest settles a slot and scans its holder. It returns none if no slot is within the limit.
func (g *general) settleNearest() int32 {
	s := &g.search
	distance, nearest := s.limit, int32(none)
	for _, i := range s.reached {
		if g.least[i] < distance {
			distance, nearest = g.least[i], i
		}
	}
	if nearest == none {
		return none
	}
	k := g.groups[nearest].nearest
	slot := &g.slots[k]
	slot.distance = math.NaN()
	// Rounding can make an arc slightly negative, and that must not add up along a path.
	distance = max(distance, s.radius)
	s.radius, s.settled = distance, append(s.settled, settledSlot{k, distance})
	g.survey(nearest)
	if slot.holder != none {
		g.scan(slot.holder, distance-g.paid[slot.holder]-slot.price)
	}
	return k
}

// scan offers each slot the distance base + the flight's cost there + its price.
func (g *general) scan(flight int32, base float64) {
	s := &g.search
	if d := base + g.costs.unlimited[flight].cost; d < s.limit && s.placing {
		s.limit, s.last, s.exit = d, flight, none
	}
	for r := range g.costs.routes {
		for _, line := range g.costs.of(flight, r) {
			line.from, line.to, line.cost = g.first[r]+g.thinned(line.from), g.first[r]+g.thinned(line.to), base+line.cost
			if !g.scanSegment(flight, &line) {
				break
			}
		}
	}
}

// scanSegment reports whether later slots of the route may still be within the limit.
func (g *general) scanSegment(flight int32, line *segment) bool {
	s := &g.search
	for from, i := line.from, line.from>>(g.shift&31); from < line.to; i++ {
		group := &g.groups[i]
		start, to := from, min(group.to, line.to)
		from = to
		slots := g.slots[start:to]
		time := slots[0].time
		bound := line.at(time)
		if bound >= s.limit { // no cost falls, and no price is below 0
			return false
		}
		bound += group.floor + group.slope*(time-group.time)
		if slope := line.slope + group.slope; slope < 0 {
			bound += slope * (slots[len(slots)-1].time - time)
		}
		if bound >= group.farthest || bound >= s.limit {
			continue
		}
		if g.relax(flight, line, start, slots) {
			if !group.reached {
				group.reached, s.reached = true, append(s.reached, i)
			}
			g.survey(i)
		}
	}
	return true
}

// relax reports whether the flight brings any of the slots nearer.
func (g *general) relax(flight int32, line *segment, start int32, slots []pricedSlot) (nearer bool) {
	s := &g.search
	cost, slope, time := line.cost, line.slope, line.time
	for k := range slots {
		slot := &slots[k]
		if d := cost + slope*(slot.time-time) + slot.price; d < slot.distance {
			slot.distance, slot.via, nearer = d, flight, true
			if slot.holder == none && d < s.limit && s.placing {
				s.limit, s.last, s.exit = d, flight, start+int32(k)
			}
		}
	}
	return nearer
}

func (g *general) endSearch() {
	s := &g.search
	for _, i := range s.reached {
		group := &g.groups[i]
		slots := g.slots[group.from:group.to]
		for k := range slots {
			slots[k].distance = inf
		}
		if group.reached, group.farthest = false, inf; group.repriced {
			g.fitFloor(group)
		}
	}
	s.reached, s.settled = s.reached[:0], s.settled[:0]
}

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
				slot.distance = math.NaN()
			}
		}
		group.reached, group.repriced, s.reached = true, true, append(s.reached, int32(i))
		g.survey(int32(i))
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
