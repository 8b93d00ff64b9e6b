package kernel

import "unsafe"

// SameBits reports whether two lists are equal bit for bit. It compares them as
// strings, for which the runtime has assembly on every processor.
func SameBits(a, b []float64) bool { return asString(a) == asString(b) }

func asString(values []float64) string {
	return unsafe.String((*byte)(unsafe.Pointer(unsafe.SliceData(values))), 8*len(values))
}
