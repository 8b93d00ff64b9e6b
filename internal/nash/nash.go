// Package nash finds the Nash equilibria of a table of costs. It knows nothing of flights or of sampling.
//
// Strictly dominated strategies go first. If at most two players then have a choice, a branching search
// lists every extreme equilibrium. Otherwise, or if that search runs out of work, the list holds all
// the pure equilibria and the mixed ones that several starts reach.
package nash

import (
	"cmp"
	"context"
	"slices"
)

const (
	// tie is the share of the range of a player's costs within which two of them count as equal, so that
	// sums that differ only by rounding are ties.
	tie = 1e-10
	// maxRegret is the regret, as a share of that range, above which no profile is listed.
	maxRegret = 1e-8
	// maxWork bounds each search, in multiplications, roughly. A count gives the same answer on a busy machine.
	maxWork = 300_000_000
)

// Equilibria lists equilibria of t: the pure ones first, then by the number of strategies in use.
//
// Ties can make a continuum of equilibria. For one or two players the list holds its corners, the extreme
// equilibria, and each player's cost anywhere on it lies between its costs at those. Complete says that
// none is missing. A list that is not complete has every pure equilibrium, and may be empty if there is none.
func Equilibria(ctx context.Context, t Table) (found []Profile, complete bool, err error) {
	return equilibria(ctx, t, maxWork)
}

func equilibria(ctx context.Context, t Table, work int) (found []Profile, complete bool, err error) {
	if err := t.check(); err != nil {
		return nil, false, err
	}
	r := reduce(ctx, t.scaled())
	switch len(r.Strategies) {
	case 1:
		found, complete = r.pure(), true
	case 2:
		if found, complete = enumerate(r.Table, &budget{ctx, work}); !complete {
			found = merge(r.pure(), append(found, lemkeHowson(r.Table, &budget{ctx, maxWork})...))
		}
	default:
		found = r.pure()
	}
	if len(r.Strategies) > 2 || len(found) == 0 {
		found = merge(found, fromStarts(r.Table, &budget{ctx, maxWork}, len(found) > 0))
	}
	if err := ctx.Err(); err != nil {
		return nil, false, err
	}
	slices.SortFunc(found, func(a, b Profile) int {
		return cmp.Or(a.support()-b.support(), slices.CompareFunc(b, a, slices.Compare))
	})
	for i, p := range found {
		found[i] = r.expand(t, p)
	}
	return found, complete, nil
}

// A budget is the work that a search has left.
type budget struct {
	ctx  context.Context
	left int
}

func (b *budget) spent() bool { return b.left < 0 || b.ctx.Err() != nil }

// support counts the strategies in use.
func (p Profile) support() int {
	n := 0
	for _, mix := range p {
		for _, chance := range mix {
			if chance > 0 {
				n++
			}
		}
	}
	return n
}

// merge adds to found those of more that it lacks.
func merge(found, more []Profile) []Profile {
	near := func(a, b []float64) bool {
		return slices.EqualFunc(a, b, func(x, y float64) bool { return max(x-y, y-x) < 1e-6 })
	}
	for _, p := range more {
		if p.support() == len(p) { // found starts with every pure one
			continue
		}
		if !slices.ContainsFunc(found, func(q Profile) bool { return slices.EqualFunc(p, q, near) }) {
			found = append(found, p)
		}
	}
	return found
}
