package game

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/desim/desim/internal/stats"
)

const (
	maxRounds  = 20
	steps      = 100 // in a round
	firstBatch = 8   // samples for each step of the first round
)

// search climbs from even mixes, and then from corners. A start from a corner is given up
// once it nears a known equilibrium, as most do, and counts only if it converges elsewhere.
func (s *sampler) search(ctx context.Context) ([]Result, error) {
	even := s.grid()
	for _, chances := range even {
		floats.AddConst(1/float64(len(chances)), chances)
	}
	first, err := s.climb(ctx, newClimber(s.Game, even), s.Budget, nil)
	if err != nil || !first.Converged {
		return []Result{first}, err
	}
	found, allowance := []Result{first}, s.plays
	known := func(mix Mix) bool {
		return slices.ContainsFunc(found, func(r Result) bool { return floats.Sum(distances(r.Mix, mix)) <= 0.25*float64(len(mix)) })
	}
	for _, corner := range s.corners() {
		c := newClimber(s.Game, corner)
		if err := c.scout(ctx, s, known); err != nil {
			return nil, err
		}
		if known(c.anchor) || s.plays >= s.Budget {
			continue
		}
		other, err := s.climb(ctx, c, min(s.plays+allowance, s.Budget), known)
		if err != nil {
			return nil, err
		}
		if other.Converged {
			found = append(found, other)
		}
	}
	return found, nil
}

// corners have all on their first choice, or all on their last, or roles on each by turns.
func (g *Game) corners() (mixes []Mix) {
	for _, last := range [][2]int{{0, 0}, {1, 1}, {0, 1}, {1, 0}}[:min(2*len(g.Roles), 4)] {
		mix := g.grid()
		for role, chances := range mix {
			chances[last[role%2]*(len(chances)-1)] = 1
		}
		mixes = append(mixes, mix)
	}
	return mixes
}

// climb goes in rounds, each with twice the samples of the last, and gives the best mix that it tested.
// It stops before a round that would take the plays past a limit, or at a mix that is known.
func (s *sampler) climb(ctx context.Context, c *climber, limit int, known func(Mix) bool) (Result, error) {
	best := Result{Upper: math.Inf(1)}
	for round, batch := 0, firstBatch; round < maxRounds; round, batch = round+1, 2*batch {
		before := s.plays
		mix, err := c.round(ctx, s, batch, round == 0)
		if err != nil || known != nil && known(mix) {
			return best, err
		}
		tested, err := s.test(ctx, mix, steps*batch)
		if err != nil {
			return best, err
		}
		if tested.Upper < best.Upper {
			best = tested
		}
		if best.Converged || s.plays+2*(s.plays-before) > limit {
			break
		}
	}
	return best, nil
}

// test measures a mix's regret. The bound holds for all rounds at once
// (Bonferroni), so stopping at the first pass is safe.
func (s *sampler) test(ctx context.Context, mix Mix, samples int) (Result, error) {
	r := s.newResult(mix)
	found, err := s.measure(ctx, mix, samples)
	if err != nil {
		return r, err
	}
	factor := stats.TQuantile(1-0.05/maxRounds, samples)
	for role := range s.Roles {
		for choice, gain := range s.gains(found.Means, role) {
			r.note(role, choice, gain, standardError(found, s.offsets[role]+choice), factor)
		}
	}
	r.Converged = r.Upper <= s.Tolerance
	return r, nil
}

// A row of measure holds each role's gain from each choice, then each role's cost over par.
func (s *sampler) gains(row []float64, role int) []float64 {
	return row[s.offsets[role]:s.offsets[role+1]]
}
func (s *sampler) overPar(row []float64) []float64 { return row[s.offsets[len(s.Roles)]:] }

// measure takes so many fresh samples of a mix's gains.
func (s *sampler) measure(ctx context.Context, mix Mix, samples int) (*stats.Moments, error) {
	found, err := s.collect(ctx, samples, s.offsets[len(s.Roles)]+len(s.Roles), func(h *hand, row []float64) error {
		return h.estimateGains(mix, row)
	})
	if err == nil {
		copy(s.typical, s.overPar(found.Means))
	}
	return found, err
}

// estimateGains fills a row with unbiased estimates from one deal.
func (h *hand) estimateGains(mix Mix, row []float64) error {
	if err := h.playMix(mix); err != nil {
		return err
	}
	for role := range h.Roles {
		gains, total, players := h.gains(row, role), 0.0, float64(h.Roles[role].Players)
		clear(gains)
		for player := h.first[role]; player < h.first[role+1]; player++ {
			excess := (h.costs[player] - h.par[player] - h.typical[role]) / players
			gains[h.profile[player]] += excess
			total += excess
		}
		h.overPar(row)[role] = h.typical[role] + total
		for choice, chance := range mix[role] {
			// Where several players make a choice anyway, they show its cost with no further play.
			const crowd = 2
			var err error
			if chance*players >= crowd {
				gains[choice] = total - gains[choice]/chance
			} else if gains[choice], err = h.deviate(role, choice); err != nil {
				return err
			}
		}
	}
	return nil
}
