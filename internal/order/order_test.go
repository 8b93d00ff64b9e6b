package order

import (
	"cmp"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"
)

func same(a, b Item) bool { return a.Value == b.Value && a.Index == b.Index }

// The expected order is the standard library's stable sort.
func TestSortIsStableAtAnySpread(t *testing.T) {
	var s Sorter
	rapid.Check(t, func(t *rapid.T) {
		value := rapid.SampledFrom([]*rapid.Generator[float64]{
			rapid.Float64(), rapid.Float64Range(0, 60), rapid.Float64Range(0, 1e-320), rapid.Just(7.0),
			rapid.SampledFrom([]float64{0, 59.8, 59.9, 60}),
			rapid.SampledFrom([]float64{math.Inf(-1), -1, 0, 0.1, 0.3, math.MaxFloat64, math.Inf(1)}),
		}).Draw(t, "spread")
		size := rapid.SampledFrom([]int{0, 1, 2, 9, 64, 65, 150}).Draw(t, "size")
		values := rapid.SliceOfN(value, size, size).Draw(t, "values")
		var want []Item
		var ties []int32
		for i, x := range values {
			want, ties = append(want, Item{Value: x, Index: int32(i)}), append(ties, int32(i))
		}
		byValue := func(a, b Item) int { return cmp.Compare(a.Value, b.Value) }
		slices.SortStableFunc(want, byValue)
		if got := s.Sort(values); !slices.EqualFunc(got, want, same) {
			t.Fatalf("got %v, want %v", got, want)
		}
		if sorted := s.SortValues(slices.Clone(values)); !slices.Equal(sorted, slices.Sorted(slices.Values(values))) {
			t.Fatalf("got the values %v, want those of %v", sorted, want)
		}
		if size == 0 {
			return
		}
		slices.Reverse(ties)
		slices.Reverse(want)
		slices.SortStableFunc(want, byValue)
		got := s.SortWithin(values, listedTies(ties), min(want[0].Value, 0), max(want[size-1].Value, 60))
		if !slices.EqualFunc(got, want, same) {
			t.Fatalf("got %v, want %v", got, want)
		}
	})
}

// The expected rank counts the keys that come before.
func TestRank(t *testing.T) {
	var r Ranker
	rapid.Check(t, func(t *rapid.T) {
		keys := rapid.OneOf(rapid.Permutation([]int{0, 1, 2, 3, 4}), rapid.SliceOfN(rapid.IntRange(-1, 9), 0, 12)).Draw(t, "keys")
		want := make([]int, len(keys))
		for i, key := range keys {
			for j, other := range keys {
				if other < key || other == key && j < i {
					want[i]++
				}
			}
		}
		if got := r.Rank(keys); !slices.Equal(got, want) {
			t.Fatalf("got %v, want %v", got, want)
		}
	})
}

func TestNaNIsNoPanic(t *testing.T) {
	if got := new(Sorter).Sort([]float64{3, math.NaN(), 1}); len(got) != 3 {
		t.Errorf("got %v", got)
	}
}

// listedTies claims not to be made, so that the sorter must find any tie for itself.
type listedTies []int32

func (t listedTies) Order() []int32 { return t }
func (listedTies) Made() bool       { return false }

func TestKeysAreInTheOrderOfTheirFloats(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		number := rapid.OneOf(rapid.Float64(), rapid.SampledFrom([]float64{math.Inf(-1), 0, math.Inf(1)}))
		a, b := number.Draw(t, "a"), number.Draw(t, "b")
		if got := max(KeyOf(a), KeyOf(b)).Value(); got != max(a, b) {
			t.Fatalf("the greater of %v and %v is not %v", a, b, got)
		}
	})
}
