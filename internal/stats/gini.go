package stats

import (
	"math"
	"slices"
)

// Gini is Σᵢ Σⱼ |xᵢ - xⱼ| / (2n·Σx) for values that are not negative: 0 if all
// are equal, and near 1 if one has everything. It may reorder them.
func Gini(values []float64) float64 {
	total := 0.0
	for _, x := range values {
		total += x
	}
	if total == 0 {
		return 0
	}
	return sumOfGaps(values) / (float64(len(values)) * total)
}

// sumOfGaps adds up the difference within each pair.
func sumOfGaps(values []float64) (sum float64) {
	const few = 100 // for so few, every pair is quicker than a sort
	if len(values) <= few {
		for i, x := range values {
			row := 0.0
			for _, y := range values[:i] {
				row += math.Abs(x - y)
			}
			sum += row
		}
		return sum
	}
	slices.Sort(values)
	for i := 1; i < len(values); i++ {
		sum += (values[i] - values[i-1]) * float64(i) * float64(len(values)-i)
	}
	return sum
}
