package policies

import (
	"cmp"
	"math"
	"slices"
)

// proportional has the operators take turns, each as often as its share of the total
// weight (Webster's rule). In its turn, an operator's earliest waiting flight takes its cheapest free slot.
type proportional struct {
	terms  Terms
	shares map[string]share // by operator
	turns  []turn
}

type share struct {
	weight         float64
	placed         int
	first, lottery int // its lowest-numbered flight, whose place in the lottery stands for the operator's
}

type turn struct {
	at      float64 // (flights placed + ½) ÷ total weight
	lottery int
	flight  int // in Round.Waiting
}

func newProportional(s Settings) Policy {
	return &proportional{terms: Terms{IgnoresOrder: true, Connections: toldConnections(s)}, shares: map[string]share{}}
}

func (p *proportional) Terms() Terms { return p.terms }

func (p *proportional) Allocate(round *Round) error {
	slices.SortFunc(round.Waiting, bySchedule)
	p.weigh(round)
	p.turns = p.turns[:0]
	for i := range round.Waiting {
		operator := round.Flight(round.Waiting[i].Flight).Operator
		s := p.shares[operator]
		p.turns = append(p.turns, turn{(float64(s.placed) + 0.5) / s.weight, s.lottery, i})
		s.placed++
		p.shares[operator] = s
	}
	slices.SortFunc(p.turns, func(a, b turn) int {
		if math.Abs(a.at-b.at) <= 1e-12*a.at { // equal, but for the rounding of the weights' sums
			return cmp.Compare(a.lottery, b.lottery)
		}
		return cmp.Compare(a.at, b.at)
	})
	for _, next := range p.turns {
		if err := Greedy(round, round.Waiting[next.flight:next.flight+1], nil); err != nil {
			return err
		}
	}
	return nil
}

func (p *proportional) weigh(round *Round) {
	clear(p.shares)
	for i := range round.Waiting {
		flight := &round.Waiting[i]
		operator := round.Flight(flight.Flight).Operator
		s, known := p.shares[operator]
		if !known || flight.Flight < s.first {
			s.first, s.lottery = flight.Flight, flight.Lottery
		}
		if flight.Lateness == nil {
			s.weight++
		} else {
			s.weight += flight.Lateness.Weight
		}
		p.shares[operator] = s
	}
}
