package assign

// A lead is a step that waits to be settled.
type lead struct {
	total float64 // the step's cost plus its block's price
	step  int32
}

// A frontier is a binary heap of leads, least total first.
type frontier []lead

func (f *frontier) push(l lead) {
	heap := append(*f, l)
	i := len(heap) - 1
	for ; i > 0 && l.total < heap[(i-1)/2].total; i = (i - 1) / 2 {
		heap[i] = heap[(i-1)/2]
	}
	heap[i] = l
	*f = heap
}

// pop removes the least lead and returns its step.
func (f *frontier) pop() int32 {
	heap, n := *f, len(*f)-1
	step, last := heap[0].step, heap[n]
	i := 0
	for child := 1; child < n; child = 2*i + 1 {
		child += bit(heap[child+1].total < heap[child].total)
		if last.total <= heap[child].total {
			break
		}
		heap[i], i = heap[child], child
	}
	heap[i] = last
	*f = heap[:n]
	return step
}
