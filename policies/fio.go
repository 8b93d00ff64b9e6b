package policies

// fio is the full information optimum: the baseline that nobody can beat.
type fio struct {
	terms   Terms
	optimum Optimum
}

func newFIO(s Settings) Policy {
	return &fio{terms: Terms{IgnoresOrder: true, Connections: toldConnections(s)}, optimum: Optimum{QuickTies: quickTies(s)}}
}

func (p *fio) Terms() Terms { return p.terms }

func (p *fio) Allocate(round *Round) error { return p.optimum.Assign(round, round.Waiting, nil) }
