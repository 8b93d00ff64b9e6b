package program

import "github.com/desim/desim/engine"

// A scout speeds up a large program, and changes nothing in it.
//
// Flights submit in random order, so each submission would wait for memory
// three times over. Every so many submissions the scout reads what the next
// ones will need, in a loop so tight that the waits overlap.
type scout struct {
	sim     *Simulation
	address engine.AgentID
	read    float64 // keeps the reads from being optimised away
}

const (
	scoutFrom  = 5000 // flights; fewer fit in the processor's cache
	scoutAhead = 128
)

func (s *scout) Handle(event engine.Event) error {
	sim := s.sim
	next := sim.submissions[event.Subject:]
	next = next[:min(len(next), scoutAhead)]
	read := 0.0
	for _, submission := range next {
		thresholds := sim.Thresholds(int(submission.flight))
		read += sim.Account(int(submission.flight)).Alpha + thresholds[0] + thresholds[len(thresholds)-1]
	}
	for _, submission := range next {
		read += sim.manager.Scheduled(int(submission.flight))
	}
	s.read = read
	return nil
}
