package policies

import (
	"math"

	"github.com/desim/desim/airspace"
)

// A Price is what a policy takes an open route to cost a flight, before ground
// delay. +Inf keeps the flight off the route. A nil Price is [Threshold].
type Price func(flight *Request, route int) float64

// Threshold is the Price that the flight's operator submitted.
func Threshold(flight *Request, route int) float64 { return flight.Thresholds[route] }

func (p Price) of(flight *Request, route int) float64 {
	if p == nil {
		return flight.Thresholds[route]
	}
	return p(flight, route)
}

// Greedy assigns each flight in turn its cheapest free slot, counting price and
// ground delay. A tie goes to the route listed first.
func Greedy(round *Round, flights []Request, price Price) error {
	for i := range flights {
		slot, found := cheapestFreeSlot(round, &flights[i], price)
		if !found {
			return &airspace.NoSlotError{Flight: flights[i].Flight}
		}
		if err := round.Assign(flights[i].Flight, slot); err != nil {
			return err
		}
	}
	return nil
}

// cheapestFreeSlot needs only each route's earliest, as waiting longer never costs less.
func cheapestFreeSlot(round *Round, flight *Request, price Price) (cheapest airspace.Slot, found bool) {
	least := math.Inf(1)
	for route, free := range round.Free {
		slot, ok := free.Earliest(flight.Scheduled)
		if !ok || !flight.Open.Has(route) {
			continue
		}
		cost := slot.Time + price.of(flight, route)
		if cost < least-airspace.Tolerance {
			cheapest, found = slot, true
		}
		least = min(least, cost)
	}
	return cheapest, found
}
