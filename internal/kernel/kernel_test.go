package kernel

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"
)

func sameBits(a, b float64) bool { return math.Float64bits(a) == math.Float64bits(b) }

// The expected values of these tests are those of the plain Go, which the packages that
// call it test against the standard library and Gonum.

func TestOrderRoughlyIsItsPlainGo(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		value := rapid.SampledFrom([]*rapid.Generator[float64]{
			rapid.Float64(), rapid.Float64Range(0, 60), rapid.Float64Range(1e6, 1e6+30),
			rapid.SampledFrom([]float64{math.Inf(-1), -1, math.Copysign(0, -1), 0, 1e-320, 0.3, math.MaxFloat64, math.Inf(1), math.NaN()}),
		}).Draw(t, "spread")
		values := rapid.SliceOfN(value, Most, Most).Draw(t, "values")
		for n := range Most + 1 {
			var got, want [Most]int32
			OrderRoughly(values[:n], &got)
			if orderRoughly(values[:n], &want); !slices.Equal(got[:n], want[:n]) {
				t.Fatalf("%d values: got %v, want %v", n, got[:n], want[:n])
			}
		}
	})
}

func TestSubtractQuantilesIsItsPlainGo(t *testing.T) {
	var curve Curve
	for part := range curve {
		for i := range curve[part] {
			if curve[part][i] = math.Sin(float64(7*part + i)); part%5 == 0 {
				curve[part][i] = math.NaN()
			}
		}
	}
	rapid.Check(t, func(t *rapid.T) {
		number := rapid.Float64Range(-100, 100)
		values := rapid.SliceOfN(rapid.OneOf(number, rapid.SampledFrom([]float64{math.Inf(1), math.Copysign(0, -1)})), Most, Most).Draw(t, "values")
		states := rapid.SliceOfN(rapid.Uint64(), Most, Most).Draw(t, "states")
		location, scale := number.Draw(t, "location"), number.Draw(t, "scale")
		for n := range Most + 1 {
			got, want := slices.Clone(values), slices.Clone(values)
			left, wantLeft := SubtractQuantiles(got[:n], states, &curve, location, scale), subtractQuantiles(want[:n], states, &curve, location, scale)
			if left != wantLeft || !slices.EqualFunc(got, want, sameBits) {
				t.Fatalf("%d values: got %v, leaving %b; want %v, leaving %b", n, got, left, want, wantLeft)
			}
		}
	})
}
