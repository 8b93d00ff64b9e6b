package game

import (
	"context"
	"math"
	"slices"

	"github.com/desim/desim/internal/draw"
	"github.com/desim/desim/internal/stats"
)

const (
	firstStage = 256 // deals
	// A large trial takes its deals in balanced sets, and needs enough of those to judge their spread.
	leastSets = 12
)

// A trial measures the regrets of some mixes on fresh samples. Each sample plays every cell that
// the mixes can reach, so the players' own dice add no noise. It goes in stages that double,
// and a move that plainly gains too little is dropped, with the cells that only it needs.
type trial struct {
	*sampler
	table   *payoffs
	size    int           // of a set of deals
	lattice *draw.Lattice // or nil
	results []Result
	open    []move // not yet shown to gain less than the tolerance
	cells   []int  // those that the open moves need
	places  []int  // by cell: its place among those
}

// A move is one player's from a mix to one choice. Its gain is a weighted sum of its costs in some cells.
type move struct {
	result, player, choice int
	steps                  []step
	gain                   *stats.Moments
}

type step struct {
	from, to int // cells
	chance   float64
}

func (s *sampler) newTrial(t *payoffs, mixes []Mix) *trial {
	tr := &trial{sampler: s, table: t, size: 1, places: make([]int, len(t.Costs))}
	for i, mix := range mixes {
		tr.results = append(tr.results, s.newResult(mix))
		var reached []step
		for cell := range t.Costs {
			chance := 1.0
			for player, chances := range mix {
				chance *= chances[t.choice(cell, player)]
			}
			if chance > 0 {
				reached = append(reached, step{from: cell, chance: chance})
			}
		}
		for player, choices := range t.Strategies {
			for choice := range choices {
				m := move{result: i, player: player, choice: choice, gain: stats.New(1, 0)}
				for _, st := range reached {
					if st.to = t.moved(st.from, player, choice); st.to != st.from {
						m.steps = append(m.steps, st)
					}
				}
				tr.open = append(tr.open, m)
			}
		}
	}
	tr.listCells()
	return tr
}

func (tr *trial) listCells() {
	tr.cells = nil
	for _, m := range tr.open {
		for _, st := range m.steps {
			tr.cells = append(tr.cells, st.from, st.to)
		}
	}
	slices.Sort(tr.cells)
	tr.cells = slices.Compact(tr.cells)
	for place, cell := range tr.cells {
		tr.places[cell] = place
	}
}

// run takes up to so many samples. The last look at them may fail with the given chance.
func (tr *trial) run(ctx context.Context, samples int, risk float64) error {
	least := firstStage
	for _, lattice := range draw.Lattices {
		if samples >= leastSets*lattice.Size {
			tr.lattice, tr.size, least = lattice, lattice.Size, leastSets/2
		}
	}
	samples /= tr.size
	for taken := 0; taken < samples && len(tr.open) > 0; {
		stage := min(max(taken, least), samples-taken)
		if err := tr.sample(ctx, stage); err != nil {
			return err
		}
		taken += stage
		factor, last := stats.TQuantile(1-glanceRisk, taken), taken == samples
		if last {
			factor = stats.TQuantile(1-risk, taken)
		}
		tr.open = slices.DeleteFunc(tr.open, func(m move) bool {
			gain, spread := m.gain.Means[0], standardError(m.gain, 0)
			settled := gain+factor*spread <= tr.Tolerance
			if settled || last {
				tr.results[m.result].note(m.player, m.choice, gain, spread, factor)
			}
			return settled
		})
		tr.listCells()
	}
	for i := range tr.results {
		tr.results[i].Converged = tr.results[i].Upper <= tr.Tolerance
	}
	return nil
}

// sample adds some sets of deals to the open moves, and to the table.
func (tr *trial) sample(ctx context.Context, sets int) error {
	players := len(tr.Roles)
	size := len(tr.cells) * players
	found, err := tr.collectSets(ctx, sets, tr.lattice, size+len(tr.open), func(h *hand, row []float64) error {
		err := tr.table.playCells(h, tr.cells, row)
		for i, m := range tr.open {
			gain := 0.0
			for _, st := range m.steps {
				gain += st.chance * (row[tr.places[st.from]*players+m.player] - row[tr.places[st.to]*players+m.player])
			}
			row[size+i] = gain
		}
		return err
	})
	if err != nil {
		return err
	}
	// A set's noise falls about as its size to the power of -2/3, so it is worth more than as many independent deals.
	tr.table.absorb(tr.cells, found, sets*int(math.Pow(float64(tr.size), 4.0/3)))
	for i, m := range tr.open {
		m.gain.Merge(&stats.Moments{N: found.N, Means: found.Means[size+i:][:1], Squares: found.Squares[size+i:][:1]})
	}
	return nil
}

// need is about how many samples a trial takes to settle the open moves, with bounds of so many standard errors.
func (tr *trial) need(factor float64) (samples float64) {
	const luck = 2.2 // standard errors by which the table's and the trial's noise commonly raise a gain
	for _, m := range tr.open {
		margin := tr.Tolerance
		if tr.results[m.result].Mix[m.player][m.choice] == 0 {
			margin += max(-m.gain.Means[0], 0)
		}
		spread := margin / (factor + luck) // the standard error that would do
		samples = max(samples, float64(tr.size)*m.gain.Variance(0)/(spread*spread))
	}
	return samples
}
