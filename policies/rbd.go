package policies

import (
	"cmp"
	"slices"
)

// rbd is ration by distance. The flights that must leave soonest before their slots go
// first, which leaves the delay with those that can still profit if the weather clears.
type rbd struct{ terms Terms }

func newRBD(s Settings) Policy {
	return rbd{Terms{IgnoresOrder: true, Connections: toldConnections(s)}}
}

func (p rbd) Terms() Terms { return p.terms }

func (rbd) Allocate(round *Round) error {
	slices.SortFunc(round.Waiting, func(a, b Request) int {
		return cmp.Or(cmp.Compare(b.timing().EnRoute, a.timing().EnRoute), bySchedule(a, b))
	})
	return Greedy(round, round.Waiting, nil)
}
