package view

import "math"

// CrossoverUnit is the size of the last digit worth showing of a place in this interval.
func CrossoverUnit(low, high float64) float64 { return (high - low) / 4 }

// Outward rounds an interval's ends away from each other, so that it loses nothing that it held.
func Outward(low, high float64, decimals int) (float64, float64) {
	const slip = 1e-6 // of a digit: 0.07 × 100 is not quite 7
	scale := math.Pow10(decimals)
	return math.Floor(low*scale+slip) / scale, math.Ceil(high*scale-slip) / scale
}
