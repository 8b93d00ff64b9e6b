package order

import "slices"

// A Ranker sorts whole numbers, such as places in a lottery. It keeps its memory
// between sorts, and the zero value is ready.
type Ranker struct {
	indexes []int32
	values  []float64
	sorter  Sorter
}

// Rank lists the indexes of the keys from the least key to the greatest, with
// equal ones in the order of their indexes. The result is valid until the next call.
func (r *Ranker) Rank(keys []int) []int32 {
	r.indexes = slices.Grow(r.indexes[:0], len(keys))[:len(keys)]
	if invert(keys, r.indexes) {
		return r.indexes
	}
	r.values = r.values[:0]
	for _, key := range keys {
		r.values = append(r.values, float64(key))
	}
	for k, item := range r.sorter.Sort(r.values) {
		r.indexes[k] = item.Index
	}
	return r.indexes
}

// invert reports whether the keys are a permutation of 0, 1, 2, …, whose inverse is their ranking.
func invert(keys []int, inverse []int32) bool {
	for i := range inverse {
		inverse[i] = -1
	}
	for i, key := range keys {
		if uint(key) >= uint(len(inverse)) || inverse[key] >= 0 {
			return false
		}
		inverse[key] = int32(i)
	}
	return true
}
