package game

import (
	"cmp"
	"context"
	"math"
	"sync"
	"sync/atomic"

	"gonum.org/v1/gonum/floats"

	"github.com/desim/desim/internal/draw"
	"github.com/desim/desim/internal/stats"
)

// A sampler plays a game on all its tables. It never uses a sample twice.
type sampler struct {
	*Game
	used, plays int
	first       []int     // by role: its first player
	offsets     []int     // by role, and one more: where its choices start in a list of all
	typical     []float64 // each role's cost over par, as last measured
}

func newSampler(g *Game) *sampler {
	s := &sampler{Game: g, used: g.Dealt, first: []int{0}, offsets: []int{0}, typical: make([]float64, len(g.Roles))}
	for i, role := range g.Roles {
		s.first, s.offsets = append(s.first, s.first[i]+role.Players), append(s.offsets, s.offsets[i]+role.Choices)
	}
	return s
}

// collect deals so many fresh samples, has a row filled from each, and gives the rows' moments.
func (s *sampler) collect(ctx context.Context, samples, width int, fill func(h *hand, row []float64) error) (*stats.Moments, error) {
	return s.collectSets(ctx, samples, nil, width, fill)
}

// collectSets does the same with the mean row of each of so many sets of deals,
// which a lattice balances. Without one, a set is a single deal.
func (s *sampler) collectSets(ctx context.Context, sets int, lattice *draw.Lattice, width int, fill func(h *hand, row []float64) error) (*stats.Moments, error) {
	first, size := s.used+1, 1
	if lattice != nil {
		size = lattice.Size
		s.used += (size - s.used%size) % size
		first = lattice.First + s.used
	}
	parts := make([]*stats.Moments, min(128, sets, (sets*size+3)/4))
	var plays atomic.Int64
	err := s.share(len(parts), func(table Table, part int) error {
		h, row, mean := s.newHand(table), make([]float64, width), make([]float64, width)
		parts[part] = stats.New(width, 0)
		for set := part; set < sets; set += len(parts) {
			clear(mean)
			for k := range size {
				h.sample = first + set*size + k
				table.Deal(h.sample, h.par)
				if err := cmp.Or(ctx.Err(), fill(h, row)); err != nil {
					return err
				}
				floats.AddScaled(mean, 1/float64(size), row)
			}
			parts[part].Add(mean)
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
	s.used, s.plays = s.used+sets*size, s.plays+int(plays.Load())
	if s.Played != nil {
		s.Played(int(plays.Load()))
	}
	return parts[0], nil
}

func standardError(m *stats.Moments, i int) float64 { return math.Sqrt(m.Variance(i) / float64(m.N)) }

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

// A hand is one table's scratch space.
type hand struct {
	*sampler
	table             Table
	sample            int
	profile           []int
	par, costs, moved []float64
	plays             int
}

func (s *sampler) newHand(table Table) *hand {
	n := s.players()
	return &hand{
		sampler: s, table: table, profile: make([]int, n),
		par: make([]float64, n), costs: make([]float64, n), moved: make([]float64, n),
	}
}

// play fills in each player's cost under the hand's profile.
func (h *hand) play(costs []float64) error {
	h.plays++
	return h.table.Play(h.profile, costs)
}

// playMix plays a profile drawn from a mix.
func (h *hand) playMix(mix Mix) error {
	mix.Choose(h.Roles, h.Stream.Sub(h.sample), h.profile)
	return h.play(h.costs)
}

// deviate is what one of a role's players, picked at random, saves by another choice than in playMix.
func (h *hand) deviate(role, choice int) (float64, error) {
	player := h.first[role] + int(h.Stream.Sub(h.sample).Uniform(len(h.profile)+role)*float64(h.Roles[role].Players))
	own := h.profile[player]
	if choice == own {
		return 0, nil
	}
	h.profile[player] = choice
	err := h.play(h.moved)
	h.profile[player] = own
	return h.costs[player] - h.moved[player], err
}
