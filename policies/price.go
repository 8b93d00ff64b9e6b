package policies

import "math"

// A Price is what a policy takes an open route to cost a flight, before ground
// delay. +Inf keeps the flight off the route. A nil Price is [Threshold], or α·ρ
// if the policy is told only α.
type Price func(flight *Request, route int) float64

// Threshold is the Price that the flight's operator submitted.
func Threshold(flight *Request, route int) float64 { return flight.Thresholds[route] }

var closed = math.Inf(1)

func (p Price) of(round *Round, flight *Request, route int) float64 {
	if p == nil {
		return round.threshold(flight, route)
	}
	return p(flight, route)
}

// tabulate fills in each flight's row of a table with its price on each route.
func (p Price) tabulate(round *Round, flights []Request, rows []int, table []float64) {
	routes := len(round.Free)
	if p == nil {
		for i := range flights {
			round.listThresholds(&flights[i], table[rows[i]*routes:][:routes])
		}
		return
	}
	for i := range flights {
		for route := range routes {
			at := rows[i]*routes + route
			if table[at] = closed; flights[i].Open.Has(route) {
				table[at] = p(&flights[i], route)
			}
		}
	}
}

func (r *Round) listThresholds(flight *Request, prices []float64) {
	for route := range prices {
		if prices[route] = r.threshold(flight, route); !flight.Open.Has(route) {
			prices[route] = closed
		}
	}
}
