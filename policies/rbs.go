package policies

import (
	"cmp"
	"slices"
)

// rbs is ration by schedule, the rule in use today.
type rbs struct{}

func newRBS(Settings) Policy { return rbs{} }

func (rbs) Terms() Terms { return Terms{IgnoresOrder: true} }

func (rbs) Allocate(round *Round) error {
	slices.SortFunc(round.Waiting, func(a, b Request) int {
		return cmp.Or(cmp.Compare(a.Scheduled, b.Scheduled), cmp.Compare(a.Lottery, b.Lottery))
	})
	return Greedy(round, round.Waiting, nil)
}
