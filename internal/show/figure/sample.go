package figure

import (
	"math"

	"github.com/desim/desim/internal/show/chart"
	"github.com/desim/desim/results"
)

var missing = results.Estimate{Mean: math.NaN()}

func sampleOf(at float64, e results.Estimate) chart.Sample {
	s := chart.Sample{At: at, Mean: e.Mean}
	if e.CI95 != nil && chart.Finite(*e.CI95) {
		s.CI95 = *e.CI95
	}
	return s
}

// policySample is a measure of the named policy at a point.
func policySample(at float64, e results.Estimate, p *results.Point, policy string) chart.Sample {
	s := sampleOf(at, e)
	s.Crossed = chart.Finite(s.Mean) && unconverged(gameOf(p, policy))
	return s
}
