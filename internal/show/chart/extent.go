package chart

import (
	"math"
)

// Finite reports whether x can be placed on an axis.
func Finite(x float64) bool { return !math.IsNaN(x) && !math.IsInf(x, 0) }

// An Extent is the range of some values. The zero extent has none yet.
type Extent struct {
	Low, High float64
	Set       bool
}

// Interval is the extent from low to high.
func Interval(low, high float64) Extent { return Extent{low, high, true} }

// Cover widens the extent to those of the values that are finite.
func (e *Extent) Cover(values ...float64) {
	for _, x := range values {
		switch {
		case !Finite(x):
		case e.Set:
			e.Low, e.High = min(e.Low, x), max(e.High, x)
		default:
			*e = Extent{x, x, true}
		}
	}
}

// Padded adds a share of the range at each end. Values that differ only by
// rounding get a range around them, so that no axis has length 0.
func (e Extent) Padded(below, above float64) Extent {
	size, span := max(math.Abs(e.Low), math.Abs(e.High)), e.High-e.Low
	switch {
	case size < 1e-300:
		return Extent{-min(math.Ceil(below), 1), 1, true}
	case span <= 1e-11*size:
		return Extent{e.Low - size/10, e.High + size/10, true}
	}
	return Extent{e.Low - below*span, e.High + above*span, true}
}
