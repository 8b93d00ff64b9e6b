package kernel

import (
	"math"
	"unsafe"
)

// A number in fixed point counts Units to 1, above some SpareBits that are left 0.
const (
	Units     = 1 << 24
	SpareBits = 8
	Largest   = 1 << 20 // the greatest magnitude that is rounded
	Infinite  = 1 << 59 // stands for +Inf
)

// RoundAndLower rounds a column of numbers, a stride apart, to fixed point. It lowers each one's
// least to it plus a price. It fails if one is neither +Inf nor within Largest of 0.
func RoundAndLower[Fixed ~int64](rounded []Fixed, column []float64, stride int, price Fixed, least []Fixed) bool {
	count := len(rounded)
	if !Vectorised || count < 4 {
		return roundAndLower(rounded, column, stride, price, least)
	}
	_, _ = least[count-1], column[(count-1)*stride]
	return roundAndLowerAVX2((*int64)(unsafe.Pointer(&rounded[0])), (*int64)(unsafe.Pointer(&least[0])), &column[0], count, stride, int64(price))
}

func roundAndLower[Fixed ~int64](rounded []Fixed, column []float64, stride int, price Fixed, least []Fixed) bool {
	const offset = 3 << 51 / Units // so large that the last bit of a sum with it is one unit
	for i := range rounded {
		switch x := column[i*stride]; {
		case math.Abs(x) <= Largest:
			rounded[i] = Fixed(math.Float64bits(x+offset)-math.Float64bits(offset)) << SpareBits
		case x > math.MaxFloat64:
			rounded[i] = Infinite
		default:
			return false
		}
		least[i] = min(least[i], rounded[i]+price)
	}
	return true
}
