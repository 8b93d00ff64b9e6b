package runner

import (
	"context"
	"math"

	"github.com/desim/desim/internal/config"
	"github.com/desim/desim/internal/game"
	"github.com/desim/desim/internal/program"
	"github.com/desim/desim/internal/stats"
	"github.com/desim/desim/results"
)

// A solution is the timing game of one point under one policy.
type solution struct {
	game.Result
	Searched bool
	Table    [][]float64 // each operator's cost under each profile, if asked for and small enough
}

// solveGames searches one game at a time, each on all workers.
func (r *run) solveGames(ctx context.Context) error {
	r.solutions = make([][]solution, len(r.study.Points))
	for i := range r.study.Points {
		point := &r.study.Points[i]
		if point.Game == nil {
			continue
		}
		setup, err := program.NewSetup(point.Scenario)
		if err != nil {
			return r.study.Blame(point, err)
		}
		sims := make([]*program.Simulation, len(r.workers))
		for w, worker := range r.workers {
			sims[w] = worker.simulation(setup)
		}
		for p := range point.Policies {
			found, err := r.solve(ctx, sims, p)
			if err != nil {
				return r.study.Blame(point, err)
			}
			r.solutions[i] = append(r.solutions[i], found)
			if found.Table != nil {
				r.Payoffs(i, p, found.Table)
			}
		}
	}
	return nil
}

func (r *run) solve(ctx context.Context, sims []*program.Simulation, policy int) (solution, error) {
	g, scenario := program.NewGame(sims, policy), sims[0].Scenario
	planned := searchEffort(scenario)
	if !sims[0].TimingMatters(policy) {
		r.progress.drop(planned)
		return solution{Result: *g.Indifferent()}, nil
	}
	g.Played = func(plays int) {
		effort := min(float64(plays*scenario.Fleet.Count), planned)
		planned -= effort
		r.progress.advance(effort)
	}
	found, err := g.Solve(ctx)
	if err != nil {
		return solution{}, err
	}
	r.progress.drop(planned)
	s := solution{Result: *found, Searched: true}
	if r.Payoffs != nil && scenario.Game.Operators {
		const samples = 2000
		s.Table, err = g.Tabulate(ctx, samples)
	}
	return s, err
}

// searchEffort is the most that a search can take. Most take far less.
func searchEffort(s *config.Scenario) float64 { return float64(s.Game.Budget) * float64(s.Fleet.Count) }

// setTimes has the players keep to their mixes, and returns what the
// replication would have cost had all waited: NaN if just the same.
func (s *solution) setTimes(sim *program.Simulation, policy int) (allLate float64, err error) {
	allLate = math.NaN()
	if s.Searched {
		sim.SubmitLate()
		err = sim.Run(policy)
		allLate = sim.Outcome().Cost
	}
	sim.SubmitByMix(s.Mix)
	return allLate, err
}

func (s *solution) summarise(point *config.Point, m *stats.Moments, first int) *results.Game {
	g := point.Game
	found := &results.Game{
		Times: g.Times, Players: "flights", TimingMatters: s.Searched,
		Regret: results.Regret{Mean: s.Regret, Upper95: s.Upper}, Tolerance: g.Tolerance, Converged: s.Converged,
		AllLateCost: estimate(m.Mean(first + allLateCost)), RaceCost: estimate(m.Mean(first + raceCost)),
	}
	if g.Operators {
		found.Players = "operators"
	}
	for i, role := range g.Roles {
		cost := m.Mean(first + gameMeasures + i)
		fared := results.Role{Name: role.Name, Players: role.Players, Mix: s.Mix[i], Cost: estimate(cost)}
		for choice, gain := range s.Gains[i] {
			// The gains come from other draws than the cost, so their errors are independent.
			const z95 = 1.959964
			fared.CostByTime = append(fared.CostByTime, estimate(stats.Estimate{
				Mean: cost.Mean - gain, HalfWidth: math.Hypot(cost.HalfWidth, z95*s.Errors[i][choice]),
			}))
		}
		found.Roles = append(found.Roles, fared)
	}
	return found
}
