package assign

import "math/bits"

// queues counts, for each slot, the flights that wait past it for a later one.
//
// It holds only the step from each slot's count to the next, so a change takes two
// writes. A tree over spans of slots lets a search pass those where the queue never
// empties. Its nodes are refreshed only when read. Slot 0 is a sentinel whose count stays 0.
type queues struct {
	steps []int32     // by slot: its count less that of the slot before
	tree  []queueSpan // node 1 is the root, and the later half are leaves
}

// A queueSpan has the first and the least count of the slots just before each of its own,
// relative to the count of its last.
type queueSpan struct {
	first, least int32
	fresh        bool // a fresh node has fresh children
}

const queueLeaf = 16 // slots

func (q *queues) reset(slots int) {
	leaves := 1 << bits.Len(uint(slots/queueLeaf))
	q.steps, q.tree = resize(q.steps, leaves*queueLeaf), resize(q.tree, 2*leaves)
	clear(q.steps)
	clear(q.tree)
}

// add adds delta to the counts of slots [lo, hi), where 0 < lo < hi.
func (q *queues) add(lo, hi int, delta int32) {
	q.step(uint(lo), delta)
	q.step(uint(hi), -delta)
}

func (q *queues) step(slot uint, delta int32) {
	q.steps[slot] += delta
	for node := uint(len(q.tree))/2 + slot/queueLeaf; q.tree[node].fresh; node /= 2 { // node 0 never is
		q.tree[node].fresh = false
	}
}

// emptyBefore returns the last slot with no queue before the given one, which
// must have none itself.
func (q *queues) emptyBefore(slot int) int {
	leaves := len(q.tree) / 2
	node := leaves + slot/queueLeaf
	found, count := q.scan(slot, 0)
	if found != none {
		return found
	}
	// Go up and back to the first span that holds one, and then down into it.
	for {
		node = node>>bits.TrailingZeros(uint(node)) - 1
		span := q.span(node)
		if count+span.least == 0 {
			break
		}
		count += span.first
	}
	for node < leaves {
		node = 2*node + 1
		if span := q.span(node); count+span.least > 0 {
			count += span.first
			node--
		}
	}
	found, _ = q.scan((node-leaves+1)*queueLeaf-1, count)
	return found
}

// scan goes back through a leaf from a slot with the given count. It returns the
// first slot with no queue that it meets, or else none and the count before the leaf.
func (q *queues) scan(slot int, count int32) (found int, before int32) {
	for first := slot &^ (queueLeaf - 1); slot >= first; slot-- {
		if count -= q.steps[slot]; count == 0 {
			return slot - 1, 0
		}
	}
	return none, count
}

func (q *queues) span(node int) queueSpan {
	span := &q.tree[node]
	if span.fresh {
		return *span
	}
	if leaf := node - len(q.tree)/2; leaf < 0 {
		left, right := q.span(2*node), q.span(2*node+1)
		*span = queueSpan{right.first + left.first, min(right.least, right.first+left.least), true}
	} else {
		steps := q.steps[leaf*queueLeaf:][:queueLeaf]
		count, least := int32(0), -steps[queueLeaf-1]
		for k := queueLeaf - 1; k >= 0; k-- {
			count -= steps[k]
			least = min(least, count)
		}
		*span = queueSpan{count, least, true}
	}
	return *span
}
