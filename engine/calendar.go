package engine

// A calendar is a priority queue of events. Those that arrive already in order
// wait in a plain queue, at constant cost; only the others pay for the heap.
type calendar struct {
	queue  []entry
	head   int
	heap   []entry
	pushed uint64
}

type entry struct {
	Event
	sequence uint64
}

func (a *entry) before(b *entry) bool {
	switch {
	case a.Time != b.Time:
		return a.Time < b.Time
	case a.Phase != b.Phase:
		return a.Phase < b.Phase
	case a.Tie != b.Tie:
		return a.Tie < b.Tie
	}
	return a.sequence < b.sequence
}

func (c *calendar) reset() {
	c.queue, c.head, c.heap, c.pushed = c.queue[:0], 0, c.heap[:0], 0
}

func (c *calendar) empty() bool { return c.head == len(c.queue) && len(c.heap) == 0 }

func (c *calendar) push(event Event) {
	e := entry{event, c.pushed}
	c.pushed++
	if c.head > len(c.queue)/2 { // or a long run would keep every event it has handled
		c.queue, c.head = c.queue[:copy(c.queue, c.queue[c.head:])], 0
	}
	if len(c.queue) == 0 || c.queue[len(c.queue)-1].before(&e) {
		c.queue = append(c.queue, e)
		return
	}
	c.heap = append(c.heap, e)
	for i := len(c.heap) - 1; i > 0; {
		parent := (i - 1) / 2
		if !c.heap[i].before(&c.heap[parent]) {
			break
		}
		c.heap[i], c.heap[parent] = c.heap[parent], c.heap[i]
		i = parent
	}
}

func (c *calendar) pop() Event {
	if len(c.heap) == 0 || c.head < len(c.queue) && c.queue[c.head].before(&c.heap[0]) {
		c.head++
		return c.queue[c.head-1].Event
	}
	first, last := c.heap[0].Event, len(c.heap)-1
	c.heap[0], c.heap = c.heap[last], c.heap[:last]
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
