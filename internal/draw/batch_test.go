package draw

import (
	"testing"

	"pgregory.net/rapid"
)

// The expected draws are each distribution's quantile, taken one by one.
func TestABatchDrawsAsEachSubjectWould(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		dists := rapid.SliceOfN(rapid.SampledFrom([]Dist{Fixed(1), Fixed(2), Uniform{0, 9}, Uniform{1, 9}, LogNormal(2, 1)}), 0, 3).Draw(t, "dists")
		places := []int32{7, 2, 7}[:len(dists)]
		batch := NewBatch(places, func(i int) Dist { return dists[i] })
		for _, stream := range []Stream{1, 2} {
			for i, got := range batch.Draw(stream) {
				if want := dists[i].Quantile(stream.Uniform(int(places[i]))); got != want {
					t.Fatalf("subject %d: got %v, want %v", i, got, want)
				}
			}
		}
	})
}
