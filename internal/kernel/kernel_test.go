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
		numbers := rapid.SliceOfN(rapid.Uint64(), Most, Most).Draw(t, "numbers")
		location, scale := number.Draw(t, "location"), number.Draw(t, "scale")
		for n := range Most + 1 {
			got, want := slices.Clone(values), slices.Clone(values)
			left, wantLeft := SubtractQuantiles(got[:n], numbers, &curve, location, scale), subtractQuantiles(want[:n], numbers, &curve, location, scale)
			if left != wantLeft || !slices.EqualFunc(got, want, sameBits) {
				t.Fatalf("%d values: got %v, leaving %b; want %v, leaving %b", n, got, left, want, wantLeft)
			}
		}
	})
}

func TestRoundAndLowerIsItsPlainGo(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		count, stride := rapid.IntRange(1, 13).Draw(t, "count"), rapid.IntRange(1, 4).Draw(t, "stride")
		number := rapid.OneOf(rapid.Float64Range(-Largest, Largest), rapid.SampledFrom([]float64{-Largest, Largest, 0.5 / Units, -1.5 / Units, math.Inf(1)}))
		column := rapid.SliceOfN(number, (count-1)*stride+1, (count-1)*stride+1).Draw(t, "column")
		if rapid.Bool().Draw(t, "out of range") {
			column[rapid.IntRange(0, count-1).Draw(t, "at")*stride] = rapid.SampledFrom([]float64{math.NaN(), math.Inf(-1), Largest + 1, -Largest - 1}).Draw(t, "bad")
		}
		price, least := rapid.Int64Range(-1<<53, 1<<53).Draw(t, "price"), rapid.SliceOfN(rapid.Int64Range(-1<<53, Infinite/4), count, count).Draw(t, "least")
		rounded, wantRounded, wantLeast := make([]int64, count), make([]int64, count), slices.Clone(least)
		ok, wantOK := RoundAndLower(rounded, column, stride, price, least), roundAndLower(wantRounded, column, stride, price, wantLeast)
		if ok != wantOK || ok && (!slices.Equal(rounded, wantRounded) || !slices.Equal(least, wantLeast)) {
			t.Fatalf("got %v, %v and %v; want %v, %v and %v", ok, rounded, least, wantOK, wantRounded, wantLeast)
		}
	})
}

func TestSplitMixIsItsPlainGo(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		places := rapid.SliceOfN(rapid.Int32Range(0, math.MaxInt32-1), 1, 13).Draw(t, "places")
		stride, seed := rapid.IntRange(1, 4).Draw(t, "stride"), rapid.Uint64().Draw(t, "seed")
		got := make([]uint64, (len(places)-1)*stride+1)
		want := slices.Clone(got)
		SplitMix(got, stride, seed, places)
		if splitMix(want, stride, seed, places); !slices.Equal(got, want) {
			t.Fatalf("got %x, want %x", got, want)
		}
	})
}
