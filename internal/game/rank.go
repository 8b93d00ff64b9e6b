package game

import (
	"cmp"
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// rank measures what some equilibria cost, on common samples. It keeps one of
// those that sampling cannot tell apart, and puts the dearest first.
func (s *sampler) rank(ctx context.Context, found []Result) ([]Equilibrium, error) {
	if len(found) == 1 && !s.Transfers {
		return []Equilibrium{{Result: found[0]}}, nil
	}
	slices.SortStableFunc(found, func(a, b Result) int { return cmp.Compare(a.Upper, b.Upper) })
	// A row has, for each equilibrium, its roles' costs, what they bear, and the cost to all.
	roles := len(s.Roles)
	width := 2*roles + 1
	samples := min(max(min(s.Budget/10, 1<<15)/len(found), 64), 1<<13)
	m, err := s.collect(ctx, samples, width*len(found), func(h *hand, row []float64) error {
		for i, r := range found {
			if err := h.playMix(r.Mix); err != nil {
				return err
			}
			figures := row[i*width:]
			figures[2*roles] = h.table.Figures(figures[:roles])
			for role := range roles {
				figures[roles+role] = h.costs[h.first[role]]
			}
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	var kept []Equilibrium
	for i, r := range found {
		e := Equilibrium{Result: r, Cost: m.Mean(i*width + 2*roles)}
		for role := range roles {
			if e.RoleCosts = append(e.RoleCosts, m.Mean(i*width+role)); s.Transfers {
				e.Borne = append(e.Borne, m.Mean(i*width+roles+role))
			}
		}
		if !slices.ContainsFunc(kept, func(other Equilibrium) bool { return s.alike(&e, &other) }) {
			kept = append(kept, e)
		}
	}
	slices.SortStableFunc(kept, func(a, b Equilibrium) int { return cmp.Compare(b.Cost.Mean, a.Cost.Mean) })
	return kept, nil
}

// alike reports whether every role's cost and mean traits differ by no more than sampling explains.
func (g *Game) alike(a, b *Equilibrium) bool {
	for i, role := range g.Roles {
		x, y := a.RoleCosts[i], b.RoleCosts[i]
		if math.Abs(x.Mean-y.Mean) > math.Hypot(x.HalfWidth, y.HalfWidth)+g.Tolerance {
			return false
		}
		for trait := range len(Traits{}) {
			// Sampling moves the chances in a mix, but never one sure choice to another.
			meanA, varianceA := role.moments(a.Mix[i], trait)
			meanB, varianceB := role.moments(b.Mix[i], trait)
			if math.Abs(meanA-meanB) > math.Sqrt(varianceA+varianceB)/4+1e-9 {
				return false
			}
		}
	}
	return true
}

func (r *Role) moments(chances []float64, trait int) (mean, variance float64) {
	for choice, chance := range chances {
		mean += chance * r.Traits[choice][trait]
	}
	for choice, chance := range chances {
		off := r.Traits[choice][trait] - mean
		variance += chance * off * off
	}
	return mean, variance
}

// distances gives, for each role, how much chance must move to turn one mix into the other.
func distances(a, b Mix) []float64 {
	moved := make([]float64, len(a))
	for role := range a {
		moved[role] = floats.Distance(a[role], b[role], 1) / 2
	}
	return moved
}
