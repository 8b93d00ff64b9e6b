package policies

// fio is the full information optimum: the baseline that nobody can beat.
type fio struct{ optimum Optimum }

func newFIO(Settings) Policy { return &fio{} }

func (*fio) Terms() Terms { return Terms{IgnoresOrder: true} }

func (p *fio) Allocate(round *Round) error { return p.optimum.Assign(round, round.Waiting, nil) }
