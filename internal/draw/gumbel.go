package draw

import (
	"math"

	"gonum.org/v1/gonum/stat/distuv"
)

// Shock is the zero-mean Gumbel (maximum) distribution with this standard deviation.
func Shock(sd float64) distuv.GumbelRight {
	const eulerGamma = 0.5772156649015329
	scale := sd * math.Sqrt(6) / math.Pi
	return distuv.GumbelRight{Mu: -eulerGamma * scale, Beta: scale}
}

// GumbelQuantiles replaces each p by g.Quantile(p), to within rounding. Those
// two logarithms are the dearest part of the draws, and in bulk they overlap.
func GumbelQuantiles(g distuv.GumbelRight, ps []float64) {
	negatedLogs(ps)
	negatedLogs(ps)
	for i, x := range ps {
		ps[i] = g.Mu + g.Beta*x
	}
}

const logBits = 8

// logTable has, for each of the equal parts of [1, 2), the inverse and the logarithm of its middle.
var logTable = func() (table [1 << logBits]struct{ inverse, log float64 }) {
	for i := range table {
		middle := 1 + (float64(i)+0.5)/(1<<logBits)
		table[i].inverse, table[i].log = 1/middle, math.Log(middle)
	}
	return table
}()

// negatedLogs takes positive, normal numbers. With x = 2ᵉ·middle·(1 + r), r is
// so small that five terms of the series for ln(1 + r) are exact.
func negatedLogs(xs []float64) {
	const fraction, one = 1<<52 - 1, 1023 << 52
	for i, x := range xs {
		bits := math.Float64bits(x)
		part := &logTable[bits>>(52-logBits)%(1<<logBits)]
		r := math.Float64frombits(bits&fraction|one)*part.inverse - 1
		series := r + r*r*(-1.0/2+r*(1.0/3)+r*r*(-1.0/4+r*(1.0/5)))
		xs[i] = float64(1023-int64(bits>>52))*math.Ln2 - part.log - series
		if bits>>(52-logBits) == one>>(52-logBits)-1 { // just below 1 the terms cancel, and the next logarithm would show it
			xs[i] = -math.Log(x)
		}
	}
}
