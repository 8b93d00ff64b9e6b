package assign

// The bottleneck assignment problem, by augmenting paths under a rising threshold
// (Derigs and Zimmermann, 1978). Ours is the use of costs that never fall with
// time: the slots that a flight can afford on a route are a run from its first,
// so a search steps over those already seen, and needs no flights × slots matrix.

import (
	"math"
	"sort"
)

// PlaceMinimax is Place for another aim: the least cost to the dearest flight, and then the least total.
func (s *Solver) PlaceMinimax(p *Problem) (routes []int32, from []float64, err error) {
	if err := p.check(); err != nil {
		return nil, nil, err
	}
	worst, err := s.bottleneck.solve(p)
	if err != nil {
		return nil, nil, err
	}
	return s.general.solve(p, worst+Tolerance+1e-13*math.Abs(worst)) // costs equal but for rounding are equal
}

// A bottleneck numbers the slots of all routes in one row, with a stop after each route's.
type bottleneck struct {
	problem   *Problem
	threshold float64 // no assignment of the flights so far has a lower worst cost
	starts    []int32 // by route: the number of its first slot
	first     []int32 // flights × routes: the first slot that is not early
	holder    []int32 // by slot
	held      []int32 // by flight: its slot, or none
	free      gaps

	// Of one search.
	unseen  gaps
	via     []int32 // by slot: the flight that would move to it
	pending []arc   // not yet followed
	dear    []arc   // past the threshold, as a heap
}

// An arc is a flight's next slot to try on a route.
type arc struct {
	flight, route, slot int32
	cost                float64
}

// solve gives the least worst cost.
func (b *bottleneck) solve(p *Problem) (float64, error) {
	b.lay(p)
	for flight := range p.Ready {
		if !b.augment(int32(flight)) {
			return 0, &StrandedError{flight}
		}
	}
	return b.threshold, nil
}

func (b *bottleneck) lay(p *Problem) {
	b.problem, b.threshold = p, -inf
	b.starts, b.first, b.held = resize(b.starts, len(p.Routes)), resize(b.first, len(p.Cost)), resize(b.held, len(p.Ready))
	slots := 0
	for r, route := range p.Routes {
		b.starts[r], slots = int32(slots), slots+len(route.Slots)+1
	}
	for n, ready := range p.Ready {
		least := inf
		for r, route := range p.Routes {
			first := b.starts[r] + int32(sort.SearchFloat64s(route.Slots, ready-Tolerance))
			b.first[n*len(p.Routes)+r], least = first, min(least, b.arcTo(int32(n), int32(r), first).cost)
		}
		if b.held[n] = none; least < inf {
			b.threshold = max(b.threshold, least)
		}
	}
	b.holder, b.via = resize(b.holder, slots), resize(b.via, slots)
	for slot := range b.holder {
		b.holder[slot] = none
	}
	b.free.reset(slots)
	b.unseen.reset(slots)
}

// arcTo costs +Inf at a route's stop. On an unlimited route the slot means nothing.
func (b *bottleneck) arcTo(flight, r, slot int32) arc {
	a, route := arc{flight, r, slot, inf}, &b.problem.Routes[r]
	if route.Unlimited {
		a.cost = b.problem.cost(int(flight), int(r), b.problem.Ready[flight])
	} else if k := int(slot - b.starts[r]); k < len(route.Slots) {
		a.cost = b.problem.cost(int(flight), int(r), route.Slots[k])
	}
	return a
}

// augment places one more flight, and raises the threshold only when no path within it is left.
func (b *bottleneck) augment(flight int32) bool {
	b.pending, b.dear = b.pending[:0], b.dear[:0]
	b.unseen.reopen()
	if b.reach(flight) {
		return true
	}
	for len(b.pending)+len(b.dear) > 0 {
		if len(b.pending) == 0 {
			cheapest := b.popDear()
			b.threshold, b.pending = max(b.threshold, cheapest.cost), append(b.pending, cheapest)
		}
		last := len(b.pending) - 1
		a := b.pending[last]
		b.pending = b.pending[:last]
		switch next := b.unseen.from(a.slot); {
		case b.problem.Routes[a.route].Unlimited:
			b.shift(a)
			return true
		case next != a.slot:
			b.offer(b.arcTo(a.flight, a.route, next))
		case b.holder[a.slot] == none:
			b.shift(a)
			return true
		default:
			b.unseen.fill(a.slot)
			b.via[a.slot] = a.flight
			if b.reach(b.holder[a.slot]) {
				return true
			}
			b.offer(b.arcTo(a.flight, a.route, b.unseen.from(a.slot)))
		}
	}
	return false
}

// reach ends the search if the flight can afford a free slot, and else offers its arcs.
func (b *bottleneck) reach(flight int32) bool {
	routes := len(b.starts)
	first, best := b.first[int(flight)*routes:][:routes], arc{cost: inf}
	for r, slot := range first {
		if a := b.arcTo(flight, int32(r), b.free.from(slot)); a.cost < best.cost {
			best = a
		}
	}
	if best.cost <= b.threshold {
		b.shift(best)
		return true
	}
	for r, slot := range first {
		b.offer(b.arcTo(flight, int32(r), b.unseen.from(slot)))
	}
	return false
}

func (b *bottleneck) offer(a arc) {
	switch {
	case a.cost <= b.threshold:
		b.pending = append(b.pending, a)
	case a.cost < inf:
		b.dear = append(b.dear, a)
		for i := len(b.dear) - 1; i > 0 && b.dear[i].cost < b.dear[(i-1)/2].cost; i = (i - 1) / 2 {
			b.dear[i], b.dear[(i-1)/2] = b.dear[(i-1)/2], b.dear[i]
		}
	}
}

func (b *bottleneck) popDear() arc {
	heap, last := b.dear, len(b.dear)-1
	cheapest := heap[0]
	heap[0], b.dear = heap[last], heap[:last]
	for i, child := 0, 1; child < last; i, child = child, 2*child+1 {
		if child+1 < last && heap[child+1].cost < heap[child].cost {
			child++
		}
		if heap[i].cost <= heap[child].cost {
			break
		}
		heap[i], heap[child] = heap[child], heap[i]
	}
	return cheapest
}

// shift moves each flight on the path that ends with an arc into the slot that the next one leaves.
func (b *bottleneck) shift(a arc) {
	flight, left := a.flight, b.held[a.flight]
	if b.held[flight] = none; !b.problem.Routes[a.route].Unlimited {
		b.free.fill(a.slot)
		b.holder[a.slot], b.held[flight] = flight, a.slot
	}
	for left != none {
		flight = b.via[left]
		b.holder[left] = flight
		b.held[flight], left = left, b.held[flight]
	}
}

// gaps finds the next slot that is not filled, by a union-find forest with path halving.
type gaps struct{ next, filled []int32 }

func (g *gaps) reset(slots int) {
	g.next, g.filled = resize(g.next, slots), g.filled[:0]
	for slot := range g.next {
		g.next[slot] = int32(slot)
	}
}

// reopen empties those filled since the last time.
func (g *gaps) reopen() {
	for _, slot := range g.filled {
		g.next[slot] = slot
	}
	g.filled = g.filled[:0]
}

func (g *gaps) fill(slot int32) { g.next[slot], g.filled = slot+1, append(g.filled, slot) }

func (g *gaps) from(slot int32) int32 {
	for g.next[slot] != slot {
		g.next[slot] = g.next[g.next[slot]]
		slot = g.next[slot]
	}
	return slot
}
