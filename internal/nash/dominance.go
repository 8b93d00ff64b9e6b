// Pure strategies: iterated removal of strictly dominated ones, which loses no equilibrium, and the cells
// where every player makes a best reply. See Fudenberg and Tirole, Game Theory (1991), chapter 1.

package nash

import (
	"context"
	"slices"
)

// A reduced table lacks the dominated strategies, and the players who are left with no choice.
type reduced struct {
	Table
	players []int   // the original number of each player that stays; there is at least one
	kept    [][]int // by original player: its strategies that stay
}

func reduce(ctx context.Context, t Table) reduced {
	r := reduced{kept: make([][]int, len(t.Strategies))}
	for player, n := range t.Strategies {
		for s := range n {
			r.kept[player] = append(r.kept[player], s)
		}
	}
	for again := true; again && ctx.Err() == nil; {
		again = false
		for player, own := range r.kept {
			rivals, stride := t.cells(r.kept, player), t.stride(player)
			r.kept[player] = slices.DeleteFunc(slices.Clone(own), func(s int) bool {
				return slices.ContainsFunc(own, func(better int) bool {
					return !slices.ContainsFunc(rivals, func(cell int) bool {
						return t.Costs[cell+better*stride][player] >= t.Costs[cell+s*stride][player]-tie
					})
				})
			})
			again = again || len(r.kept[player]) < len(own)
		}
	}
	for player, own := range r.kept {
		if len(own) > 1 || player == len(r.kept)-1 && r.players == nil {
			r.players, r.Strategies = append(r.players, player), append(r.Strategies, len(own))
		}
	}
	for _, cell := range t.cells(r.kept, -1) {
		costs := make([]float64, len(r.players))
		for i, player := range r.players {
			costs[i] = t.Costs[cell][player]
		}
		r.Costs = append(r.Costs, costs)
	}
	return r
}

// cells lists in order the cells that the kept strategies make, with player `fixed` at its first strategy.
func (t Table) cells(kept [][]int, fixed int) []int {
	cells := []int{0}
	for player, own := range kept {
		if player == fixed {
			continue
		}
		stride := t.stride(player)
		wider := make([]int, 0, len(cells)*len(own))
		for _, s := range own {
			for _, cell := range cells {
				wider = append(wider, cell+s*stride)
			}
		}
		cells = wider
	}
	return cells
}

// expand turns a profile of r into one of the original table.
func (r reduced) expand(original Table, p Profile) Profile {
	out := original.blank()
	for player, own := range r.kept {
		out[player][own[0]] = 1
	}
	for i, player := range r.players {
		for s, chance := range p[i] {
			out[player][r.kept[player][s]] = chance
		}
	}
	return out
}

// pure lists the equilibria in which nobody mixes.
func (t Table) pure() []Profile {
	var found []Profile
	choice := make([]int, len(t.Strategies))
	for cell := range t.Costs {
		if t.stable(cell, choice) {
			p := t.blank()
			for player, s := range choice {
				p[player][s] = 1
			}
			found = append(found, p)
		}
		t.next(choice)
	}
	return found
}

func (t Table) stable(cell int, choice []int) bool {
	stride := 1
	for player, n := range t.Strategies {
		for s := range n {
			if t.Costs[cell+(s-choice[player])*stride][player] < t.Costs[cell][player]-tie {
				return false
			}
		}
		stride *= n
	}
	return true
}
