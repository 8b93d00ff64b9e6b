package policies

import "math"

// A Price is what a policy takes an open route to cost a flight, before ground
// delay. +Inf keeps the flight off the route. A nil Price is [Threshold].
type Price func(flight *Request, route int) float64

// Threshold is the Price that the flight's operator submitted.
func Threshold(flight *Request, route int) float64 { return flight.Thresholds[route] }

var closed = math.Inf(1)

func (p Price) of(flight *Request, route int) float64 {
	if p == nil {
		return flight.Thresholds[route]
	}
	return p(flight, route)
}

// list fills in a flight's price on each route.
func (p Price) list(flight *Request, prices []float64) {
	for route := range prices {
		switch {
		case !flight.Open.Has(route):
			prices[route] = closed
		case p == nil:
			prices[route] = flight.Thresholds[route]
		default:
			prices[route] = p(flight, route)
		}
	}
}
