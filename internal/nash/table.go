package nash

import (
	"errors"
	"fmt"
	"math"
	"slices"
)

// A Table is a game in strategic form, whose players minimise their expected costs.
type Table struct {
	Strategies []int       // by player: how many it has
	Costs      [][]float64 // Costs[profile][player], with the first player's strategy varying fastest
}

// A Profile holds, by player, the chance of each strategy.
type Profile [][]float64

// Regret is the most that any one player could save by leaving p alone. It is 0 at an equilibrium.
func (t Table) Regret(p Profile) float64 {
	regret := 0.0
	for player, replies := range t.replies(p) {
		regret = max(regret, dot(p[player], replies)-slices.Min(replies))
	}
	return regret
}

// replies is the cost of each player's each strategy while the others play p.
func (t Table) replies(p Profile) [][]float64 {
	replies := t.blank()
	choice := make([]int, len(p))
	for _, costs := range t.Costs {
		for player, cost := range costs {
			for other, s := range choice {
				if other != player {
					cost *= p[other][s]
				}
			}
			replies[player][choice[player]] += cost
		}
		t.next(choice)
	}
	return replies
}

// next steps choice, a strategy for each player, to that of the following cell.
func (t Table) next(choice []int) {
	for player, n := range t.Strategies {
		if choice[player]++; choice[player] < n {
			return
		}
		choice[player] = 0
	}
}

// stride is the distance in Costs between neighbouring strategies of a player.
func (t Table) stride(player int) int {
	stride := 1
	for _, n := range t.Strategies[:player] {
		stride *= n
	}
	return stride
}

func (t Table) blank() Profile {
	p := make(Profile, len(t.Strategies))
	for player, n := range t.Strategies {
		p[player] = make([]float64, n)
	}
	return p
}

func (t Table) check() error {
	if len(t.Strategies) == 0 {
		return errors.New("a game needs a player")
	}
	cells := 1.0 // a float cannot wrap round
	for player, n := range t.Strategies {
		if n < 1 {
			return fmt.Errorf("player %d has no strategy", player+1)
		}
		cells *= float64(n)
	}
	if cells != float64(len(t.Costs)) {
		return fmt.Errorf("the table has %d cells, but the strategies make %g", len(t.Costs), cells)
	}
	for cell, costs := range t.Costs {
		if len(costs) != len(t.Strategies) {
			return fmt.Errorf("cell %d has %d costs for %d players", cell+1, len(costs), len(t.Strategies))
		}
		if slices.ContainsFunc(costs, func(c float64) bool { return math.IsNaN(c) || math.IsInf(c, 0) }) {
			return fmt.Errorf("cell %d has a cost that is not finite", cell+1)
		}
	}
	return nil
}

// scaled maps each player's costs onto [0, 1], which moves no equilibrium and lets one tolerance serve.
// A player whose costs differ only by rounding gets 0 throughout.
func (t Table) scaled() Table {
	out := Table{Strategies: t.Strategies, Costs: make([][]float64, len(t.Costs))}
	for cell := range out.Costs {
		out.Costs[cell] = make([]float64, len(t.Strategies))
	}
	for player := range t.Strategies {
		low, high := math.Inf(1), math.Inf(-1)
		for _, costs := range t.Costs {
			low, high = min(low, costs[player]/2), max(high, costs[player]/2) // halved, so that the range is finite
		}
		if high-low <= 1e-13*math.Abs(high) {
			continue
		}
		for cell, costs := range t.Costs {
			out.Costs[cell][player] = (costs[player]/2 - low) / (high - low)
		}
	}
	return out
}

func dot(a, b []float64) float64 {
	sum := 0.0
	for i, x := range a {
		sum += x * b[i]
	}
	return sum
}

// normalise makes chances of weights, dropping those that are only rounding. It reports whether any was left.
func normalise(weights []float64) bool {
	sum := 0.0
	for i, w := range weights {
		if w <= tie {
			weights[i] = 0
		}
		sum += weights[i]
	}
	if !(sum > 0) {
		return false
	}
	for i := range weights {
		weights[i] /= sum
	}
	return true
}
