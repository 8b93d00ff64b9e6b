package draw

import "slices"

// Ties is the random order that settles a replication's ties. It is drawn when first asked for.
type Ties struct {
	seed               int64
	replication, count int
	order              []int32 // empty until then
}

// Reset turns to the ties among so many subjects in a replication.
func (t *Ties) Reset(seed int64, replication, count int) {
	*t = Ties{seed, replication, count, slices.Grow(t.order[:0], count)}
}

// Made reports whether the order has been drawn.
func (t *Ties) Made() bool { return len(t.order) > 0 }

// Order is 0, 1, 2, … in that order. In a balanced set, every other one is the reverse of the one before.
func (t *Ties) Order() []int32 {
	if t.Made() {
		return t.order
	}
	_, place := balanced(t.replication)
	t.order = t.order[:t.count]
	Replication(t.seed, t.replication+place%2).For(Tie).Permute(t.order)
	if place%2 == 1 {
		slices.Reverse(t.order)
	}
	return t.order
}
