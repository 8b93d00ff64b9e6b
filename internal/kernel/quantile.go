package kernel

import "math"

// Parts is how many equal parts of (0, 1) a Curve has.
const Parts = 1 << partBits

const partBits = 9

// A Curve is a quantile function as a polynomial on each part, in the fraction of that part.
// A part that has none holds NaN.
type Curve [Parts]Polynomial

// A Polynomial is its coefficients, from the constant up.
type Polynomial [6]float64

// SubtractQuantiles takes location + scale × curve(u) from each of up to Most values, where u
// is (k + ½)/2⁵², and k is the top 52 bits of the value's random number. It leaves the values
// for which the curve has no polynomial, and returns a bit for each of them.
func SubtractQuantiles(values []float64, numbers []uint64, curve *Curve, location, scale float64) (left uint64) {
	done := 0
	if Vectorised && len(values) >= 4 {
		done = len(values) &^ 3
		left = subtractQuantilesAVX2(values[:done], numbers[:done], curve, location, scale)
	}
	return left | subtractQuantiles(values[done:], numbers[done:], curve, location, scale)<<done
}

func subtractQuantiles(values []float64, numbers []uint64, curve *Curve, location, scale float64) (left uint64) {
	const one = 0x3ff << 52 // the bits of 1.0
	for i, bits := range numbers[:len(values)] {
		c := &curve[bits>>(64-partBits)]
		if math.IsNaN(c[0]) {
			left |= 1 << i
			continue
		}
		t := math.Float64frombits(one|bits<<partBits>>12&^(Parts-1)|Parts/2) - 1
		values[i] -= location + scale*(c[0]+t*(c[1]+t*(c[2]+t*(c[3]+t*(c[4]+t*c[5])))))
	}
	return left
}
