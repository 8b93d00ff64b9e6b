package assign

// Shortest augmenting paths by Dijkstra's search. Ours: it keeps the least distance of each
// group of slots, in place of a heap.

import (
	"math"
	"slices"
)

// Every placed flight is where its cost plus the price is least, and an unlimited route's
// price is 0. That is an optimum once all are placed and no free slot has a price.

// A pathSearch is the state of Dijkstra's search over the slots.
type pathSearch struct {
	reached  []int32 // groups
	open     []int32 // those of them with a slot not settled
	settled  []settledSlot
	deferred minHeap // flights that have been offered only their shortlists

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
	g.scan(flight, -g.costs.least(flight)) // so that no distance is below 0
	for more := true; more; {
		more = g.settleNearest() != none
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
	distance, nearest := g.nearestGroup()
	for len(s.deferred) > 0 && s.deferred[0].total < distance {
		flight := s.deferred.pop()
		g.shortlists[flight].fresh = false
		g.scanAll(flight, g.shortlists[flight].base)
		distance, nearest = g.nearestGroup()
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
	if g.survey(nearest); math.IsNaN(g.least[nearest]) {
		j := slices.Index(s.open, nearest)
		s.open = slices.Delete(s.open, j, j+1)
	}
	if slot.holder != none {
		g.scan(slot.holder, distance-g.paid[slot.holder]-slot.price)
	}
	return k
}

// nearestGroup is the one with the nearest slot within the limit, or none.
func (g *general) nearestGroup() (distance float64, nearest int32) {
	distance, nearest = g.search.limit, none
	least := g.least
	for _, i := range g.search.open {
		if least[i] < distance {
			distance, nearest = least[i], i
		}
	}
	return distance, nearest
}

// scanAll is scan without a shortlist.
func (g *general) scanAll(flight int32, base float64) {
	s := &g.search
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
				if g.relax(flight, line, cost, int32(i), from, to) {
					g.survey(int32(i)) // a tighter bound on the farthest pays where many slots tie
				}
			}
		}
	}
}

// relax offers a segment's slots in one group, and reports whether any came nearer.
func (g *general) relax(flight int32, line *segment, cost float64, i, from, to int32) (nearer bool) {
	s, group := &g.search, &g.groups[i]
	from = max(from, group.from)
	slots, slope, time := g.slots[from:min(to, group.to)], line.slope, line.time
	if !group.reached {
		group.reached, g.least[i] = true, inf
		s.reached, s.open = append(s.reached, i), append(s.open, i)
	}
	least := g.least[i]
	for k := range slots {
		slot := &slots[k]
		if d := cost + slope*(slot.time-time) + slot.price; d < slot.distance {
			if slot.distance, slot.via, nearer = d, flight, true; d < least {
				least = d
			}
			if slot.holder == none && d < s.limit && s.placing {
				s.limit, s.last, s.exit = d, flight, from+int32(k)
			}
		}
	}
	g.least[i] = least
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
	s.reached, s.open, s.settled, s.deferred = s.reached[:0], s.open[:0], s.settled[:0], s.deferred[:0]
}
