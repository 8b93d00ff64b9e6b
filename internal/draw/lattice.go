package draw

import (
	"math"
	"sync"
)

// Replications from -FirstBalanced down, which only a game's search plays, come in sets of SetSize.
// Each is distributed as any other replication is, and sets are independent. But within a set the
// news and the order of ties are balanced, so its mean is sharper than that of independent ones.
const (
	FirstBalanced = 1 << 30
	SetSize       = 127 // a prime
)

// balanced gives the root stream of a replication's set, and its place in that; or its own root and -1.
func balanced(seed int64, replication int) (root Stream, place int) {
	if replication > -FirstBalanced {
		return Replication(seed, replication), -1
	}
	place = (-replication - FirstBalanced) % SetSize
	return Replication(seed, replication+place), place
}

// PermuteTies fills order with 0, 1, 2, … in the order that settles a replication's ties.
// In a balanced set, every other order is the reverse of the one before.
func PermuteTies(seed int64, replication int, order []int32) {
	if _, place := balanced(seed, replication); place%2 != 1 {
		Replication(seed, replication).For(Tie).Permute(order)
		return
	}
	Replication(seed, replication+1).For(Tie).Permute(order)
	for i, j := 0, len(order)-1; i < j; i, j = i+1, j-1 {
		order[i], order[j] = order[j], order[i]
	}
}

// onLattice moves a uniform number to a point's coordinate in a rank-1 lattice, which that number
// shifts (Cranley and Patterson, 1976). Folding it (Hickernell, 2002) suits functions that are not periodic.
func onLattice(shift float64, point, dimension int) float64 {
	generator := latticeGenerator()
	x := shift + float64(point*generator[dimension%len(generator)]%SetSize)/SetSize
	if x >= 1 {
		x--
	}
	return min(max(1-math.Abs(2*x-1), 0x1p-53), 1-0x1p-53)
}

// latticeGenerator is built component by component (Sloan and Reztsov, 2002): each
// is the one that, with those before it, gives the least worst-case error.
var latticeGenerator = sync.OnceValue(func() *[32]int {
	var generator [32]int
	var products [SetSize]float64
	for k := range products {
		products[k] = 1
	}
	factor := func(k, z int) float64 {
		const weight = 2
		x := float64(k*z%SetSize) / SetSize
		return 1 + weight*(x*x-x+1.0/6)
	}
	for d := range generator {
		least := math.Inf(1)
		for z := 1; z <= SetSize/2; z++ {
			total := 0.0
			for k, product := range products {
				total += product * factor(k, z)
			}
			if total < least*(1-1e-9) { // so that rounding settles no tie
				least, generator[d] = total, z
			}
		}
		for k := range products {
			products[k] *= factor(k, generator[d])
		}
	}
	return &generator
})
