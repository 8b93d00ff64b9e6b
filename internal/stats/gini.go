package stats

import "slices"

// Gini measures inequality. The zero value is ready, and keeps its memory between calls.
type Gini struct {
	units []int64
}

// Of is Σᵢ Σⱼ |xᵢ - xⱼ| / (2n·Σx) for values from 0 to the given largest: 0 if
// all are equal, and near 1 if one has everything. It may reorder them.
func (g *Gini) Of(values []float64, largest float64) float64 {
	const few = 128 // for so few, every pair is quicker than a sort
	n := len(values)
	switch {
	case largest == 0:
		return 0
	case n <= few:
		return g.ofFew(values, largest)
	}
	slices.Sort(values)
	gaps, total := 0.0, values[0]
	for i := 1; i < n; i++ {
		gaps, total = gaps+(values[i]-values[i-1])*float64(i)*float64(n-i), total+values[i]
	}
	return gaps / (float64(n) * total)
}

// ofFew uses |x - y| = 2·max(x, y) - x - y, in integers, whose max takes no branch.
func (g *Gini) ofFew(values []float64, largest float64) float64 {
	scale := (1 << 48) / largest
	units := g.units[:0]
	var total, maxima int64
	for _, x := range values {
		units = append(units, int64(x*scale))
		total += int64(x * scale)
	}
	g.units = units
	for ; len(units) >= 4; units = units[4:] {
		a, b, c, d := units[0], units[1], units[2], units[3]
		maxima += max(a, b) + max(a, c) + max(a, d) + max(b, c) + max(b, d) + max(c, d)
		for _, y := range units[4:] {
			maxima += max(a, y) + max(b, y) + (max(c, y) + max(d, y))
		}
	}
	for i, x := range units {
		for _, y := range units[:i] {
			maxima += max(x, y)
		}
	}
	n := int64(len(values))
	return float64(2*maxima-(n-1)*total) / float64(n*total)
}
