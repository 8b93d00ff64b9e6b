package stats

import "slices"

// Gini is Σᵢ Σⱼ |xᵢ - xⱼ| / (2n·Σx) for values from 0 to the given largest: 0 if
// all are equal, and near 1 if one has everything. It may reorder them.
func Gini(values []float64, largest float64) float64 {
	var room [few]float64
	switch {
	case largest == 0:
		return 0
	case len(values) <= few:
		values = sortFew(values, largest, &room)
	default:
		slices.Sort(values)
	}
	// The value of rank i is the larger in i pairs, and the smaller in n - 1 - i.
	var gaps, total float64
	n := float64(len(values))
	weight := 1 - n
	for _, x := range values {
		gaps, total, weight = gaps+weight*(x-values[0]), total+x, weight+2
	}
	return gaps / (n * total)
}

const few = 64

// sortFew sorts by counting, which leaves little for an insertion sort to mend.
func sortFew(values []float64, largest float64, room *[few]float64) []float64 {
	var next [few]uint8
	scale := (few - 1) / largest
	for _, x := range values {
		next[int(x*scale)&(few-1)]++
	}
	placed := uint8(0)
	for bucket := range next {
		next[bucket], placed = placed, placed+next[bucket]
	}
	for _, x := range values {
		place := &next[int(x*scale)&(few-1)]
		room[*place&(few-1)] = x
		*place++
	}
	sorted := room[:len(values)]
	for i := 1; i < len(sorted); i++ {
		for j := i; j > 0 && sorted[j] < sorted[j-1]; j-- {
			sorted[j], sorted[j-1] = sorted[j-1], sorted[j]
		}
	}
	return sorted
}
