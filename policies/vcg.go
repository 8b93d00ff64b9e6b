package policies

import "slices"

// vcg is the Vickrey-Clarke-Groves mechanism. It allocates as FIO does, and
// charges each operator what its flights cost the others. An operator then bears
// the whole of any harm that a lie does, so honesty is its best reply.
type vcg struct {
	terms          Terms
	optimum, trial Optimum
	operators      []string // by waiting flight
	others         []Request
	costs          []float64
}

func newVCG(s Settings) Policy {
	p := &vcg{terms: Terms{IgnoresOrder: true, Charges: true, Connections: toldConnections(s)}}
	p.optimum.QuickTies = quickTies(s)
	p.trial.QuickTies = p.optimum.QuickTies
	return p
}

func (p *vcg) Terms() Terms { return p.terms }

func (p *vcg) Allocate(round *Round) error {
	flights := round.Waiting
	p.operators = p.operators[:0]
	for i := range flights {
		p.operators = append(p.operators, round.Flight(flights[i].Flight).Operator)
	}
	costs, err := p.optimum.costs(round, flights)
	if err != nil {
		return err
	}
	p.costs = append(p.costs[:0], costs...)
	for i, operator := range p.operators {
		if slices.Index(p.operators, operator) < i {
			continue
		}
		payment, err := p.harm(round, operator)
		if err != nil {
			return err
		}
		round.Charge(flights[i].Flight, payment)
	}
	return p.optimum.Assign(round, flights, nil)
}

// harm is the others' reported cost in the optimum, less the least that they could have had without the operator's flights.
func (p *vcg) harm(round *Round, operator string) (float64, error) {
	var harm float64
	p.others = p.others[:0]
	for i, owner := range p.operators {
		if owner != operator {
			p.others, harm = append(p.others, round.Waiting[i]), harm+p.costs[i]
		}
	}
	without, err := p.trial.costs(round, p.others)
	for _, cost := range without {
		harm -= cost
	}
	if harm < 1e-9*float64(len(p.others)) { // it is never negative, but for rounding
		harm = 0
	}
	return harm, err
}
