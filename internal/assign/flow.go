// Successive shortest paths for minimum-cost flow: Ahuja, Magnanti and Orlin,
// Network Flows (1993), chapter 9.
//
// Ours: the contraction of each queue's slots into one node, kept up as the flow
// changes, and the order in which flights are placed.

package assign

import "math"

// A flow solves a network.
//
// A block is a longest run of slots with a queue from each to the next. Flow can
// pass either way inside it, so it has one dual price and is one node, named by its
// last slot. A free slot is a block of its own. Flights are in schedule order, so
// those in a block are consecutive.
//
// Flights are placed one at a time, each along a shortest path to a free slot.
// Blocks merge where the path starts a queue and split where it ends one.
type flow struct {
	residual
	entry  []int32 // the network's
	slots  []slot
	queues queues
	ends   slotSet // the last slot of each block

	floored  bool // some free slots are priced over their times
	search   dijkstra
	unplaced []int32 // by a greedy start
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

// solve fills in the answer, or returns a flight that finds no slot. Each slot's
// price starts at its floor (floors.go), or at its time if floors is nil.
func (f *flow) solve(n *network, floors []float64, answer *solution) (stranded int) {
	f.load(n, floors)
	// Latest first: most flights then find a free slot ahead of any long queue,
	// where in schedule order each would have to search the whole of it.
	for flight := n.flights - 1; flight >= 0; flight-- {
		if !f.place(flight) {
			return flight
		}
	}
	f.report(n, answer)
	return none
}

// solveIfQuick is solve without floors. It gives up if a flight finds no slot, or the searches grow long.
func (f *flow) solveIfQuick(n *network, answer *solution) bool {
	f.load(n, nil)
	allowance := longSearch
	for flight := n.flights - 1; flight >= 0; flight-- {
		placed := f.place(flight)
		if allowance += meanSearch - len(f.search.labels); !placed || allowance < 0 {
			return false
		}
	}
	f.report(n, answer)
	return true
}

// place reports whether there was a slot for one more flight.
func (f *flow) place(flight int) bool {
	found := f.findPath(flight)
	if found {
		f.augment()
	}
	return found
}

func (f *flow) load(n *network, start []float64) {
	if f.floored = start != nil; !f.floored {
		start = n.times
	}
	f.reset(n.cost, n.flights, n.routes)
	f.entry, f.slots = n.entry, resize(f.slots, len(start))
	f.queues.reset(len(f.slots))
	f.ends.fill(len(f.slots))
	for r := range n.routes {
		first, closing := n.slots(r)
		slots := f.slots[first : closing+1]
		flights := n.firstFlights()[first:][:len(slots)]
		for k, price := range start[first:][:len(slots)] {
			s := &slots[k]
			s.firstFlight, s.route, s.taken, s.unlimited = flights[k], uint8(r), false, false
			s.price, s.start, s.label, s.bound = price, int32(first+k), none, inf
		}
		f.slots[closing].unlimited = n.unlimited(r)
	}
}

func (f *flow) report(n *network, answer *solution) {
	answer.reset(n)
	f.list(answer.routes)
	slots := f.slots
	prices, taken := answer.prices[:len(slots)], answer.taken[:len(slots)]
	for k := len(slots) - 1; k > 0; {
		for block := slots[k]; k >= int(block.start); k-- {
			prices[k], taken[k] = block.price, block.taken
		}
	}
}

// alike reports whether a is over b by no more than a few roundings can lose.
func alike(a, b float64) bool { return a-b <= 1e-15*math.Abs(b) }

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
