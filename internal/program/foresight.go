package program

import (
	"math"

	"github.com/desim/desim/airspace"
)

// A foresight listens in on submissions, to take luck out of a search's samples. News that
// comes after all the reports that decided a flight's slot has a mean of 0 on that slot's
// route. So the route's expected cost may stand for its true one (Rao–Blackwell).
type foresight struct {
	sim      *Simulation
	reported []float64 // flights × routes
	blind    []bool    // by flight: no report that it waited for knew more of its news than it did
	now      float64
	latest   []int // the flights that reported at that time
}

func newForesight(sim *Simulation) *foresight {
	return &foresight{sim: sim, reported: make([]float64, len(sim.Flights)*len(sim.Routes)), blind: make([]bool, len(sim.Flights))}
}

// Receive passes a submission on to the traffic manager.
func (f *foresight) Receive(s *airspace.Submission) error {
	if now := f.sim.engine.Now(); now != f.now {
		// A later report knows more of the shared news, which may then sway the slots of those still waiting.
		for _, flight := range f.latest {
			f.blind[flight] = f.sim.News.Shared == 0 || !math.IsNaN(f.sim.Account(flight).Slot)
		}
		f.now, f.latest = now, f.latest[:0]
	}
	copy(f.reported[s.Flight*len(s.Thresholds):], s.Thresholds)
	f.latest, f.blind[s.Flight] = append(f.latest, s.Flight), true
	f.sim.Account(s.Flight).Slot = math.NaN() // until it is notified
	return f.sim.manager.Receive(s)
}

// Revise is never called, as a foresight listens only where submissions are final.
func (f *foresight) Revise(s *airspace.Submission) { f.sim.manager.Revise(s) }

// run plays the replication under a policy that decides early.
func (f *foresight) run(policy int) error {
	f.latest, f.sim.receiver = f.latest[:0], f
	defer func() { f.sim.receiver = f.sim.manager }()
	return f.sim.Run(policy)
}

// luck is the mean of what some flights, which exaggerated alike, paid for news that nobody could act on.
// That news's mean over the routes stays in the cost, so that what all routes share cancels between strategies.
func (f *foresight) luck(flights []int32, exaggeration float64) (mean float64) {
	for _, n := range flights {
		if !f.blind[n] {
			continue
		}
		truth, route := f.sim.Thresholds(int(n)), f.sim.Account(int(n)).Route
		reported, all, open := f.reported[int(n)*len(truth):], 0.0, 0.0
		for r, threshold := range truth {
			if !math.IsInf(threshold, 1) {
				all, open = all+threshold-reported[r]/exaggeration, open+1
			}
		}
		mean += truth[route] - reported[route]/exaggeration - all/open
	}
	return mean / float64(len(flights))
}
