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
	switch {
	case p != nil:
		return p(flight, route)
	case flight.Thresholds != nil:
		return flight.Thresholds[route]
	}
	return flight.threshold(route, round.extraTime(route))
}

// list fills in a flight's price on each route.
func (p Price) list(flight *Request, prices []float64) {
	for route := range prices {
		if prices[route] = closed; flight.Open.Has(route) {
			prices[route] = p(flight, route)
		}
	}
}

// listThresholds fills in one route's column of a table, given each flight's row.
func (r *Round) listThresholds(flights []Request, route int, rows []int, column []float64) {
	routes, extraTime := len(r.Free), r.extraTime(route)
	for i, row := range rows[:len(flights)] {
		threshold := closed
		if flight := &flights[i]; flight.Open.Has(route) {
			threshold = flight.threshold(route, extraTime)
		}
		column[row*routes] = threshold
	}
}
