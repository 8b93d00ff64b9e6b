package kernel

import (
	"math"
	"slices"
)

// OrderRoughly lists the indexes of up to Most values, from the least value to the greatest.
// It goes by their first five digits or so, and then by index, and takes no care over
// negative ones. So equal values are in order, and an insertion sort has little to mend.
func OrderRoughly(values []float64, indexes *[Most]int32) {
	if Vectorised && len(values) >= 4 && len(values) <= Most {
		orderRoughlyAVX2(values, indexes)
	} else {
		orderRoughly(values, indexes)
	}
}

func orderRoughly(values []float64, indexes *[Most]int32) {
	keys := indexes[:len(values)]
	for i, x := range values {
		keys[i] = int32(math.Float32bits(float32(x+0)))&^(Most-1) | int32(i) // the sum makes -0 the same as 0
	}
	slices.Sort(keys)
	for i := range keys {
		keys[i] &= Most - 1
	}
}
