package program

import (
	"cmp"
	"slices"
)

// A submission is a flight's place in the order of submitting.
type submission struct {
	time        float64
	tie, flight int32
}

// queue sorts the submissions. The engine would too, but again for each policy.
// Times lie in the window, so a counting sort leaves little for a second pass.
func (sim *Simulation) queue() {
	if sim.queued {
		return
	}
	const crowded = 16
	buckets := sim.buckets
	clear(buckets)
	scale := float64(len(sim.times)-1) / max(sim.Submission.Window, 1e-9)
	for _, time := range sim.times {
		buckets[int(time*scale)]++
	}
	var placed int32
	for i, count := range buckets {
		buckets[i], placed = placed, placed+count
	}
	queue := sim.submissions
	for tie, n := range sim.ties {
		bucket := &buckets[int(sim.times[n]*scale)]
		queue[*bucket] = submission{sim.times[n], int32(tie), n}
		*bucket++
	}
	sim.queued = true
	for i, moves := 1, 0; i < len(queue); i++ {
		for j := i; j > 0 && queue[j].time < queue[j-1].time; j-- {
			queue[j], queue[j-1] = queue[j-1], queue[j]
			moves++
		}
		if moves > crowded*len(queue) { // the times bunch together
			slices.SortFunc(queue, func(a, b submission) int { return cmp.Or(cmp.Compare(a.time, b.time), cmp.Compare(a.tie, b.tie)) })
			return
		}
	}
}
