// A start for flow.go from a guess at the prices: those of earlier problems with the same schedule and slots,
// or those of a coarser copy, as in Mérigot, "A multiscale approach to optimal transport" (2011).
//
// Ours: the guess serves as a floor. A slot that is taken in the end can be made dearer
// without changing the optimum, up to its dual price. Free slots then look about as
// dear as taken ones, so a search ends at one nearby and not at the far end of the queue.

package assign

import (
	"iter"
	"slices"
)

// stride is how many flights, and slots, the coarser copy has one for.
const stride = 4

// Floors are under the prices that they come from by so many mean gaps between flights.
const (
	coarseGaps  = 5 // at 3, they are mostly too high
	carriedGaps = 3
)

// floors are the prices from which a network's slots start.
type floors struct {
	prices []float64
	coarse *coarseCopy

	carried []float64 // by slot: a little under the least price that it has had since the network changed
}

// A coarseCopy is a thinned problem, with what solves it.
type coarseCopy struct {
	problem Problem
	network network
	floors  floors
	flow    flow
	answer  solution
}

// guesses gives floors to try, each safer and slower than the last. They depend on this problem alone.
func (f *floors) guesses(p *Problem, n *network) iter.Seq[[]float64] {
	return func(yield func([]float64) bool) {
		if n.flights >= 8*longQueue && f.solveCoarse(p, n) {
			_ = yield(f.underCoarse(n, coarseGaps)) && yield(f.underCoarse(n, 4*coarseGaps))
		}
	}
}

// floorsHold reports whether every slot that is priced over its time was taken.
// If so, the prices prove the answer optimal without the floors too.
func floorsHold(n *network, answer *solution) bool {
	times, prices := n.times, answer.prices[:len(n.times)]
	for slot, taken := range answer.taken[:len(times)] {
		if !taken && prices[slot] > times[slot] {
			return false
		}
	}
	return true
}

// learn lowers the floors that are carried over, to keep them under a network's optimal prices.
func (f *floors) learn(n *network, prices []float64) {
	if len(f.carried) == 0 {
		f.carried = append(f.carried, prices...)
	}
	times, carried, under := n.times[:len(prices)], f.carried[:len(prices)], carriedGaps*n.meanGap()
	for slot, price := range prices {
		if floor := price - under; floor < carried[slot] && times[slot] < carried[slot] {
			carried[slot] = max(floor, times[slot])
		}
	}
}

// meanGap is the time between flights.
func (n *network) meanGap() float64 {
	return (n.order[n.flights-1].Value - n.order[0].Value) / float64(n.flights)
}

// solveCoarse prices the coarser copy, and reports whether it has an answer.
// Its own floors go unchecked, as its prices are only a guess.
func (f *floors) solveCoarse(p *Problem, n *network) bool {
	if f.coarse == nil {
		f.coarse = new(coarseCopy)
	}
	c := f.coarse
	c.thin(p, n)
	c.network.load(&c.problem)
	var floors []float64
	if c.network.longestQueue() >= longQueue && c.floors.solveCoarse(&c.problem, &c.network) {
		floors = c.floors.underCoarse(&c.network, coarseGaps)
	}
	return c.flow.solve(&c.network, floors, &c.answer) == none
}

// underCoarse gives each slot the price that the coarser copy has a stride earlier, less so many gaps.
func (f *floors) underCoarse(n *network, gaps float64) []float64 {
	c := f.coarse
	f.prices = append(f.prices[:0], n.times...)
	under := gaps * c.network.meanGap()
	for r := range n.routes {
		first, closing := n.slots(r)
		floor, coarse := -inf, c.answer.prices[c.network.first[r]:]
		for k := stride; first+k < closing; k++ {
			floor = max(floor, coarse[k/stride-1]-under)
			f.prices[first+k] = max(f.prices[first+k], floor)
		}
	}
	return f.prices
}

// thin copies the last flight of each stride and the first slot, which errs towards
// short queues and so towards low prices.
func (c *coarseCopy) thin(p *Problem, n *network) {
	q := &c.problem
	q.Ready, q.Cost = q.Ready[:0], q.Cost[:0]
	for i := stride - 1; i < n.flights; i += stride {
		q.Ready, q.Cost = append(q.Ready, n.order[i].Value), append(q.Cost, p.row(int(n.order[i].Index))...)
	}
	q.Routes = slices.Grow(q.Routes[:0], n.routes)[:n.routes]
	for r, route := range p.Routes {
		slots := q.Routes[r].Slots[:0]
		for k := 0; k < len(route.Slots); k += stride {
			slots = append(slots, route.Slots[k])
		}
		q.Routes[r] = Route{Slots: slots, Unlimited: route.Unlimited}
	}
}
