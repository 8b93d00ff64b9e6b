// Mixed equilibria of any number of players, from several starts. At an equilibrium each strategy's chance a
// and its excess cost b over its player's best are at least 0, and one of them is 0. That is the single
// equation a + b − √(a² + b²) = 0 (Fischer, "A special Newton-type optimization method", Optimization 24,
// 1992). Levenberg–Marquardt steps solve these equations together with each player's chances summing to 1.
// Near a solution they become Newton's method on the support, and so polish it to rounding.

package nash

import (
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/mat"
)

const (
	starts    = 48
	maxStarts = 2000 // while no equilibrium at all is known
	maxSteps  = 60
)

// fromStarts searches from even mixes, then from a fixed sequence of random ones.
func fromStarts(t Table, work *budget, known bool) []Profile {
	var found []Profile
	random := rand.New(rand.NewPCG(1, 2))
	for start := 0; start < maxStarts && work.ctx.Err() == nil; start++ {
		// An empty list is worth ten times the work.
		if (known || len(found) > 0) && (start >= starts || work.spent()) || work.left < -9*maxWork {
			break
		}
		p := t.blank()
		for _, mix := range p {
			for s := range mix {
				// A higher power leaves fewer strategies with much weight.
				mix[s] = 1e-6 + math.Pow(random.ExpFloat64(), float64(min(start, 1+start%3)))
			}
			normalise(mix)
		}
		if start%2 == 1 {
			t.learn(p, work)
		}
		if p, ok := t.descend(p, work); ok {
			found = append(found, p)
		}
	}
	return found
}

// learn moves weight towards the cheaper strategies, so that a descent starts near a stable equilibrium.
func (t Table) learn(p Profile, work *budget) {
	for range 30 {
		for player, costs := range t.replies(p) {
			best, spread := slices.Min(costs), slices.Max(costs)-slices.Min(costs)+tie
			for s, cost := range costs {
				p[player][s] *= math.Exp((best - cost) / spread)
			}
			normalise(p[player])
		}
		work.left -= len(t.Costs) * len(p) * len(p)
	}
}

// descend solves the equations from p. The unknowns are all the chances, then each player's best cost.
func (t Table) descend(p Profile, work *budget) (Profile, bool) {
	z := slices.Concat(p...)
	for _, costs := range t.replies(p) {
		z = append(z, slices.Min(costs))
	}
	n, damping := len(z), 1.0
	residual, jacobian := t.equations(z)
	for range maxSteps {
		size := mat.Norm(residual, 2)
		if size < 1e-14 || damping > 1e6 || work.ctx.Err() != nil {
			break
		}
		work.left -= 3*len(t.Costs)*len(p)*len(p) + n*n*n
		var normal mat.SymDense
		normal.SymOuterK(1, jacobian.T())
		for i := range n {
			normal.SetSym(i, i, normal.At(i, i)+damping*size*size+1e-14)
		}
		var factors mat.Cholesky
		var gradient, step mat.VecDense
		gradient.MulVec(jacobian.T(), residual)
		if !factors.Factorize(&normal) || factors.SolveVecTo(&step, &gradient) != nil {
			damping *= 10
			continue
		}
		trial := slices.Clone(z)
		for i := range trial {
			trial[i] -= step.AtVec(i)
		}
		if r, j := t.equations(trial); mat.Norm(r, 2) < size {
			z, residual, jacobian, damping = trial, r, j, damping/3
		} else {
			damping *= 5
		}
	}
	p = t.split(z)
	for _, mix := range p {
		if !normalise(mix) {
			return nil, false
		}
	}
	return p, mat.Norm(residual, 2) < tie && t.Regret(p) <= maxRegret
}

// split views the chances among the unknowns as a profile.
func (t Table) split(z []float64) Profile {
	p := make(Profile, len(t.Strategies))
	for player, n := range t.Strategies {
		p[player], z = z[:n:n], z[n:]
	}
	return p
}

// equations returns the residuals at z, and their derivatives.
func (t Table) equations(z []float64) (*mat.VecDense, *mat.Dense) {
	p, n := t.split(z), len(z)
	residual, jacobian := make([]float64, n), t.slopes(p, n)
	i := 0
	for player, costs := range t.replies(p) {
		best := n - len(p) + player
		residual[best] = -1
		for s, cost := range costs {
			chance, excess := p[player][s], cost-z[best]
			length := math.Hypot(chance, excess)
			residual[i] = chance + excess - length
			length = max(length, 1e-300)
			row := jacobian.RawRowView(i)
			row[best] = -1
			for k := range row {
				row[k] *= 1 - excess/length
			}
			row[i] = 1 - chance/length
			residual[best] += chance
			jacobian.Set(best, i, 1)
			i++
		}
	}
	return mat.NewVecDense(n, residual), jacobian
}

// slopes is an n × n matrix that starts with how each strategy's cost moves with each rival strategy's chance.
func (t Table) slopes(p Profile, n int) *mat.Dense {
	slopes := make([]float64, n*n)
	choice, index := make([]int, len(p)), make([]int, len(p))
	after := make([]float64, len(p)+1) // products of the chances of the players from each one on
	for _, costs := range t.Costs {
		first := 0
		for player, s := range choice {
			index[player] = first + s
			first += t.Strategies[player]
		}
		after[len(p)] = 1
		for player := len(p) - 1; player >= 0; player-- {
			after[player] = after[player+1] * p[player][choice[player]]
		}
		before := 1.0
		for a := range p {
			others := before
			for b := a + 1; b < len(p); b++ {
				slopes[index[a]*n+index[b]] += costs[a] * others * after[b+1]
				slopes[index[b]*n+index[a]] += costs[b] * others * after[b+1]
				others *= p[b][choice[b]]
			}
			before *= p[a][choice[a]]
		}
		t.next(choice)
	}
	return mat.NewDense(n, n, slopes)
}
