package assign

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

// place adds a flight along a shortest augmenting path, and reports whether it found
// one by settling at most so many slots.
func (g *general) place(flight int32, most int) bool {
	s := &g.search
	s.placing, s.radius, s.limit, s.last = true, -inf, inf, none
	g.held[flight], g.paid[flight] = none, inf
	g.scan(flight, -g.costs.least(flight)) // so that no distance is below 0
	for g.settleNearest() != none {
		if len(s.settled) > most {
			s.last = none
			break
		}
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
	k := g.nearest(nearest)
	slot := &g.slots[k]
	slot.distance = settledMark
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
		first, lines := g.first[r], g.costs.of(flight, r)
		for j := range lines {
			line := &lines[j]
			cost, from, to := base+line.cost, first+g.thinned(line.from), first+g.thinned(line.to)
			if cost >= s.limit { // no cost falls, and no price is below 0
				break
			}
			if from == to {
				continue
			}
			shift := g.shift & 31
			groups := g.groups[:(to-1)>>shift+1]
			for i := int(from >> shift); ; i++ {
				if i = nextInReach(groups, i, line, cost, s.limit); i == none {
					break
				}
				g.relax(flight, line, cost, int32(i), from, to)
			}
		}
	}
}

// relax offers a segment's slots in one group.
func (g *general) relax(flight int32, line *segment, cost float64, i, from, to int32) {
	s, group := &g.search, &g.groups[i]
	from = max(from, group.from)
	slots, slope, time := g.slots[from:min(to, group.to)], line.slope, line.time
	nearer := false
	for k := range slots {
		slot := &slots[k]
		if d := cost + slope*(slot.time-time) + slot.price; d < slot.distance {
			slot.distance, slot.via, nearer = d, flight, true
			if slot.holder == none && d < s.limit && s.placing {
				s.limit, s.last, s.exit = d, flight, from+int32(k)
			}
		}
	}
	if !nearer {
		return
	}
	if !group.reached {
		group.reached, s.reached = true, append(s.reached, i)
	}
	g.survey(i)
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
