//go:build !amd64 || purego || amd64.v3

package kernel

// Vectorised reports whether the assembly runs.
const Vectorised = false

// These are never called.
var (
	orderRoughlyAVX2      func([]float64, *[Most]int32)
	subtractQuantilesAVX2 func([]float64, []uint64, *Curve, float64, float64) uint64
)
