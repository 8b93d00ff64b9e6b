package draw

import (
	"math"

	"gonum.org/v1/gonum/stat/distuv"
)

// A Dist turns a uniform number into a draw.
type Dist interface {
	Quantile(p float64) float64
}

// Fixed is the distribution of a constant.
type Fixed float64

// Quantile is the constant.
func (f Fixed) Quantile(float64) float64 { return float64(f) }

// Uniform is the uniform distribution on [Min, Max].
type Uniform struct{ Min, Max float64 }

// Quantile is the inverse of the distribution function.
func (u Uniform) Quantile(p float64) float64 { return min(u.Min+(u.Max-u.Min)*p, u.Max) }

// Scaled stretches a distribution on [0, 1] to [Min, Max].
type Scaled struct {
	Unit     Dist
	Min, Max float64
}

// Quantile is the inverse of the distribution function.
func (s Scaled) Quantile(p float64) float64 {
	return min(s.Min+(s.Max-s.Min)*s.Unit.Quantile(p), s.Max)
}

// A Continuous distribution can be truncated.
type Continuous interface {
	Dist
	CDF(x float64) float64
}

// Truncate conditions d on lying in [low, high]. It fails if so little of d
// lies there that rounding would decide the draws.
func Truncate(d Continuous, low, high float64) (Dist, bool) {
	const leastMass = 1e-9
	t := truncated{dist: d, low: low, high: high, below: d.CDF(low)}
	t.mass = d.CDF(high) - t.below
	return t, t.mass >= leastMass
}

type truncated struct {
	dist        Continuous
	low, high   float64
	below, mass float64
}

func (t truncated) Quantile(p float64) float64 {
	const almostOne = 1 - 0x1p-53
	return min(max(t.dist.Quantile(min(t.below+p*t.mass, almostOne)), t.low), t.high)
}

// LogNormal is the log-normal distribution whose values have this mean and
// standard deviation.
func LogNormal(mean, sd float64) Continuous {
	variance := math.Log1p(sd / mean * sd / mean)
	return distuv.LogNormal{Mu: math.Log(mean) - variance/2, Sigma: math.Sqrt(variance)}
}
