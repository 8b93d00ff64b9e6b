package program

import (
	"github.com/desim/desim/agents/operator"
	"github.com/desim/desim/internal/draw"
	"github.com/desim/desim/internal/order"
)

// submissions says when each flight submits, and so in what order.
type submissions struct {
	times  []float64 // by flight
	ties   draw.Ties // the flights, in the random order that settles simultaneous ones
	window float64

	sorted []order.Item // nil until asked for
	sorter order.Sorter

	planned bool // the engine has kept them, as they are now
}

func (s *submissions) set(flight int32, time float64) {
	s.times[flight], s.sorted, s.planned = time, nil, false
}

// setDrawn takes the times that an operator drew for its flights.
func (s *submissions) setDrawn(flights []int32, accounts []operator.Account) {
	times := s.times
	for k, n := range flights {
		times[n] = accounts[k].Submit
	}
	s.sorted, s.planned = nil, false
}

// inOrder gives each submission's time and flight, first to last.
func (s *submissions) inOrder() []order.Item {
	if s.sorted == nil {
		s.sorted = s.sorter.SortWithin(s.times, &s.ties, 0, s.window)
	}
	return s.sorted
}
