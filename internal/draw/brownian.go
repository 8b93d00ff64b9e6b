package draw

import (
	"math"

	"gonum.org/v1/gonum/mathext"
)

// Normal is the stream's i-th number as a standard normal.
func (s Stream) Normal(i int) float64 { return mathext.NormalQuantile(s.Uniform(i)) }

// Brownian is the stream's standard Brownian path at q in [0, 1]. The end is
// drawn first, then midpoints keyed by their place. So the path is the same
// wherever, and in whatever order, it is looked at.
func (s Stream) Brownian(q float64) float64 { return brownian(q, s.Normal) }

func brownian(q float64, normal func(node int) float64) float64 {
	const depth = 24 // a straight line from there loses a variance of under 2e-8
	from, to, width := 0.0, normal(0), 1.0
	// q is the share of the way through the present interval.
	for node := 1; q > 0 && q < 1 && node < 1<<depth; width /= 2 {
		middle := (from+to)/2 + math.Sqrt(width)/2*normal(node)
		if q < 0.5 {
			to, q, node = middle, 2*q, 2*node
		} else {
			from, q, node = middle, 2*q-1, 2*node+1
		}
	}
	return from*(1-q) + to*q
}
