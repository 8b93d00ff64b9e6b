// A greedy start for flow.go, which keeps complementary slackness: Ahuja, Magnanti and
// Orlin, Network Flows (1993), chapter 9.
//
// Ours: its use under floors, where it spares most flights a search.

package assign

import "slices"

// solveGreedily is solve for floors that are close to the prices.
func (f *flow) solveGreedily(n *network, floors []float64, answer *solution) (stranded int) {
	f.load(n, floors)
	f.placeGreedily(floors)
	for _, flight := range slices.Backward(f.unplaced) {
		if !f.place(int(flight)) {
			return int(flight)
		}
	}
	f.report(n, answer)
	return none
}

// placeGreedily gives each flight in turn the first free slot of its cheapest route, if that
// slot has the price of the one where it enters. It lists the others as unplaced.
func (f *flow) placeGreedily(prices []float64) {
	f.unplaced = f.unplaced[:0]
	var firstFree [maxRoutes]int32
	for flight := range f.flights {
		row := flight * f.routes
		route := cheapestRoute(f.cost[row:row+f.routes], f.entry[row:row+f.routes], prices)
		entry := f.entry[row+route]
		vacancy := max(entry, firstFree[route])
		if f.cost[row+route]+prices[vacancy] == inf || !alike(prices[vacancy], prices[entry]) {
			f.unplaced = append(f.unplaced, int32(flight))
			continue
		}
		f.add(flight, route)
		slot := &f.slots[vacancy]
		if slot.unlimited {
			continue
		}
		slot.taken, firstFree[route] = true, vacancy+1
		if entry < vacancy { // as lengthenQueue, but the flight ahead has already made the rest of the queue one block
			f.queues.add(int(entry), int(vacancy), 1)
			slot.start = f.slots[vacancy-1].start
			f.ends.remove(int(vacancy - 1))
		}
	}
}

// Inlined, this loop runs short of registers.
//
//go:noinline
func cheapestRoute(costs []float64, entries []int32, prices []float64) (route int) {
	least := inf
	for r, cost := range costs {
		total := cost + prices[entries[r]]
		if total < least {
			route = r
		}
		least = min(least, total)
	}
	return route
}
