package assign

// Branch and bound over a route's slots. Ours: the line under each group's prices, which gives the bound.

import (
	"math"
	"math/bits"
)

// settledMark is a NaN, which fails every comparison. Its bits are the greatest int64.
var settledMark = math.Float64frombits(math.MaxInt64)

// A pricedSlot is a slot of the general solver, with its dual price and its label in a search.
type pricedSlot struct {
	time, price float64
	distance    float64 // +Inf until reached, and settledMark once settled
	holder, via int32   // flights: the one that has it, and the one that reached it
}

// A slotGroup is a run of one route's slots. A straight line lies under their prices, and
// a flight's cost is a line too, so the ends of the run bound their sum over all of it.
type slotGroup struct {
	start, end           float64 // the times of its first and last slots
	startFloor, endFloor float64 // the line at those times
	slope                float64 // of the line
	farthest             float64 // no slot not settled is farther, or NaN if all are
	from, to, route      int32
	reached, repriced    bool
}

// slotGroups holds every (1<<level)th slot of each route.
type slotGroups struct {
	level, shift int // slot k is in group k>>shift
	slots        []pricedSlot
	groups       []slotGroup
	least        []float64            // by group: the distance of its nearest slot
	first        [maxRoutes + 1]int32 // by route: its first slot, which starts a group
	coarse       []float64            // scratch: the last level's prices
}

// thinned is how many of a route's first slots this level has.
func (s *slotGroups) thinned(slots int32) int32 {
	return (slots + 1<<(s.level&31) - 1) >> (s.level & 31)
}

func (s *slotGroups) routeOf(slot int32) int32 { return s.groups[slot>>s.shift].route }

// layOut frees the slots of a level, and prices them at 0 or, if warm, between those of the level above.
func (s *slotGroups) layOut(p *Problem, level int, warm bool) {
	s.coarse = s.coarse[:0]
	if warm {
		for k := range s.slots {
			s.coarse = append(s.coarse, s.slots[k].price)
		}
	}
	// Groups of about √n slots balance the passes over groups with those within one.
	s.level, s.shift = level, max(3, (bits.Len(uint(len(p.Ready)>>level))-1)/2)
	s.slots, s.groups = s.slots[:0], s.groups[:0]
	coarseFirst, size := s.first, int32(1)<<s.shift
	for r, route := range p.Routes {
		first, count := int32(len(s.slots)), s.thinned(int32(len(route.Slots)))
		if s.first[r] = first; route.Unlimited {
			continue
		}
		for k := range count {
			slot := pricedSlot{time: route.Slots[k<<level], distance: inf, holder: none}
			if warm {
				prices := s.coarse[coarseFirst[r]:]
				slot.price = (prices[k/2] + prices[min(k+1, count-1)/2]) / 2
			}
			s.slots = append(s.slots, slot)
		}
		for k := first; k < first+count; k += size {
			s.groups = append(s.groups, slotGroup{from: k, to: min(k+size, first+count), route: int32(r), farthest: inf})
			s.fitFloor(&s.groups[len(s.groups)-1])
		}
		for len(s.slots)%int(size) != 0 {
			s.slots = append(s.slots, pricedSlot{holder: none})
		}
	}
	s.least = resize(s.least, len(s.groups))
}

// fitFloor draws the line through the prices at a group's ends, and lowers it under the rest.
func (s *slotGroups) fitFloor(group *slotGroup) {
	slots := s.slots[group.from:group.to]
	first, last := &slots[0], &slots[len(slots)-1]
	floor, slope := inf, 0.0
	if last.time > first.time+Tolerance {
		slope = (last.price - first.price) / (last.time - first.time)
	}
	for k := range slots {
		if f := slots[k].price - slope*(slots[k].time-first.time); f < floor {
			floor = f
		}
	}
	group.start, group.end, group.slope, group.repriced = first.time, last.time, slope, false
	group.startFloor, group.endFloor = floor, floor+slope*(last.time-first.time)
}

// nextInReach is the first group from i on in which a line that starts at cost may
// bring a slot nearer, and within the limit, or none.
func nextInReach(groups []slotGroup, i int, line *segment, cost, limit float64) int {
	slope, time := line.slope, line.time
	for ; i < len(groups); i++ {
		group := &groups[i]
		atStart := cost + slope*(group.start-time)
		if atStart >= limit {
			break
		}
		bound := min(atStart+group.startFloor, cost+slope*(group.end-time)+group.endFloor)
		if bit(bound < group.farthest)&bit(bound < limit) != 0 {
			return i
		}
	}
	return none
}

// survey finds a group's nearest and farthest slots among those not settled. It compares
// bits, which takes no branch: they rise with the distances, as none is below 0 but for rounding.
func (s *slotGroups) survey(i int32) {
	group := &s.groups[i]
	slots := s.slots[group.from:group.to]
	least, farthest := int64(math.MaxInt64), int64(0)
	for k := range slots {
		d := int64(math.Float64bits(slots[k].distance))
		least, farthest = min(least, d), max(farthest, d+1) // settledMark wraps round
	}
	s.least[i], group.farthest = math.Float64frombits(uint64(least)), math.Float64frombits(uint64(farthest-1))
}

// nearest is the slot at a group's least distance.
func (s *slotGroups) nearest(i int32) int32 {
	k := s.groups[i].from
	for s.slots[k].distance != s.least[i] {
		k++
	}
	return k
}
