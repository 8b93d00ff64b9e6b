package policies

import (
	"github.com/desim/desim/airspace"
)

// A Price is what a policy takes an open route to cost a flight, before ground
// delay. +Inf keeps the flight off the route.
type Price func(flight *Request, route int) float64

// Threshold is the Price that the flight's operator submitted.
func Threshold(flight *Request, route int) float64 { return flight.Thresholds[route] }

// Greedy assigns each flight in turn its cheapest free slot, counting price and
// ground delay. A tie goes to the route listed first.
func Greedy(round *Round, flights []Request, price Price) error {
	for i := range flights {
		flight := &flights[i]
		best, least := -1, closed
		for route, free := range round.Free {
			if !flight.Open.Has(route) {
				continue
			}
			if slot, ok := free.Earliest(flight.Scheduled); ok {
				cost := price(flight, route) + slot.Time
				// Kept apart, the test and the min compile without a branch, which would be a coin flip.
				if cost < least-airspace.Tolerance {
					best = route
				}
				least = min(least, cost)
			}
		}
		if best < 0 {
			return &airspace.NoSlotError{Flight: flight.Flight}
		}
		slot, _ := round.Free[best].Earliest(flight.Scheduled)
		if err := round.Assign(flight.Flight, slot); err != nil {
			return err
		}
	}
	return nil
}
