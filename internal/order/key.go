package order

import "math"

// A Key is a whole number that rises with the float that it stands for. The max of two
// takes no branch, and is quicker than that of floats.
type Key int64

// KeyOf takes any float but NaN.
func KeyOf(x float64) Key { return Key(math.Float64bits(x)).flip() }

// Value undoes KeyOf.
func (k Key) Value() float64 { return math.Float64frombits(uint64(k.flip())) }

// flip reverses the order of the negative ones, whose bits rise as they fall.
func (k Key) flip() Key { return k ^ Key(uint64(k>>63)>>1) }
