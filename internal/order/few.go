package order

import (
	"math"

	"github.com/desim/desim/internal/kernel"
)

// few reports whether a sorting network is quicker than counting.
func few(values []float64) bool { return kernel.Vectorised && len(values) <= kernel.Most }

func (s *Sorter) sortFew(values []float64) []Item {
	kernel.OrderRoughly(values, &s.rough)
	s.asListed(values, s.rough[:len(values)])
	mend(s.items)
	return s.items
}

// SortValues returns the values alone in rising order, which is quicker than Sort if they
// are few. It may reorder those given. The result is valid until the next call.
func (s *Sorter) SortValues(values []float64) []float64 {
	if !few(values) {
		for k, item := range s.Sort(values) {
			values[k] = item.Value
		}
		return values
	}
	sorted := s.values[:len(values)]
	kernel.OrderRoughly(values, &s.rough)
	last := math.Inf(-1)
	for k, i := range s.rough[:len(sorted)] {
		x := values[i]
		if x >= last {
			sorted[k], last = x, x
			continue
		}
		for ; k > 0 && x < sorted[k-1]; k-- {
			sorted[k] = sorted[k-1]
		}
		sorted[k] = x
	}
	return sorted
}
