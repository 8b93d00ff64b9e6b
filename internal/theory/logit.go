// Package theory has the two analytic results of Kim and Hansen (2010). Both
// need constant headways and a schedule that never binds. Slot times count from
// the start of the program, and nothing is taken off for scheduled times.
package theory

import (
	"math"
	"slices"
)

// A Route is what the theory knows of one.
type Route struct {
	ExtraTime float64 // ρ
	Headway   float64
}

// Logit approximates FSFA's total cost for flights that submit in the order of
// their alphas, by equations 7 to 11. With Gumbel scale b and
// V(r) = α·ρ(r) + clock(r), a flight expects to pay -b·ln Σ exp(-V(r)/b), and
// moves each route's clock on by its headway times the chance of taking it.
func Logit(routes []Route, alphas []float64, scale float64) (total float64) {
	clocks, values := make([]float64, len(routes)), make([]float64, len(routes))
	for r, route := range routes {
		clocks[r] = route.Headway
	}
	for _, alpha := range alphas {
		for r, route := range routes {
			values[r] = alpha*route.ExtraTime + clocks[r]
		}
		least := slices.Min(values)
		total += least
		if scale == 0 {
			r := slices.IndexFunc(values, func(v float64) bool { return v <= least+1e-9 })
			clocks[r] += routes[r].Headway
			continue
		}
		odds := 0.0
		for r, v := range values {
			values[r] = math.Exp((least - v) / scale)
			odds += values[r]
		}
		total -= scale * math.Log(odds)
		for r, route := range routes {
			clocks[r] += route.Headway * values[r] / odds
		}
	}
	return total
}
