package policies

// fsfa is first submitted, first assigned.
type fsfa struct{ terms Terms }

func newFSFA(s Settings) Policy { return &fsfa{Terms{Batch: 1, Connections: toldConnections(s)}} }

func (p *fsfa) Terms() Terms { return p.terms }

func (*fsfa) Allocate(round *Round) error { return Greedy(round, round.Waiting, nil) }
