package crossing_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/desim/desim/internal/crossing"
)

// Each curve is a closed form that crosses 0 where d, the distance past the true place, is 0.
var curves = map[string]func(d float64) float64{
	"straight":         func(d float64) float64 { return d },
	"convex":           func(d float64) float64 { return math.Expm1(8*d) / 8 },
	"concave":          func(d float64) float64 { return -math.Expm1(-8*d) / 8 },
	"kink at the root": func(d float64) float64 { return max(d/10, 3*d) },
	"kink beside it":   func(d float64) float64 { return d/5 + 4*max(d-0.03, 0) },
	"flat":             func(d float64) float64 { return 4 * d * d * d },
	"plateaus":         func(d float64) float64 { return math.Tanh(40*d) / 5 },
	"jump":             func(d float64) float64 { return math.Copysign(0.1, d) + 0.05 },
}

// trial sweeps a curve from 0 to 1. A share of the noise's variance is the same everywhere, as with shared draws.
func trial(random *rand.Rand, curve func(float64) float64, truth, noise, shared float64, steps int) (swept, narrowed crossing.Bracket, measured int) {
	common := random.NormFloat64()
	measure := func(x float64) (crossing.Gap, error) {
		measured++
		chance := math.Sqrt(shared)*common + math.Sqrt(1-shared)*random.NormFloat64()
		return crossing.Gap{X: x, Mean: curve(x-truth) + noise*chance, Margin: 1.959964 * noise}, nil
	}
	gaps := make([]crossing.Gap, steps+1)
	for k := range gaps {
		gaps[k], _ = measure(float64(k) / float64(steps))
	}
	measured = 0
	below := -1
	for k, g := range gaps {
		if g.Mean < -g.Margin {
			below = k
		} else if g.Mean > g.Margin && below >= 0 {
			swept = crossing.Around(gaps, below, k)
			narrowed, _ = swept.Narrow(gaps, measure)
			break
		}
	}
	return swept, narrowed, measured
}

func TestIntervalsHoldTheTruePlace(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for name, curve := range curves {
		worst := 1.0
		for _, steps := range []int{1, 4, 20} {
			for _, noise := range []float64{0, 0.001, 0.01} {
				for _, shared := range []float64{0.5, 0.9, 1} {
					var found float64
					var held [2]float64
					for range 500 {
						truth := 0.2 + 0.6*random.Float64()
						swept, narrowed, _ := trial(random, curve, truth, noise, shared, steps)
						if swept == nil {
							continue
						}
						found++
						for i, b := range []crossing.Bracket{swept, narrowed} {
							low, high := b.Ends()
							if at := b.Place(); at < low || at > high {
								t.Fatalf("%s: %v is outside %v", name, at, b)
							}
							if low <= truth && truth <= high {
								held[i]++
							}
						}
					}
					coverage := min(held[0], held[1]) / found
					if worst = min(worst, coverage); !(coverage >= 0.93) {
						t.Errorf("%s, %d steps, noise %v, %v shared: %v of %v hold it", name, steps, noise, shared, held, found)
					}
				}
			}
		}
		t.Logf("%s: at least %.3f", name, worst)
	}
}

// Had the slope of 1 been known, the interval would be ± 1.96 times the noise.
func TestASmoothCurveIsNarrowedInAFewMeasurements(t *testing.T) {
	const noise, trials = 0.002, 200
	random := rand.New(rand.NewPCG(3, 4))
	for name, most := range map[string]float64{"straight": 2, "convex": 5, "concave": 5} {
		var width, measurements float64
		for range trials {
			_, narrowed, measured := trial(random, curves[name], 0.2+0.6*random.Float64(), noise, 1, 5)
			low, high := narrowed.Ends()
			width, measurements = width+(high-low)/(2*1.96*noise)/trials, measurements+float64(measured)
		}
		if width > 2 || measurements/trials > most {
			t.Errorf("%s: %.2f times the ideal width, in %.1f measurements", name, width, measurements/trials)
		}
	}
}
