package game

import (
	"cmp"
	"context"
	"math"
	"math/bits"
	"slices"

	"github.com/desim/desim/internal/stats"
)

// A Deviation is one player's move from an equilibrium to a choice off the grid.
type Deviation struct {
	Equilibrium, Role, Choice int
	Gain                      stats.Estimate

	sum, sd float64 // of its gains so far
}

// tryOffGrid picks the best deviation by successive halving (Karnin, Koren and Somekh, 2013).
// The pick flatters its own samples, so its gain is then measured on fresh ones.
func (s *sampler) tryOffGrid(ctx context.Context, equilibria []Equilibrium) (*Deviation, error) {
	var left []Deviation
	for e := range equilibria {
		for i, role := range s.Roles {
			for choice := role.Choices; choice < len(role.Traits); choice++ {
				left = append(left, Deviation{Equilibrium: e, Role: i, Choice: choice})
			}
		}
	}
	if len(left) == 0 {
		return nil, nil
	}
	allowance := max(s.plays/20, 400) // plays, for each of the picking and the measuring
	if s.Tabular {
		allowance = max(allowance, min(s.Budget/20, 4000))
	}
	each, taken := allowance/bits.Len(uint(len(left))), 0
	for taken == 0 || len(left) > 1 {
		samples := max(each/(len(left)+1), 4)
		m, err := s.tryDeviations(ctx, equilibria, left, samples)
		if err != nil {
			return nil, err
		}
		for i := range left {
			left[i].sum, left[i].sd = left[i].sum+m.Means[i]*float64(samples), math.Sqrt(m.Variance(i))
		}
		slices.SortStableFunc(left, func(a, b Deviation) int { return cmp.Compare(b.sum, a.sum) })
		left, taken = left[:(len(left)+1)/2], taken+samples
		slices.SortStableFunc(left, func(a, b Deviation) int { return cmp.Compare(a.Equilibrium, b.Equilibrium) })
	}
	best, samples := &left[0], allowance/2
	if s.Tabular { // a gain near the tolerance is worth more samples
		clearOf := 3 * best.sd / max(math.Abs(best.sum/float64(taken)-s.Tolerance), s.Tolerance)
		samples = max(samples, int(min(clearOf*clearOf, float64(2*allowance))))
	}
	m, err := s.tryDeviations(ctx, equilibria, left, samples)
	if err != nil {
		return nil, err
	}
	best.Gain = m.Mean(0)
	return best, nil
}

// tryDeviations samples the gains of some, which are in the order of their equilibria.
func (s *sampler) tryDeviations(ctx context.Context, equilibria []Equilibrium, tried []Deviation, samples int) (*stats.Moments, error) {
	return s.collect(ctx, samples, len(tried), func(h *hand, row []float64) (err error) {
		for i, d := range tried {
			if i == 0 || d.Equilibrium != tried[i-1].Equilibrium {
				if err := h.playMix(equilibria[d.Equilibrium].Mix); err != nil {
					return err
				}
			}
			if row[i], err = h.deviate(d.Role, d.Choice); err != nil {
				return err
			}
		}
		return nil
	})
}
