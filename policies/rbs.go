package policies

import (
	"cmp"
	"slices"
)

// rbs is ration by schedule, the rule in use today.
type rbs struct{ terms Terms }

func newRBS(s Settings) Policy {
	return rbs{Terms{IgnoresOrder: true, Connections: toldConnections(s)}}
}

func (p rbs) Terms() Terms { return p.terms }

func (rbs) Allocate(round *Round) error {
	slices.SortFunc(round.Waiting, bySchedule)
	return Greedy(round, round.Waiting, nil)
}

func bySchedule(a, b Request) int {
	return cmp.Or(cmp.Compare(a.timing().Timetabled, b.timing().Timetabled), cmp.Compare(a.Lottery, b.Lottery))
}
