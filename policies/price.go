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

// tabulate fills in each flight's row of a table with its price on each route.
func (p Price) tabulate(round *Round, flights []Request, rows []int, table []float64) {
	routes := len(round.Free)
	for route := range routes {
		if p == nil {
			round.listThresholds(flights, route, rows, table[route:])
			continue
		}
		for i, row := range rows {
			if table[row*routes+route] = closed; flights[i].Open.Has(route) {
				table[row*routes+route] = p(&flights[i], route)
			}
		}
	}
}

// listThresholds fills in one route's column.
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
