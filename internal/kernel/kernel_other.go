//go:build !amd64 || purego || amd64.v3

package kernel

// Vectorised reports whether the assembly runs.
const Vectorised = false

// These are never called.
var (
	orderRoughlyAVX2      func([]float64, *[Most]int32)
	subtractQuantilesAVX2 func([]float64, []uint64, *Curve, float64, float64) uint64
	roundAndLowerAVX2     func(*int64, *int64, *float64, int, int, int64) bool
	splitMixAVX2          func(*uint64, int, uint64, []int32)
)
