package game

import (
	"context"
	"math"
	"slices"

	"github.com/desim/desim/internal/nash"
	"github.com/desim/desim/internal/stats"
)

// MaxProfiles is the most cells that a payoff table may have.
const MaxProfiles = 4096

// Profiles is how many there are if each player has so many choices; 0 if more than MaxProfiles.
func Profiles(choices []int) int {
	profiles := 1
	for _, count := range choices {
		if profiles *= count; profiles > MaxProfiles {
			return 0
		}
	}
	return profiles
}

// A payoffs is a sampled table. Every cell has the first samples, and those that matter have more.
type payoffs struct {
	nash.Table
	strides []int // by player: the step in a cell's number from one of its choices to the next
	samples []int // by cell
	deals   int   // in all
}

func newPayoffs(choices []int) *payoffs {
	t, cells := &payoffs{Table: nash.Table{Strategies: choices}}, 1
	for _, count := range choices {
		t.strides, cells = append(t.strides, cells), cells*count
	}
	t.samples = make([]int, cells)
	for range cells {
		t.Costs = append(t.Costs, make([]float64, len(choices)))
	}
	return t
}

func (t *payoffs) choice(cell, player int) int {
	return cell / t.strides[player] % t.Strategies[player]
}

// moved is the cell that a player reaches from another by a choice.
func (t *payoffs) moved(cell, player, choice int) int {
	return cell + (choice-t.choice(cell, player))*t.strides[player]
}

// playCells fills the start of a row with each player's cost in each of some cells.
func (t *payoffs) playCells(h *hand, cells []int, row []float64) error {
	players := len(t.Strategies)
	for i, cell := range cells {
		for player := range players {
			h.profile[player] = t.choice(cell, player)
		}
		if err := h.play(row[i*players:][:players]); err != nil {
			return err
		}
	}
	return nil
}

// absorb takes in the means of rows from playCells, which are worth so many independent deals. The luck that
// all those cells shared is spread over the whole table, so that they can still be compared with the rest.
func (t *payoffs) absorb(cells []int, m *stats.Moments, worth int) {
	players, n := len(t.Strategies), float64(worth)
	share := func(cell int) float64 { return n / (n + float64(t.samples[cell])) }
	for player := range players {
		var luck, weights float64
		for i, cell := range cells {
			luck += (1 - share(cell)) * (m.Means[i*players+player] - t.Costs[cell][player])
			weights += 1 - share(cell)
		}
		if weights > 0 {
			luck /= weights
		}
		for i, cell := range cells {
			t.Costs[cell][player] += share(cell) * (m.Means[i*players+player] - luck - t.Costs[cell][player])
		}
		for _, costs := range t.Costs {
			costs[player] += luck * n / (n + float64(t.deals))
		}
	}
	for _, cell := range cells {
		t.samples[cell] += worth
	}
	t.deals += worth
}

// tabulate samples every cell on common deals. It then gives more to the profiles that
// look no equilibrium by a margin that may be luck, as no later test would visit them.
func (s *sampler) tabulate(ctx context.Context) (*payoffs, error) {
	t := newPayoffs(s.choices())
	all, players := make([]int, len(t.Costs)), len(s.Roles)
	for cell := range all {
		all[cell] = cell
	}
	allowance, size := min(s.Budget/4, 1<<14), len(all)*players
	m, err := s.collect(ctx, min(max(allowance/len(all), 32), 2048), 2*size, func(h *hand, row []float64) error {
		err := t.playCells(h, all, row)
		for i, cost := range row[:size] {
			row[size+i] = cost - h.par[i%players]
		}
		return err
	})
	if err != nil {
		return nil, err
	}
	t.absorb(all, m, m.N)
	doubted := t.nearMisses(func(cell, player int) float64 { return standardError(m, size+cell*players+player) })
	if len(doubted) == 0 || allowance/len(doubted) < m.N {
		return t, nil
	}
	m, err = s.collect(ctx, min(allowance/len(doubted), 8*m.N), len(doubted)*players, func(h *hand, row []float64) error {
		return t.playCells(h, doubted, row)
	})
	if err == nil {
		t.absorb(doubted, m, m.N)
	}
	return t, err
}

// nearMisses lists the cells that some players would leave, but none clearly, and the cells that they would go to.
func (t *payoffs) nearMisses(spread func(cell, player int) float64) (cells []int) {
	for cell, costs := range t.Costs {
		var better []int
		clearly := false
		for player, choices := range t.Strategies {
			for choice := range choices {
				to := t.moved(cell, player, choice)
				if gain := costs[player] - t.Costs[to][player]; gain > 0 {
					better, clearly = append(better, to), clearly || gain > 2*math.Hypot(spread(cell, player), spread(to, player))
				}
			}
		}
		if len(better) > 0 && !clearly {
			cells = append(append(cells, cell), better...)
		}
	}
	slices.Sort(cells)
	return slices.Compact(cells)
}
