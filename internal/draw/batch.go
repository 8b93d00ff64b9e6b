package draw

import "github.com/desim/desim/internal/kernel"

// A Batch draws one number for each of several subjects, such as an operator's
// flights. Each has its own distribution, and its own place in the stream.
type Batch struct {
	dists  []Dist // nil if all are uniform on one span, or all are fixed
	span   *Uniform
	places []int32
	values []float64
}

// NewBatch takes each subject's place in the stream, and asks for its distribution.
func NewBatch(places []int32, dist func(subject int) Dist) *Batch {
	b := &Batch{places: places, values: make([]float64, len(places))}
	dists, fixed, sameSpan := make([]Dist, len(places)), true, true
	var first Uniform
	for i := range dists {
		dists[i] = dist(i)
		constant, isFixed := dists[i].(Fixed)
		span, isUniform := dists[i].(Uniform)
		if i == 0 {
			first = span
		}
		b.values[i], fixed, sameSpan = float64(constant), fixed && isFixed, sameSpan && isUniform && span == first
	}
	if sameSpan {
		b.span = &first
	} else if !fixed {
		b.dists = dists
	}
	return b
}

// Draw gives each subject's number. They are valid until the next call, and must not be changed.
func (b *Batch) Draw(s Stream) []float64 {
	values := b.values[:len(b.places)]
	if b.span != nil {
		s.drawUniform(*b.span, b.places, values)
	}
	for i, dist := range b.dists {
		values[i] = dist.Quantile(s.Uniform(int(b.places[i])))
	}
	return values
}

func (s Stream) drawUniform(span Uniform, places []int32, values []float64) {
	var numbers [kernel.Most]uint64
	for from := 0; from < len(places); from += kernel.Most {
		some := values[from:min(from+kernel.Most, len(places))]
		kernel.SplitMix(numbers[:], 1, uint64(s), places[from:][:len(some)])
		for i, bits := range numbers[:len(some)] {
			some[i] = span.Quantile(uniform(bits))
		}
	}
}
