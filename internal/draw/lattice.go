package draw

import (
	"math"
	"sync"
)

// A Lattice balances sets of replications, from -First down, which only a game's search plays. Each is
// distributed as any other replication is, and sets are independent. But within a set the news and
// the order of ties are spread evenly, so its mean is sharper than that of independent ones.
type Lattice struct {
	First     int
	Size      int // of a set; a prime
	generator func() []int
}

// Lattices are by rising size. A larger one is sharper, but gives fewer sets to judge the noise by.
var Lattices = [...]*Lattice{newLattice(1<<30, 127), newLattice(3<<29, 1021)}

func newLattice(first, size int) *Lattice {
	return &Lattice{first, size, sync.OnceValue(func() []int { return latticeGenerator(size) })}
}

// balanced gives a replication's lattice, or nil, and its place in its set.
func balanced(replication int) (in *Lattice, place int) {
	for _, l := range Lattices {
		if -replication >= l.First {
			in, place = l, (-replication-l.First)%l.Size
		}
	}
	return in, place
}

// move takes a uniform number to a point's coordinate in a rank-1 lattice, which that number
// shifts (Cranley and Patterson, 1976). Folding it (Hickernell, 2002) suits functions that are not periodic.
func (l *Lattice) move(shift float64, point, dimension int) float64 {
	generator := l.generator()
	x := shift + float64(point*generator[dimension%len(generator)]%l.Size)/float64(l.Size)
	if x >= 1 {
		x--
	}
	return min(max(1-math.Abs(2*x-1), 0x1p-53), 1-0x1p-53)
}

// latticeGenerator is built component by component (Sloan and Reztsov, 2002): each
// is the one that, with those before it, gives the least worst-case error.
func latticeGenerator(size int) []int {
	generator, products, factors := make([]int, 16), make([]float64, size), make([]float64, size)
	for k := range products {
		const weight = 2
		x := float64(k) / float64(size)
		products[k], factors[k] = 1, 1+weight*(x*x-x+1.0/6)
	}
	factor := func(k, z int) float64 { return factors[k*z%size] }
	for d := range generator {
		least := math.Inf(1)
		for z := 1; z <= size/2; z++ {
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
	return generator
}
