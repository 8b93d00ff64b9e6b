package crossing

import (
	"math"
	"strconv"
)

// MostMeasurements is the limit of Narrow. A smooth curve takes two or three.
const MostMeasurements = 8

// Narrow measures the curve inside a bracket, until its ends are about as close
// as the noise allows. Known is all gaps so far, in order. No place that it asks
// for is a whole number, so a curve that has only those fails at once.
func (b Bracket) Narrow(known []Gap, measure func(x float64) (Gap, error)) (Bracket, error) {
	const (
		finest = 0.01 // of the bracket or of the place: how near is near enough without noise
		near   = 0.3  // of the width: an end with less slack stays
		beyond = 0.08 // of the width: how far past its mark an end is sought
	)
	low, high := b.Ends()
	span, misses := high-low, 0
	for range MostMeasurements {
		low, high = b.Ends()
		from, to := reach(known, low, b[1].X, 1), reach(known, b[len(b)-2].X, high, -1)
		width := max(to-from, finest*min(span, max(math.Abs(from), math.Abs(to))))
		side, mark, slack := -1.0, from, from-low
		if high-to > slack {
			side, mark, slack = 1, to, high-to
		}
		if slack <= near*width {
			break
		}
		// The worse that interpolation has done, the more this is a bisection.
		step := max(beyond*width, slack*[]float64{0, 0.15, 0.5}[min(misses, 2)])
		x := fraction(mark+side*step, step/4)
		if k := position(known, x); !(low < x && x < high) || known[k].X == x {
			break
		}
		g, err := measure(x)
		if err != nil {
			return nil, err
		}
		if g.side() == side {
			misses = max(misses-1, 0)
		} else {
			misses++
		}
		b = b.with(g)
		known, _ = insert(known, g)
	}
	return b, nil
}

// reach guesses where, between two neighbouring gaps, the curve rises through 0
// once it is moved by so many cautious margins. The nearest other gap gives the bend.
func reach(known []Gap, low, high, margins float64) float64 {
	y := func(k int) float64 { return known[k].Mean + margins*caution*known[k].Margin }
	slope := func(i, j int) float64 { return (y(j) - y(i)) / (known[j].X - known[i].X) }
	k := position(known, low)
	third, bend := k-1, 0.0
	if k+2 < len(known) && (k == 0 || known[k+2].X-high < low-known[k-1].X) {
		third = k + 2
	}
	if third >= 0 {
		bend = (slope(k+1, third) - slope(k, k+1)) / (known[third].X - low)
	}
	for range 50 {
		x := (low + high) / 2
		if y(k)+(x-known[k].X)*(slope(k, k+1)+bend*(x-known[k+1].X)) < 0 {
			low = x
		} else {
			high = x
		}
	}
	return low
}

// fraction rounds x to a short decimal, within a tolerance, that is not a whole number.
func fraction(x, tolerance float64) float64 {
	decimals := int(min(max(math.Ceil(-math.Log10(2*tolerance)), 1), 300))
	if x, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'f', decimals, 64), 64); x == math.Trunc(x) {
		x += math.Pow10(-decimals - 1)
	}
	return x
}

// NearPlace is Place as a short decimal, fit to be measured.
func (b Bracket) NearPlace() float64 {
	low, high := b.Ends()
	return fraction(b.Place(), (high-low)/100)
}
