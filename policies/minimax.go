package policies

// minimax gives the worst-off flight the least cost that it can, and then seeks the least total.
type minimax struct {
	terms   Terms
	optimum Optimum
}

func newMinimax(s Settings) Policy {
	return &minimax{terms: Terms{IgnoresOrder: true, Connections: toldConnections(s)}}
}

func (p *minimax) Terms() Terms { return p.terms }

func (p *minimax) Allocate(round *Round) error {
	o := &p.optimum
	o.pose(round, round.Waiting, nil)
	routes, from, err := o.solver.PlaceMinimax(&o.problem)
	if err != nil {
		return o.explain(err)
	}
	return o.handOut(round, routes, from)
}
