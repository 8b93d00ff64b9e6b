package assign

import "github.com/desim/desim/internal/kernel"

// start puts each flight on its cheapest route at the mean prices. It fails on a
// cost that is out of range, and on a flight to which every route is closed.
func (c *canceller) start(p *Problem) bool {
	c.routes, c.result = len(p.Routes), resize(c.result, len(p.Ready))
	cheapest := c.cheapest[:len(c.result)]
	for flight := range cheapest {
		cheapest[flight] = noSlot
	}
	for r := range p.Routes {
		n := &c.nodes[r]
		n.slots, n.count = p.Routes[r].Slots, 0
		price := (n.time(0) + n.meanPrice).untagged() + fixed(r)
		if !kernel.RoundAndLower(n.costs[:len(cheapest)], p.Cost[r:], c.routes, price, cheapest) {
			return false
		}
	}
	for flight, least := range cheapest {
		if least == noSlot {
			return false
		}
		n := &c.nodes[least.tag()%fewRoutes]
		n.members[uint8(n.count)], c.result[flight] = uint8(flight), int32(least.tag())
		n.count++
	}
	return true
}

// notePrices adds the final prices to the means from which later problems start.
func (c *canceller) notePrices() {
	const meanOver = 16
	nodes := c.nodes[:c.routes]
	for r := range nodes {
		n := &nodes[r]
		first, final := n.time(0), n.time(len(n.slots)-1)
		price := (max(n.last, first) + min(n.next, final)) / 2
		n.meanPrice += (price - first - n.meanPrice) / meanOver
	}
}
