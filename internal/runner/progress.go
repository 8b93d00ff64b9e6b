package runner

import "github.com/desim/desim/internal/read/experiment"

// progress counts effort in flights played.
type progress struct {
	done, total float64
	show        func(done float64) // may be nil
}

func (r *run) newProgress() progress {
	p := progress{show: r.Progress}
	for i := range r.study.Points {
		point := &r.study.Points[i]
		first, last := r.replications(point)
		if p.total += blockEffort(point, first, last); point.Game != nil {
			p.total += searchEffort(point.Scenario) * float64(len(point.Policies))
		}
	}
	p.total /= float64(max(r.Shard.Count, 1))
	return p
}

func blockEffort(point *experiment.Point, first, last int) float64 {
	return float64(last-first+1) * float64(point.Fleet.Count*len(point.Policies))
}

func (p *progress) advance(effort float64) {
	if p.done += effort; p.show != nil && p.done > 0 {
		p.show(p.done / max(p.total, p.done))
	}
}

// drop forgets effort that turned out not to be needed.
func (p *progress) drop(effort float64) { p.total -= effort }

// count notes a finished block.
func (r *run) count(point *experiment.Point, b *block) {
	r.progress.drop(blockEffort(point, 1, b.restored))
	r.progress.advance(blockEffort(point, b.first+b.restored, b.last))
	if r.Reused != nil {
		*r.Reused += b.restored
	}
}

// dropFrom forgets the rest of a point that failed in a block.
func (r *run) dropFrom(b *block) {
	point := &r.study.Points[b.point]
	_, last := r.replications(point)
	r.progress.drop(blockEffort(point, b.first, last) / float64(max(r.Shard.Count, 1)))
}
