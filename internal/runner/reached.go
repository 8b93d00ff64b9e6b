package runner

import "sync/atomic"

// Reached counts, for each point, the replications that are done or were found
// stored. It may be read while the run goes on.
type Reached []atomic.Int64

func (r Reached) add(b *block, replications int) {
	if r != nil && !b.replay && b.point < len(r) {
		r[b.point].Add(int64(replications))
	}
}
