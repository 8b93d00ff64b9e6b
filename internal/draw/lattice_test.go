package draw

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/stat"
)

// The least of two independent normals of variance v has mean -√(v/π), and variance v(1 - 1/π).
func TestBalancedSetsKeepTheMeanAndCutTheNoise(t *testing.T) {
	const sets = 60
	for name, path := range map[string]func(*News) float64{
		"own":     func(n *News) float64 { end, bridge := n.Own(7); return (end + bridge) / 2 },
		"weather": func(n *News) float64 { return n.Weather(0.5) },
	} {
		for _, l := range Lattices {
			means, routes := make([]float64, sets), make([]News, 2)
			for k := range sets * l.Size {
				NewsOf(1, -l.First-k, routes)
				means[k/l.Size] += min(path(&routes[0]), path(&routes[1])) / float64(l.Size)
			}
			mean, variance := stat.MeanVariance(means, nil)
			plain := 0.5 * (1 - 1/math.Pi) / float64(l.Size)
			if math.Abs(mean+math.Sqrt(0.5/math.Pi)) > 4*math.Sqrt(variance/sets) || variance > plain/4 {
				t.Errorf("%s, sets of %d: the mean is %v, and the variance %v of the plain one", name, l.Size, mean, variance/plain)
			}
		}
	}
}
