package stats

// Gini is Σᵢ Σⱼ |xᵢ - xⱼ| / (2n·Σx) for values that are not negative, in rising
// order: 0 if all are equal, and near 1 if one has everything.
func Gini(sorted []float64) float64 {
	if sorted[len(sorted)-1] == 0 {
		return 0
	}
	// The value of rank i is the larger in i pairs, and the smaller in n - 1 - i.
	var gaps, total float64
	n, least := float64(len(sorted)), sorted[0]
	weight := 1 - n
	for _, x := range sorted {
		gaps, total, weight = gaps+weight*(x-least), total+x, weight+2
	}
	return gaps / (n * total)
}
