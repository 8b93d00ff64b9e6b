package game

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/desim/desim/internal/draw"
	"github.com/desim/desim/internal/nash"
	"github.com/desim/desim/internal/stats"
)

const (
	maxEquilibria = 64
	// A bound on a regret may fail with a chance of 5% in all. The first trial that is planned to be
	// large enough has 2% of it, and each later one half of the last. Every other look has a glance's.
	firstRisk  = 0.02
	glanceRisk = 0.01 / (maxRounds * 25)
)

// solveTable solves the sampled table, and tries its equilibria on fresh samples. Those samples then
// join the table, which is solved again, until all of its equilibria have passed or the budget is spent.
func (s *sampler) solveTable(ctx context.Context, solution *Solution) ([]Result, error) {
	t, err := s.tabulate(ctx)
	if err != nil {
		return nil, err
	}
	solution.Table = t.Costs
	var found, passed []Result
	samples, risk, unspent, taken := max(t.deals, firstStage), glanceRisk, firstRisk, t.deals
	for range maxRounds {
		var mixes []Mix
		if mixes, solution.Complete, err = t.equilibria(ctx); err != nil {
			return nil, err
		}
		found = nil
		mixes = slices.DeleteFunc(mixes, func(mix Mix) bool {
			i := slices.IndexFunc(passed, func(r Result) bool { return near(r.Mix, mix) })
			if i >= 0 {
				found = append(found, passed[i])
			}
			return i >= 0
		})
		if len(mixes) == 0 {
			break
		}
		trial := s.newTrial(t, mixes)
		if err := trial.run(ctx, samples, risk); err != nil {
			return nil, err
		}
		for _, r := range trial.results {
			if found = append(found, r); r.Converged {
				passed = append(passed, r)
			}
		}
		if len(trial.open) == 0 {
			break
		}
		// The table needs about half as many samples as the trial that is to pass it.
		taken += samples
		need := trial.need(stats.TQuantile(1-unspent, math.MaxInt32))
		next, affordable := min(3*float64(taken), need/2-float64(taken)), float64(s.Budget-s.plays)/float64(len(trial.cells))
		if risk = glanceRisk; next < float64(taken)/4 || 3*next > affordable {
			next, risk, unspent = max(need, float64(taken)/2), unspent, unspent/2
		}
		for _, lattice := range draw.Lattices {
			if least := float64(leastSets * lattice.Size); trial.size < lattice.Size && need > 2*least {
				next = least // a sharper lattice may need far fewer
				break
			}
		}
		if next > affordable && affordable < float64(samples) {
			break // a smaller trial would say less than the last
		}
		samples = max(int(min(next, affordable)), firstStage)
	}
	return found, nil
}

// equilibria lists the table's, without those that are all but the same as another.
func (t *payoffs) equilibria(ctx context.Context) (mixes []Mix, complete bool, err error) {
	profiles, complete, err := nash.Equilibria(ctx, t.Table)
	for _, profile := range profiles {
		if mix := Mix(profile); !slices.ContainsFunc(mixes, func(other Mix) bool { return near(mix, other) }) {
			if len(mixes) == maxEquilibria {
				return mixes, false, err
			}
			mixes = append(mixes, mix)
		}
	}
	return mixes, complete, err
}

// near reports whether two mixes differ by no more than further samples commonly move one.
func near(a, b Mix) bool { return floats.Max(distances(a, b)) <= 0.05 }
