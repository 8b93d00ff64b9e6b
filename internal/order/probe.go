package order

import (
	"math"
	"math/bits"
)

// SortValues puts the values themselves in rising order, which is quicker than Sort if they are few.
func (s *Sorter) SortValues(values []float64) {
	if len(values) <= fewValues {
		// Unless a value is negative, their bits are in the same order as they are.
		var most uint64
		for _, x := range values {
			most = max(most, math.Float64bits(x))
		}
		if scale := lastHome / math.Float64frombits(most); scale > 0 && scale <= math.MaxFloat64 {
			s.few.sort(values, scale)
			return
		}
	}
	for k, item := range s.Sort(values) {
		values[k] = item.Value
	}
}

// A probeTable sorts a few values by linear probing (Gonnet and Munro, 1984): each goes to
// the cell that its size gives, or just after, so that the cells are always in order.
type probeTable struct {
	cells [256]uint64 // the values' bits
	taken [4]uint64   // a bit for each cell
}

const (
	fewValues = 64
	lastHome  = 256 - fewValues // which leaves room for all the others to follow one there
)

// sort takes values that are not negative, and a scale that puts the highest at lastHome.
func (t *probeTable) sort(values []float64, scale float64) {
	t.taken = [4]uint64{}
	for _, x := range values {
		at, carried := uint(int(x*scale)), math.Float64bits(x)
		for ; ; at++ {
			word := t.taken[at/64%4]
			if with := word | 1<<(at%64); with != word {
				t.taken[at/64%4], t.cells[uint8(at)] = with, carried
				break
			}
			cell := &t.cells[uint8(at)]
			*cell, carried = min(*cell, carried), max(*cell, carried)
		}
	}
	k := 0
	for w := range t.taken {
		cells := (*[64]uint64)(t.cells[w*64:])
		for word := t.taken[w]; word != 0; word &= word - 1 {
			values[k] = math.Float64frombits(cells[bits.TrailingZeros64(word)%64])
			k++
		}
	}
}
