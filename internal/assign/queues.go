package assign

import "math/bits"

// queues counts, for each slot, the flights that wait past it for a later one.
//
// It is a segment tree in which a node holds the least count below it, less the
// least count below its parent. Slot 0 is a sentinel whose count stays 0, so a
// count is 0 exactly when every node above it holds 0.
type queues []int32

func (q *queues) reset(slots int) {
	*q = resize(*q, 2<<bits.Len(uint(slots-1)))
	clear(*q)
}

// add adds delta to the counts of slots [lo, hi), where 0 < lo < hi.
func (q queues) add(lo, hi int, delta int32) {
	left, right := len(q)/2+lo-1, len(q)/2+hi
	for ; left/2 != right/2; left, right = left/2, right/2 {
		q[left^1] += delta * int32(^left&1)
		q[right^1] += delta * int32(right&1)
		q.lift(left / 2)
		q.lift(right / 2)
	}
	for node := left / 2; node > 0 && q.lift(node); {
		node /= 2
	}
}

// lift restores a node after its children changed, and reports whether it changed too.
func (q queues) lift(node int) bool {
	least := min(q[2*node], q[2*node+1])
	q[2*node] -= least
	q[2*node+1] -= least
	q[node] += least
	return least != 0
}

// emptyBefore returns the last slot with no queue before the given one, which
// must have none itself.
func (q queues) emptyBefore(slot int) int {
	node := len(q)/2 + slot
	for node&1 == 0 || q[node-1] != 0 {
		node /= 2
	}
	for node--; node < len(q)/2; {
		node = 2*node + 1
		if q[node] != 0 {
			node--
		}
	}
	return node - len(q)/2
}
