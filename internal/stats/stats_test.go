package stats

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"
	"pgregory.net/rapid"
)

// The expected values are gonum's two-pass ones.
func TestMergedMomentsEqualThoseOfTheWholeSample(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		rows := rapid.SliceOfN(rapid.SliceOfN(rapid.Float64Range(-100, 100), 3, 3), 2, 40).Draw(t, "rows")
		whole, part := New(3, 2), New(3, 2)
		var columns [3][]float64
		for _, row := range rows {
			for i, x := range row {
				columns[i] = append(columns[i], x)
			}
			if part.Add(row); rapid.Bool().Draw(t, "cut") {
				whole.Merge(part)
				part = New(3, 2)
			}
		}
		whole.Merge(part)
		check := func(what string, got, want float64) {
			if !(math.Abs(got-want) < 1e-8) {
				t.Fatalf("%s is %v, want %v", what, got, want)
			}
		}
		for i, column := range columns {
			check("mean", whole.Means[i], stat.Mean(column, nil))
			check("variance", whole.Variance(i), stat.Variance(column, nil))
		}
		check("covariance", whole.covariance(0, 1), stat.Covariance(columns[0], columns[1], nil))
	})
}

func TestIntervalsByHand(t *testing.T) {
	m := New(2, 2)
	for _, row := range [][]float64{{10, 13}, {20, 21}, {30, 38}} {
		m.Add(row)
	}
	se := 4.302652729696142 / math.Sqrt(3) // t with 2 degrees of freedom, from SciPy
	for name, c := range map[string]struct{ got, want Estimate }{
		"mean":       {m.Mean(0), Estimate{20, 10 * se}},
		"difference": {m.Sum(Term{1, 1}, Term{0, -1}), Estimate{4, math.Sqrt(13) * se}}, // 3, 1, 8
		"ratio":      {m.Ratio(0, Term{1, 1}), Estimate{1.2, math.Sqrt(7) * se / 20}},   // residuals 1, -3, 2
	} {
		if !(math.Abs(c.got.Mean-c.want.Mean)+math.Abs(c.got.HalfWidth-c.want.HalfWidth) < 1e-8) {
			t.Errorf("%s: got %v, want %v", name, c.got, c.want)
		}
	}
}

func TestT95(t *testing.T) {
	// From SciPy's t.ppf(0.975, n-1).
	for n, want := range map[int]float64{2: 12.706205, 5: 2.776445, 500: 1.964729, 1e7: 1.959964, 1e9: 1.959964} {
		if got := t95(n); !(math.Abs(got-want) < 1e-5) {
			t.Errorf("t95(%d) = %v, want %v", n, got, want)
		}
	}
	if !math.IsNaN(t95(1)) {
		t.Error("one observation should give no interval")
	}
}

func gini(values []float64) float64 { return Gini(slices.Sorted(slices.Values(values))) }

// For 1 to n the coefficient is (n-1)/3n, and with one holder of all it is (n-1)/n.
func TestGiniAgainstClosedForms(t *testing.T) {
	for _, n := range []int{1, 2, 7, 40, 64, 65, 500} {
		ramp, one := make([]float64, n), make([]float64, n)
		for i := range ramp {
			ramp[i] = float64(n - i)
		}
		none := gini(one)
		one[0] = 7
		if want := float64(n-1) / float64(n); none != 0 || math.Abs(gini(ramp)-want/3)+math.Abs(gini(one)-want) > 1e-12 {
			t.Errorf("%d values: got %v, %v and %v", n, none, gini(ramp), gini(one))
		}
	}
}

func TestGiniAgainstEveryPair(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		values := append(rapid.SliceOfN(rapid.Float64Range(0, 100), 0, 90).Draw(t, "values"), 100)
		var gaps, total float64
		for _, x := range values {
			for _, y := range values {
				gaps, total = gaps+math.Abs(x-y), total+2*y
			}
		}
		if got := gini(values); math.Abs(got-gaps/total) > 1e-12 {
			t.Fatalf("got %v, want %v", got, gaps/total)
		}
	})
}
