package order

import "slices"

// A Ranker ranks whole numbers, such as places in a lottery. It keeps its memory
// between calls, and the zero value is ready.
type Ranker struct {
	seen   []bool
	values []float64
	sorter Sorter
}

// Rank replaces each key by its rank from 0, with equal ones in the order of
// their indexes, and returns them.
func (r *Ranker) Rank(keys []int) []int {
	if r.areRanks(keys) {
		return keys
	}
	r.values = r.values[:0]
	for _, key := range keys {
		r.values = append(r.values, float64(key))
	}
	for rank, item := range r.sorter.Sort(r.values) {
		keys[item.Index] = rank
	}
	return keys
}

// areRanks reports whether the keys are 0, 1, 2, … in some order.
func (r *Ranker) areRanks(keys []int) bool {
	seen := slices.Grow(r.seen[:0], len(keys))[:len(keys)]
	r.seen = seen
	clear(seen)
	for _, key := range keys {
		if uint(key) >= uint(len(seen)) || seen[key] {
			return false
		}
		seen[key] = true
	}
	return true
}
