// From GOAMD64=v3 up the compiler fuses multiplications with additions, and the assembly would round otherwise.

//go:build !purego && !amd64.v3

package kernel

import "golang.org/x/sys/cpu"

// Vectorised reports whether the assembly runs.
var Vectorised = cpu.X86.HasAVX2

//go:noescape
func orderRoughlyAVX2(values []float64, indexes *[Most]int32)

//go:noescape
func subtractQuantilesAVX2(values []float64, numbers []uint64, curve *Curve, location, scale float64) (left uint64)

//go:noescape
func roundAndLowerAVX2(rounded, least *int64, column *float64, count, stride int, price int64) (inRange bool)

//go:noescape
func splitMixAVX2(numbers *uint64, stride int, first uint64, places []int32)
