package policies

import "github.com/desim/desim/airspace"

// Greedy assigns each flight in turn its cheapest free slot, by [Round.Cost] with
// the price as its threshold. A tie goes to the route listed first.
func Greedy(round *Round, flights []Request, price Price) error {
	for i := range flights {
		flight := &flights[i]
		route := cheapestRoute(round, flight, price)
		if route < 0 {
			return &airspace.NoSlotError{Flight: flight.Flight}
		}
		slot, _ := round.Free[route].Earliest(flight.Scheduled)
		if err := round.Assign(flight.Flight, slot); err != nil {
			return err
		}
	}
	return nil
}

// cheapestRoute compares each route's earliest free slot, as waiting longer never
// costs less. It gives -1 if there is none.
func cheapestRoute(round *Round, flight *Request, price Price) int {
	cheapest, least := -1, closed
	for route, free := range round.Free {
		slot, found := free.Earliest(flight.Scheduled)
		if !found || !flight.Open.Has(route) {
			continue
		}
		threshold := price.of(round, flight, route)
		cost := threshold + slot.Time // which ranks routes as the cost does, if each minute costs the same
		if flight.Lateness != nil {
			cost = round.costAt(threshold, flight, slot)
		}
		if cost < least-airspace.Tolerance {
			cheapest = route
		}
		least = min(least, cost)
	}
	return cheapest
}
