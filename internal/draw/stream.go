// Package draw supplies random numbers that depend on the seed, the replication
// and their purpose alone. Any one can be had without drawing those before it,
// which is what lets policies, points and workers share them.
package draw

import (
	"math"

	"github.com/desim/desim/internal/kernel"
)

// A Purpose keeps one kind of draw apart from the others. The values decide
// what a seed produces: add to the end, and never reorder.
type Purpose uint64

// The purposes.
const (
	Alpha Purpose = iota
	Noise
	FlightTime
	OperatorTime
	Tie
	Lottery
	Deal
	OwnNews
	Weather
	Choice
	Weight
	Connections
	LatticeOrder
	Update
	Clearing
)

// A Stream is an endless sequence of random numbers: SplitMix64 (Steele, Lea
// and Flood, 2014), started from a hash of what the sequence is for.
type Stream uint64

// Replication is the root of all streams of one replication.
func Replication(seed int64, replication int) Stream {
	return Stream(kernel.NumberAt(uint64(seed), 0)).Sub(replication)
}

// For is the stream within s for one purpose.
func (s Stream) For(p Purpose) Stream { return s.Sub(int(p)) }

// Sub is the i-th stream within s.
func (s Stream) Sub(i int) Stream { return Stream(kernel.Mix(s.bits(i))) }

// bits is the stream's i-th number.
func (s Stream) bits(i int) uint64 { return kernel.NumberAt(uint64(s), i) }

// Uniform is the stream's i-th number, strictly between 0 and 1 so that every
// quantile of it is finite.
func (s Stream) Uniform(i int) float64 { return uniform(s.bits(i)) }

// uniform is (k + ½)/2⁵², for k the top 52 bits: as a mantissa they make 1 + k/2⁵².
func uniform(bits uint64) float64 { return math.Float64frombits(one|bits>>12) - (1 - 0x1p-53) }

const one = 0x3ff << 52 // the bits of 1.0

// Permute fills order with 0, 1, 2, … in a random order.
func (s Stream) Permute(order []int32) {
	state, count := uint64(s), 0.0
	for i := range order {
		state, count = state+kernel.Golden, count+1
		j := int(uniform(kernel.Mix(state)) * count) // s.Uniform(i) × (i + 1)
		order[i], order[j] = order[j], int32(i)
	}
}
