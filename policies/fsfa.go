package policies

// fsfa is first submitted, first assigned.
type fsfa struct{}

func newFSFA(Settings) Policy { return fsfa{} }

func (fsfa) Terms() Terms { return Terms{Batch: 1} }

func (fsfa) Allocate(round *Round) error { return Greedy(round, round.Waiting, nil) }
