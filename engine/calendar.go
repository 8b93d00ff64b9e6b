package engine

import (
	"math"
	"slices"
)

// A calendar is a priority queue of events. Those that arrive already in order
// wait in a plain queue, at constant cost; only the others pay for the heap.
//
// An event enters the heap only if it comes before the last in the queue. So of
// two at the same moment, one in each, the queue's was scheduled first.
type calendar struct {
	queue  []entry
	head   int
	kept   int // how many at the front of the queue stay there once handled, for Rewind
	heap   []heapEntry
	heaped uint64
}

type entry struct {
	at    Moment
	event Event
}

type heapEntry struct {
	entry
	sequence uint64
}

func (a Moment) before(b Moment) bool {
	return a.Time <= b.Time && (a.Time < b.Time || a.Phase < b.Phase || a.Phase == b.Phase && a.Tie < b.Tie)
}

func (a *heapEntry) before(b *heapEntry) bool {
	return a.at.before(b.at) || a.at == b.at && a.sequence < b.sequence
}

func (c *calendar) reset() {
	c.queue, c.head, c.kept, c.heap, c.heaped = c.queue[:0], 0, 0, c.heap[:0], 0
}

func (c *calendar) push(at Moment, event Event) {
	n := len(c.queue)
	if n > c.head && at.before(c.queue[n-1].at) {
		c.pushHeap(entry{at, event})
		return
	}
	if n == cap(c.queue) {
		n = c.makeRoom()
	}
	c.queue = c.queue[:n+1]
	last := &c.queue[n]
	last.at, last.event = at, event
}

// makeRoom drops the events already handled, grows the queue if that frees
// little, and returns its length.
func (c *calendar) makeRoom() int {
	if c.head > c.kept {
		c.queue, c.head = slices.Delete(c.queue, c.kept, c.head), c.kept
	}
	c.queue = slices.Grow(c.queue, len(c.queue)/4+1)
	return len(c.queue)
}

// pop takes the first event off, or gives nil. The entry is valid until the next push.
func (c *calendar) pop() *entry {
	switch {
	case c.head < len(c.queue) && (len(c.heap) == 0 || !c.heap[0].at.before(c.queue[c.head].at)):
		c.head++
		return &c.queue[c.head-1]
	case len(c.heap) == 0:
		return nil
	}
	return c.popHeap()
}

// first is the moment of the first event, or the end of time.
func (c *calendar) first() Moment {
	first := Moment{Time: math.Inf(1)}
	if c.head < len(c.queue) {
		first = c.queue[c.head].at
	}
	if len(c.heap) > 0 && c.heap[0].at.before(first) {
		first = c.heap[0].at
	}
	return first
}

func (c *calendar) pushHeap(e entry) {
	c.heaped++
	c.heap = append(c.heap, heapEntry{e, c.heaped})
	for i := len(c.heap) - 1; i > 0; {
		parent := (i - 1) / 2
		if !c.heap[i].before(&c.heap[parent]) {
			break
		}
		c.heap[i], c.heap[parent] = c.heap[parent], c.heap[i]
		i = parent
	}
}

func (c *calendar) popHeap() *entry {
	last := len(c.heap) - 1
	c.heap[0], c.heap[last] = c.heap[last], c.heap[0]
	first := &c.heap[last].entry
	c.heap = c.heap[:last]
	for i := 0; ; {
		child := 2*i + 1
		if child+1 < last && c.heap[child+1].before(&c.heap[child]) {
			child++
		}
		if child >= last || !c.heap[child].before(&c.heap[i]) {
			return first
		}
		c.heap[i], c.heap[child] = c.heap[child], c.heap[i]
		i = child
	}
}
