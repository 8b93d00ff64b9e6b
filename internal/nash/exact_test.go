package nash

import (
	"math/big"
	"math/bits"
	"slices"
)

// bruteForce lists the extreme equilibria of a two-player table in exact arithmetic, by trying every support
// against every equally large set of the rival's best replies. It shares no code with the package.
func bruteForce(t Table) []Profile {
	var found []Profile
	ys := corners(t, 1)
	for _, x := range corners(t, 0) {
		for _, y := range ys {
			if x.used&^y.best == 0 && y.used&^x.best == 0 {
				found = append(found, Profile{x.mix, y.mix})
			}
		}
	}
	return found
}

// A corner is a mix, with the strategies that it uses and the rival's best replies to it as sets of bits.
type corner struct {
	mix        []float64
	used, best uint
}

func corners(t Table, player int) []corner {
	own, rival := t.Strategies[player], t.Strategies[1-player]
	cost := func(s, reply int) *big.Rat {
		if player == 1 {
			s, reply = reply, s
		}
		return new(big.Rat).SetFloat64(t.Costs[s+reply*t.Strategies[0]][1-player])
	}
	var found []corner
	for support := uint(1); support < 1<<own; support++ {
		for replies := uint(1); replies < 1<<rival; replies++ {
			if bits.OnesCount(support) != bits.OnesCount(replies) {
				continue
			}
			// The unknowns are the chances and the rival's cost.
			used := members(support)
			var system [][]*big.Rat
			for _, reply := range members(replies) {
				var row []*big.Rat
				for _, s := range used {
					row = append(row, cost(s, reply))
				}
				system = append(system, append(row, big.NewRat(-1, 1), new(big.Rat)))
			}
			var sum []*big.Rat
			for range used {
				sum = append(sum, big.NewRat(1, 1))
			}
			z := solveExactly(append(system, append(sum, new(big.Rat), big.NewRat(1, 1))))
			if z == nil || slices.ContainsFunc(z[:len(used)], func(r *big.Rat) bool { return r.Sign() <= 0 }) {
				continue
			}
			c, feasible := corner{mix: make([]float64, own), used: support}, true
			for i, s := range used {
				c.mix[s], _ = z[i].Float64()
			}
			for reply := range rival {
				total := new(big.Rat)
				for i, s := range used {
					total.Add(total, new(big.Rat).Mul(z[i], cost(s, reply)))
				}
				order := total.Cmp(z[len(used)])
				feasible = feasible && order >= 0
				if order == 0 {
					c.best |= 1 << reply
				}
			}
			if feasible && !slices.ContainsFunc(found, func(d corner) bool { return d.used == c.used && d.best == c.best }) {
				found = append(found, c)
			}
		}
	}
	return found
}

func members(set uint) []int {
	var list []int
	for ; set != 0; set &= set - 1 {
		list = append(list, bits.TrailingZeros(set))
	}
	return list
}

// solveExactly does Gauss–Jordan elimination on rows that end with their right-hand sides; nil if singular.
func solveExactly(rows [][]*big.Rat) []*big.Rat {
	for c := range rows {
		r := slices.IndexFunc(rows[c:], func(row []*big.Rat) bool { return row[c].Sign() != 0 })
		if r < 0 {
			return nil
		}
		rows[c], rows[c+r] = rows[c+r], rows[c]
		for i, row := range rows {
			if i == c {
				continue
			}
			factor := new(big.Rat).Quo(row[c], rows[c][c])
			for k := c; k < len(row); k++ {
				row[k].Sub(row[k], new(big.Rat).Mul(factor, rows[c][k]))
			}
		}
	}
	z := make([]*big.Rat, len(rows))
	for i, row := range rows {
		z[i] = new(big.Rat).Quo(row[len(rows)], row[i])
	}
	return z
}
