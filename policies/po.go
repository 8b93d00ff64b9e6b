package policies

// po is the parametric optimum: the best that can be done knowing only α, which puts
// each threshold at α·ρ.
type po struct{ optimum Optimum }

func newPO(s Settings) Policy { return &po{Optimum{QuickTies: quickTies(s)}} }

func (*po) Terms() Terms { return Terms{AlphaOnly: true, IgnoresOrder: true} }

func (p *po) Allocate(round *Round) error { return p.optimum.Assign(round, round.Waiting, nil) }
