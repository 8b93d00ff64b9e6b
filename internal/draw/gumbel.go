package draw

import (
	"math"
	"math/bits"
	"slices"
	"sync"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/desim/desim/internal/kernel"
)

// Shock is the zero-mean Gumbel (maximum) distribution with this standard deviation.
func Shock(sd float64) distuv.GumbelRight {
	const eulerGamma = 0.5772156649015329
	scale := sd * math.Sqrt(6) / math.Pi
	return distuv.GumbelRight{Mu: -eulerGamma * scale, Beta: scale}
}

// SubtractGumbels takes g.Quantile(s.Sub(column).Uniform(rows[i])) from each
// column of row i of a table, to within 1e-11 of the scale. It takes up to 64 columns.
//
// The quantile's two logarithms would be the dearest part of a replication, so
// away from the tails it is read from polynomials.
func (s Stream) SubtractGumbels(g distuv.GumbelRight, rows []int32, table []float64, columns int) {
	var numbers [kernel.Most]uint64
	for some := range slices.Chunk(rows, kernel.Most/columns) {
		values := table[:len(some)*columns]
		for column := range columns {
			kernel.SplitMix(numbers[column:], columns, uint64(s.Sub(column)), some)
		}
		tails := kernel.SubtractQuantiles(values, numbers[:], gumbelCurve(), g.Mu, g.Beta)
		subtractTails(g, values, &numbers, tails)
		table = table[len(values):]
	}
}

// subtractTails does the values that have a bit. It takes two passes, so that their logarithms overlap.
func subtractTails(g distuv.GumbelRight, values []float64, numbers *[kernel.Most]uint64, tails uint64) {
	for set := tails; set != 0; set &= set - 1 {
		number := &numbers[bits.TrailingZeros64(set)]
		*number = math.Float64bits(-math.Log(uniform(*number)))
	}
	for set := tails; set != 0; set &= set - 1 {
		i := bits.TrailingZeros64(set)
		values[i] -= g.Mu - g.Beta*math.Log(math.Float64frombits(numbers[i]))
	}
}

var gumbelCurve = sync.OnceValue(func() *kernel.Curve {
	const tail = 16 // the parts at each end that bend too much for a polynomial
	var curve kernel.Curve
	for part := range curve {
		curve[part] = interpolate(func(t float64) float64 {
			if part < tail || part >= kernel.Parts-tail {
				return math.NaN()
			}
			return distuv.GumbelRight{Beta: 1}.Quantile((float64(part) + t) / kernel.Parts)
		})
	}
	return &curve
})

// interpolate fits f on [0, 1] at Chebyshev's nodes, by Newton's divided differences.
func interpolate(f func(float64) float64) kernel.Polynomial {
	var nodes, c kernel.Polynomial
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
