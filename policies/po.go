package policies

// po is the parametric optimum: the best that can be done knowing only α.
type po struct{ optimum Optimum }

func newPO(Settings) Policy { return &po{} }

func (*po) Terms() Terms { return Terms{AlphaOnly: true, IgnoresOrder: true} }

func (p *po) Allocate(round *Round) error {
	return p.optimum.Assign(round, round.Waiting, func(flight *Request, route int) float64 {
		return flight.Alpha * round.Routes[route].ExtraTime
	})
}
