package draw

import (
	"slices"
	"testing"
)

// The expected order is Fisher and Yates's shuffle, written out on the stream's uniforms.
func TestTiesAreDrawnWhenAskedFor(t *testing.T) {
	shuffle := func(replication int) []int32 {
		order := make([]int32, 50)
		for i := range order {
			j := int(Replication(7, replication).For(Tie).Uniform(i) * float64(i+1))
			order[i], order[j] = order[j], int32(i)
		}
		return order
	}
	first := -Lattices[0].First
	reversed := shuffle(first)
	slices.Reverse(reversed)
	var ties Ties
	for replication, want := range map[int][]int32{1: shuffle(1), 2: shuffle(2), first: shuffle(first), first - 1: reversed} {
		if ties.Reset(7, replication, 50); ties.Made() {
			t.Errorf("replication %d: the order was drawn unasked", replication)
		}
		if got := ties.Order(); !slices.Equal(got, want) || !ties.Made() {
			t.Errorf("replication %d: got %v, want %v", replication, got, want)
		}
	}
}
