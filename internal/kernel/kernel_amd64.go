// From GOAMD64=v3 up the compiler fuses multiplications with additions, and the assembly would round otherwise.

//go:build !purego && !amd64.v3

package kernel

import "golang.org/x/sys/cpu"

// Vectorised reports whether the assembly runs.
var Vectorised = cpu.X86.HasAVX2

//go:noescape
func orderRoughlyAVX2(values []float64, indexes *[Most]int32)

//go:noescape
func subtractQuantilesAVX2(values []float64, states []uint64, curve *Curve, location, scale float64) (left uint64)
