package draw

import (
	"math"
	"sync"

	"gonum.org/v1/gonum/stat/distuv"
)

// Shock is the zero-mean Gumbel (maximum) distribution with this standard deviation.
func Shock(sd float64) distuv.GumbelRight {
	const eulerGamma = 0.5772156649015329
	scale := sd * math.Sqrt(6) / math.Pi
	return distuv.GumbelRight{Mu: -eulerGamma * scale, Beta: scale}
}

// GumbelQuantiles replaces each p by g.Quantile(p), to within 1e-11 of the scale.
// Its two logarithms would be the dearest part of a replication, so away from
// the tails it is read from a table of polynomials.
func GumbelQuantiles(g distuv.GumbelRight, ps []float64) {
	table := gumbelTable()
	for i, p := range ps {
		part := int(p * parts)
		if uint(part-tail) >= uint(len(table)) {
			ps[i] = g.Quantile(p)
			continue
		}
		c, t := &table[part-tail], p*parts-float64(part)
		ps[i] = g.Mu + g.Beta*(c[0]+t*(c[1]+t*(c[2]+t*(c[3]+t*(c[4]+t*c[5])))))
	}
}

const (
	parts = 512 // of (0, 1)
	tail  = 16  // the parts at each end that bend too much for a polynomial
)

// A polynomial is its coefficients, from the constant up.
type polynomial [6]float64

var gumbelTable = sync.OnceValue(func() *[parts - 2*tail]polynomial {
	var table [parts - 2*tail]polynomial
	for i := range table {
		table[i] = interpolate(func(t float64) float64 {
			return distuv.GumbelRight{Beta: 1}.Quantile((float64(tail+i) + t) / parts)
		})
	}
	return &table
})

// interpolate fits f on [0, 1] at Chebyshev's nodes, by Newton's divided differences.
func interpolate(f func(float64) float64) polynomial {
	var nodes, c polynomial
	const n = len(c)
	for i := range nodes {
		nodes[i] = (1 - math.Cos((float64(i)+0.5)*math.Pi/float64(n))) / 2
		c[i] = f(nodes[i])
	}
	for order := 1; order < n; order++ {
		for i := n - 1; i >= order; i-- {
			c[i] = (c[i] - c[i-1]) / (nodes[i] - nodes[i-order])
		}
	}
	for k := n - 2; k >= 0; k-- { // from Newton's form to powers of t
		for i := k; i < n-1; i++ {
			c[i] -= nodes[k] * c[i+1]
		}
	}
	return c
}
