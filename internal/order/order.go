// Package order sorts numbers that are spread over a range, as times are, in
// linear time: by counting, which leaves little for an insertion sort to mend, or
// if they are few, by a sorting network.
package order

import (
	"cmp"
	"math"
	"slices"

	"github.com/desim/desim/internal/kernel"
)

// An Item is one of the values sorted.
type Item struct {
	Value float64
	Index int32
	turn  int32 // scratch for sortCrowd
}

// A Sorter keeps its memory between sorts. The zero value is ready.
type Sorter struct {
	items   []Item
	buckets []int32
	indexes []int32 // 0, 1, 2, …
	rough   [kernel.Most]int32
	values  [kernel.Most]float64
}

// Sort returns the values in rising order, with equal ones in the order of their
// indexes. The result is valid until the next call.
func (s *Sorter) Sort(values []float64) []Item {
	if len(values) == 0 {
		return nil
	}
	if s.rising(values) {
		return s.items
	}
	if few(values) {
		return s.sortFew(values)
	}
	low, high := extremes(values)
	return s.sort(values, s.inTurn(len(values)), low, high)
}

// Ties is an order of indexes that may be dear to make.
type Ties interface {
	Order() []int32
	Made() bool
}

// SortWithin is Sort for values from low to high, with equal ones in the order of the ties.
// It has that order made only if some are equal.
func (s *Sorter) SortWithin(values []float64, ties Ties, low, high float64) []Item {
	if !ties.Made() {
		if sorted := s.Sort(values); distinct(sorted) {
			return sorted
		}
	}
	return s.sort(values, ties.Order(), low, high)
}

func distinct(sorted []Item) bool {
	last := math.Inf(-1)
	for i := range sorted {
		if !(sorted[i].Value > last) {
			return false
		}
		last = sorted[i].Value
	}
	return true
}

func (s *Sorter) inTurn(n int) []int32 {
	if n > len(s.indexes) {
		s.indexes = make([]int32, n+n/8)
		for i := range s.indexes {
			s.indexes[i] = int32(i)
		}
	}
	return s.indexes[:n]
}

func extremes(values []float64) (low, high float64) {
	least, most := Key(math.MaxInt64), Key(math.MinInt64)
	for _, x := range values {
		least, most = min(least, KeyOf(x)), max(most, KeyOf(x))
	}
	return least.Value(), most.Value()
}

// rising lists the values for as long as they are in order, and reports whether all are.
func (s *Sorter) rising(values []float64) bool {
	s.items = slices.Grow(s.items[:0], len(values))[:len(values)]
	items, last := s.items[:len(values)], values[0]
	for i, x := range values {
		if !(x >= last) {
			return false
		}
		items[i].Value, items[i].Index, last = x, int32(i), x
	}
	return true
}

func (s *Sorter) asListed(values []float64, indexes []int32) {
	items := slices.Grow(s.items[:0], len(indexes))[:len(indexes)]
	for k, i := range indexes {
		items[k].Value, items[k].Index = values[i], i
	}
	s.items = items
}

// sort leaves equal values in the order in which ties lists their indexes.
func (s *Sorter) sort(values []float64, ties []int32, low, high float64) []Item {
	if scale := float64(len(values)-1) / (high - low); scale > 0 && scale <= math.MaxFloat64 {
		s.count(values, ties, low, scale)
	} else { // one value, or not all finite
		s.asListed(values, ties)
	}
	mend(s.items)
	return s.items
}

// count sorts into as many equal buckets as there are values.
func (s *Sorter) count(values []float64, ties []int32, low, scale float64) {
	s.items = slices.Grow(s.items[:0], len(values))[:len(values)]
	s.buckets = slices.Grow(s.buckets[:0], len(values))[:len(values)]
	items, buckets := s.items, s.buckets
	clear(buckets)
	for _, x := range values {
		buckets[int((x-low)*scale)]++
	}
	var placed int32
	for b, count := range buckets {
		buckets[b], placed = placed, placed+count
	}
	for _, i := range ties {
		x := values[i]
		next := &buckets[int((x-low)*scale)]
		items[*next].Value, items[*next].Index = x, i
		*next++
	}
}

// mend is a stable insertion sort, which gives way to a general one if the values bunch together.
func mend(items []Item) {
	const crowded = 16 // moves for each value
	for i, moves := 1, 0; i < len(items); i++ {
		if items[i].Value >= items[i-1].Value {
			continue
		}
		next, j := items[i], i
		for ; j > 0 && next.Value < items[j-1].Value; j-- {
			items[j] = items[j-1]
		}
		items[j] = next
		if moves += i - j; moves > crowded*len(items) {
			sortCrowd(items)
			return
		}
	}
}

// sortCrowd is a stable sort in n·log n steps, where the library's takes n·log² n.
func sortCrowd(items []Item) {
	for k := range items {
		items[k].turn = int32(k)
	}
	slices.SortFunc(items, func(a, b Item) int {
		if a.Value != b.Value {
			return cmp.Compare(a.Value, b.Value)
		}
		return int(a.turn - b.turn)
	})
}
