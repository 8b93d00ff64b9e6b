package assign

// A heapItem is a label that waits to be settled.
type heapItem struct {
	total float64 // the label's cost plus its block's price
	label int32
}

// A minHeap is a binary heap of labels, least total first.
type minHeap []heapItem

func (h *minHeap) push(item heapItem) {
	heap := append(*h, item)
	i := len(heap) - 1
	for ; i > 0 && item.total < heap[(i-1)/2].total; i = (i - 1) / 2 {
		heap[i] = heap[(i-1)/2]
	}
	heap[i] = item
	*h = heap
}

// pop removes the least item and returns its label.
func (h *minHeap) pop() int32 {
	heap, n := *h, len(*h)-1
	label, last := heap[0].label, heap[n]
	i := 0
	for child := 1; child < n; child = 2*i + 1 {
		child += bit(heap[child+1].total < heap[child].total)
		if last.total <= heap[child].total {
			break
		}
		heap[i], i = heap[child], child
	}
	heap[i] = last
	*h = heap[:n]
	return label
}
