package game

import (
	"cmp"
	"context"
	"math"
	"sync"
	"sync/atomic"

	"github.com/desim/desim/internal/stats"
)

// A sampler estimates gains. It never uses a sample twice.
type sampler struct {
	*Game
	used, plays int
	typical     []float64 // each role's cost over par, as last measured
}

func newSampler(g *Game) *sampler { return &sampler{Game: g, typical: make([]float64, len(g.Roles))} }

// A sample's row holds each role's gain from each choice, then each role's cost over par.
func (s *sampler) gains(row []float64, role int) []float64 {
	return row[role*s.Choices:][:s.Choices]
}
func (s *sampler) overPar(row []float64) []float64 { return row[len(s.Roles)*s.Choices:] }

// measure takes so many fresh samples of a mix.
func (s *sampler) measure(ctx context.Context, mix Mix, samples int) (*stats.Moments, error) {
	width, first := len(s.Roles)*(s.Choices+1), s.used+1
	parts := make([]*stats.Moments, min(128, (samples+3)/4))
	var plays atomic.Int64
	err := s.share(len(parts), func(table Table, part int) error {
		h, row := s.newHand(table), make([]float64, width)
		parts[part] = stats.New(width, 0)
		for k := part; k < samples; k += len(parts) {
			if err := cmp.Or(ctx.Err(), h.sample(mix, first+k, row)); err != nil {
				return err
			}
			parts[part].Add(row)
		}
		plays.Add(int64(h.plays))
		return nil
	})
	if err != nil {
		return nil, err
	}
	for _, part := range parts[1:] {
		parts[0].Merge(part)
	}
	s.used, s.plays = s.used+samples, s.plays+int(plays.Load())
	if s.Played != nil {
		s.Played(int(plays.Load()))
	}
	copy(s.typical, s.overPar(parts[0].Means))
	return parts[0], nil
}

// share does some parts of a job on all tables at once. Of several errors it returns the first part's.
func (g *Game) share(parts int, do func(table Table, part int) error) error {
	errs := make([]error, parts)
	var next atomic.Int64
	var failed atomic.Bool
	var working sync.WaitGroup
	for _, table := range g.Tables[:min(parts, len(g.Tables))] {
		working.Go(func() {
			for !failed.Load() {
				part := int(next.Add(1)) - 1
				if part >= parts {
					return
				}
				if errs[part] = do(table, part); errs[part] != nil {
					failed.Store(true)
				}
			}
		})
	}
	working.Wait()
	return cmp.Or(errs...)
}

// test measures a mix's regret. The bound holds for all roles and choices, and
// for all rounds, at once (Bonferroni), so stopping at the first pass is safe.
func (s *sampler) test(ctx context.Context, mix Mix, samples int) (*Result, error) {
	found, err := s.measure(ctx, mix, samples)
	if err != nil {
		return nil, err
	}
	factor := stats.TQuantile(1-0.05/float64(maxRounds*len(s.Roles)*s.Choices), samples)
	r := &Result{Mix: mix, Gains: s.grid(), Errors: s.grid()}
	for role := range s.Roles {
		for choice, gain := range s.gains(found.Means, role) {
			spread := math.Sqrt(found.Variance(role*s.Choices+choice) / float64(samples))
			r.Gains[role][choice], r.Errors[role][choice] = gain, spread
			r.Regret, r.Upper = max(r.Regret, gain), max(r.Upper, gain+factor*spread)
		}
	}
	return r, nil
}

// A hand is one table's scratch space.
type hand struct {
	*sampler
	table             Table
	profile           []int
	par, costs, moved []float64
	plays             int
}

func (s *sampler) newHand(table Table) *hand {
	n := s.players()
	return &hand{s, table, make([]int, n), make([]float64, n), make([]float64, n), make([]float64, n), 0}
}

// sample fills a row with unbiased estimates from one deal.
func (h *hand) sample(mix Mix, sample int, row []float64) error {
	stream := h.Stream.Sub(sample)
	mix.Choose(h.Roles, stream, h.profile)
	h.table.Deal(sample, h.par)
	h.plays++
	if err := h.table.Play(h.profile, h.costs); err != nil {
		return err
	}
	first := 0
	for role, players := range h.Roles {
		gains, total := h.gains(row, role), 0.0
		clear(gains)
		for player := first; player < first+players; player++ {
			excess := (h.costs[player] - h.par[player] - h.typical[role]) / float64(players)
			gains[h.profile[player]] += excess
			total += excess
		}
		h.overPar(row)[role] = h.typical[role] + total
		mover := first + int(stream.Uniform(len(h.profile)+role)*float64(players))
		for choice, chance := range mix[role] {
			// Where several players make a choice anyway, they show its cost with no further play.
			const crowd = 2
			var err error
			if chance*float64(players) >= crowd {
				gains[choice] = total - gains[choice]/chance
			} else if gains[choice], err = h.deviate(mover, choice); err != nil {
				return err
			}
		}
		first += players
	}
	return nil
}

// deviate is what one player saves by another choice, all else the same.
func (h *hand) deviate(player, choice int) (float64, error) {
	own := h.profile[player]
	if choice == own {
		return 0, nil
	}
	h.profile[player] = choice
	h.plays++
	err := h.table.Play(h.profile, h.moved)
	h.profile[player] = own
	return h.costs[player] - h.moved[player], err
}
