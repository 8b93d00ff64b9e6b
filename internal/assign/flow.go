// Successive shortest paths for minimum-cost flow: Ahuja, Magnanti and Orlin,
// Network Flows (1993), chapter 9.
//
// Ours: the contraction of each queue's slots into one node, kept up as the flow
// changes, and the order in which flights are placed.

package assign

import (
	"slices"

	"github.com/desim/desim/internal/order"
)

// A flow solves a problem in which the schedule binds. In its network
// a flight enters a route at its first slot that is not early, and queues along
// the route's slots at no cost until it takes one and pays its time.
//
// A block is a longest run of slots with a queue from each to the next. Flow can
// pass either way inside it, so it has one dual price and is one node, named by its
// last slot. A free slot is a block of its own, priced at its time. Flights are
// numbered in schedule order, so those in a block are consecutive.
//
// Flights are placed one at a time, each along a shortest path to a free slot.
// Blocks merge where the path starts a queue and split where it ends one.
type flow struct {
	residual
	sorter order.Sorter
	order  []order.Item // of the Ready times
	sorted []float64    // the costs in that order
	entry  []int32      // flights × routes: the first slot that is not early

	slots  []slot // a sentinel, then each route's slots and its closing slot
	queues queues
	ends   slotSet // the last slot of each block

	search dijkstra
	ranked []int32 // routes, in schedule order
	result []int32 // routes, in the problem's order
}

type slot struct {
	firstFlight int32 // the first to enter here or later
	route       uint8
	taken       bool
	unlimited   bool // stays free however many flights take it

	// These describe the block, and hold in its last slot only.
	price float64
	start int32   // its first slot
	label int32   // its place in the current search, or none
	bound float64 // that label's cost: +Inf before there is one, -Inf once settled
}

func (f *flow) solve(p *Problem) ([]int32, error) {
	f.loadFlights(p)
	f.loadSlots(p)
	// Latest first: most flights then find a free slot ahead of any long queue,
	// where in schedule order each would have to search the whole of it.
	for flight := range slices.Backward(f.order) {
		if !f.findPath(flight) {
			return nil, &StrandedError{int(f.order[flight].Index)}
		}
		f.augment()
	}
	f.ranked, f.result = resize(f.ranked, f.flights), resize(f.result, f.flights)
	f.list(f.ranked)
	for i, d := range f.order {
		f.result[d.Index] = f.ranked[i]
	}
	return f.result, nil
}

func (f *flow) loadFlights(p *Problem) {
	f.order = f.sorter.Sort(p.Ready)
	f.sorted = resize(f.sorted, len(p.Cost))[:0]
	for _, d := range f.order {
		f.sorted = p.appendCosts(f.sorted, int(d.Index))
	}
	f.reset(f.sorted, len(p.Ready), len(p.Routes))
}

func (f *flow) loadSlots(p *Problem) {
	count := 1
	for _, route := range p.Routes {
		count += len(route.Slots) + 1
	}
	f.slots = resize(f.slots, count)[:0]
	f.slots = append(f.slots, slot{})
	f.entry = resize(f.entry, len(p.Cost))
	for r, route := range p.Routes {
		f.loadRoute(r, route)
	}
	f.queues.reset(len(f.slots))
	f.ends.fill(len(f.slots))
}

// loadRoute appends a route's slots and a closing slot, which lets every flight
// enter somewhere. Its price is +Inf, unless the route is unlimited.
func (f *flow) loadRoute(r int, route Route) {
	flight := 0
	add := func(time, price float64) {
		k := int32(len(f.slots))
		f.slots = append(f.slots, slot{
			firstFlight: int32(flight), route: uint8(r), unlimited: route.Unlimited,
			price: price, start: k, label: none, bound: inf,
		})
		for ; flight < len(f.order) && !early(time, f.order[flight].Value); flight++ {
			f.entry[flight*f.routes+r] = k
		}
	}
	if route.Unlimited {
		add(inf, 0)
		return
	}
	for _, time := range route.Slots {
		add(time, time)
	}
	add(inf, inf)
}

// augment moves the flights on the path that findPath found, last first.
func (f *flow) augment() {
	labels, at := f.search.labels, f.search.sink
	// Each flight that joins a route fills a vacancy there: first the free
	// slot, and after that the place of the flight that has just left.
	vacancy := int(at.block)
	f.slots[vacancy].taken = !f.slots[vacancy].unlimited
	for {
		for at.flight == none {
			at = labels[at.parent]
		}
		flight, route := int(at.flight), int(f.slots[at.block].route)
		entries := f.entry[flight*f.routes:]
		if entry := int(entries[route]); entry < vacancy {
			f.lengthenQueue(entry, vacancy)
		} else if vacancy < entry {
			f.shortenQueue(vacancy, entry)
		}
		f.add(flight, route)
		if at.parent == none {
			return
		}
		at = labels[at.parent]
		from := int(f.slots[at.block].route)
		f.remove(flight, from)
		vacancy = int(entries[from])
	}
}

// lengthenQueue makes one more flight wait from slot lo to slot hi, which
// merges the blocks between them.
func (f *flow) lengthenQueue(lo, hi int) {
	f.queues.add(lo, hi, 1)
	end := f.ends.next(lo)
	start := f.slots[end].start
	for ; end < hi; end = f.ends.next(end) {
		f.ends.remove(end)
	}
	f.slots[end].start = start
}

// shortenQueue makes one flight fewer wait from slot lo to slot hi of a block,
// and splits the block wherever nobody is left waiting.
func (f *flow) shortenQueue(lo, hi int) {
	f.queues.add(lo, hi, -1)
	for end := f.ends.next(hi); ; {
		cut := f.queues.emptyBefore(end)
		if cut < lo {
			return
		}
		block, front := &f.slots[end], &f.slots[cut]
		front.price, front.start = block.price, block.start
		block.start = int32(cut + 1)
		f.ends.add(cut)
		end = cut
	}
}
