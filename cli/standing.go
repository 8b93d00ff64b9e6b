package cli

import (
	"fmt"
	"math"
	"sync"
	"sync/atomic"
	"time"

	"github.com/desim/desim/internal/read/experiment"
	"github.com/desim/desim/internal/runner"
	"github.com/desim/desim/internal/show/view"
)

// A standing words how far a run has got, for a log and after an interruption.
type standing struct {
	*command
	study   *experiment.Study
	reached runner.Reached
}

func (s standing) wanted(point int) int {
	if s.only > 0 {
		return 1
	}
	return s.study.Points[point].Replications
}

func (s standing) done(point int) int { return min(int(s.reached[point].Load()), s.wanted(point)) }

// overall is "1,200 of 5,000 replications; of 5 points, 1 finished".
func (s standing) overall() string {
	done, wanted, finished, failed := 0, 0, 0, s.failures.sofar()
	for point := range s.study.Points {
		if failed[point] != nil {
			continue
		}
		if done, wanted = done+s.done(point), wanted+s.wanted(point); s.done(point) == s.wanted(point) {
			finished++
		}
	}
	text := view.Thousands(done) + " of " + view.Count(wanted, "replication")
	switch {
	case s.shard.Count > 0: // it does only a part of each point
		text = view.Count(done, "replication") + " in this shard"
	case len(s.study.Points) > 1:
		text += ", " + view.Thousands(finished) + " of " + view.Count(len(s.study.Points), "point") + " finished"
	}
	if len(failed) > 0 {
		text += ", " + view.Count(len(failed), "point") + " failed"
	}
	return text
}

// sayByPoint has a line for each point, or, if there are many, for each stretch of them that stands alike.
func (s standing) sayByPoint() {
	const most = 10
	points, failed := s.study.Points, s.failures.sofar()
	s.say("stopped at " + s.overall())
	if len(points) == 1 {
		return
	}
	state := func(point int) string {
		switch done := s.done(point); {
		case failed[point] != nil:
			return "failed"
		case done == 0:
			return "no replication done"
		case done == s.wanted(point):
			return "finished"
		default:
			return view.Thousands(done) + " of " + view.Count(s.wanted(point), "replication")
		}
	}
	for first, lines := 0, 0; first < len(points); lines++ {
		if lines == most {
			s.say("  and " + view.Count(len(points)-first, "more point"))
			return
		}
		end := first + 1
		for len(points) > most && end < len(points) && state(end) == state(first) {
			end++
		}
		place := fmt.Sprintf("points %d to %d", first+1, end)
		if end == first+1 {
			place = fmt.Sprintf("point %d (%s)", end, view.Label(points[first].Case, points[first].Settings))
		}
		s.say("  " + place + ": " + state(first))
		first = end
	}
}

// logProgress says how a run stands after 10 seconds, and then at gaps that
// double up to 5 minutes. It keeps its own time, as one block may take hours.
func logProgress(say func(string), standing func() string) (show func(done float64), stop func()) {
	var share atomic.Uint64
	var logging sync.WaitGroup
	start, stopped := time.Now(), make(chan struct{})
	logging.Go(func() {
		for gap := 10 * time.Second; ; gap = min(2*gap, 5*time.Minute) {
			select {
			case <-stopped:
				return
			case <-time.After(gap):
				percent := int(100 * math.Float64frombits(share.Load()))
				say(fmt.Sprintf("%d%% after %v: %s", percent, time.Since(start).Round(time.Second), standing()))
			}
		}
	})
	return func(done float64) { share.Store(math.Float64bits(done)) }, func() {
		close(stopped)
		logging.Wait()
	}
}
