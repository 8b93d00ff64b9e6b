package program

import (
	"cmp"
	"slices"

	"github.com/desim/desim/internal/draw"
	"github.com/desim/desim/internal/read/config"
)

// A dealing says, for each flight, who runs it and where it stands in an even α.
// It is the same for every seed.
type dealing struct {
	owner          []int32
	rank           []int32 // among all flights, from 0
	rankInOperator []int32
}

func deal(fleet *config.Fleet) dealing {
	d := dealing{make([]int32, fleet.Count), make([]int32, fleet.Count), make([]int32, fleet.Count)}
	byRank := make([]int32, fleet.Count) // a shuffle, so that α is unrelated to the schedule
	draw.Replication(0, 0).For(draw.Deal).Permute(byRank)
	switch {
	case fleet.Listed != nil:
		for n, flight := range fleet.Listed {
			d.owner[n] = int32(flight.Operator)
		}
	case fleet.Spacing == 0:
		for rank, owner := range turns(fleet.Operators) {
			d.owner[byRank[rank]] = owner
		}
	default:
		// Operators take turns along the schedule, and again along α.
		d.owner = turns(fleet.Operators)
		shuffled := make([][]int32, len(fleet.Operators))
		for _, n := range byRank {
			shuffled[d.owner[n]] = append(shuffled[d.owner[n]], n)
		}
		for rank, owner := range d.owner {
			byRank[rank], shuffled[owner] = shuffled[owner][0], shuffled[owner][1:]
		}
	}
	counted := make([]int32, len(fleet.Operators))
	for rank, n := range byRank {
		d.rank[n], d.rankInOperator[n] = int32(rank), counted[d.owner[n]]
		counted[d.owner[n]]++
	}
	return d
}

// turns spreads each operator's flights evenly along a sequence. Equal
// operators go A B B A, so that neither is always first.
func turns(operators []config.Operator) []int32 {
	type turn struct {
		at         float64
		tie, owner int32
	}
	var all []turn
	for i, op := range operators {
		for k := range op.Flights {
			all = append(all, turn{(float64(k) + 0.5) / float64(op.Flights), int32(i * (1 - k%2*2)), int32(i)})
		}
	}
	slices.SortFunc(all, func(a, b turn) int { return cmp.Or(cmp.Compare(a.at, b.at), cmp.Compare(a.tie, b.tie)) })
	owners := make([]int32, len(all))
	for i, t := range all {
		owners[i] = t.owner
	}
	return owners
}
