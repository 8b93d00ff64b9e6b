package runner

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/desim/desim/internal/game"
	"github.com/desim/desim/internal/program"
	"github.com/desim/desim/internal/read/config"
	"github.com/desim/desim/internal/read/experiment"
	"github.com/desim/desim/internal/stats"
	"github.com/desim/desim/results"
)

// A solution is the timing game of one point under one policy.
type solution struct {
	game.Result
	Searched bool        `json:"searched"`
	Table    [][]float64 `json:"table"` // each operator's cost under each profile, if asked for and small enough
}

// solveGames searches one game at a time, each on all workers.
func (r *run) solveGames(ctx context.Context) error {
	r.solutions = make([][]*solution, len(r.study.Points))
	for i := range r.study.Points {
		if point := &r.study.Points[i]; point.Game != nil && r.Shard.has(point, i, 0) {
			if err := r.solvePoint(ctx, i); err != nil {
				if err := r.fail(ctx, i, err); err != nil {
					return err
				}
			}
		}
	}
	return nil
}

func (r *run) solvePoint(ctx context.Context, index int) error {
	point := &r.study.Points[index]
	setup := lazySetup(point)
	for p := range point.Policies {
		found := restoreJSON[solution](r, gameRecord, point, p)
		switch {
		case found != nil && found.fits(point.Game):
			r.progress.drop(searchEffort(point.Scenario))
		case r.Frozen:
			return errFrozen
		default:
			s, err := setup()
			if err == nil {
				found, err = r.solve(ctx, s, p)
			}
			if err == nil {
				err = saveJSON(r, gameRecord, point, p, found)
			}
			if err != nil {
				return err
			}
		}
		if r.solutions[index] = append(r.solutions[index], found); found.Table != nil && r.Payoffs != nil {
			r.Payoffs(index, p, found.Table)
		}
	}
	return nil
}

// fits reports whether a stored solution has a figure for each role and time.
func (s *solution) fits(g *config.Game) bool {
	return !slices.ContainsFunc([][][]float64{s.Mix, s.Gains, s.Errors}, func(grid [][]float64) bool {
		return len(grid) != len(g.Roles) || slices.ContainsFunc(grid, func(row []float64) bool { return len(row) != len(g.Times) })
	})
}

func (r *run) solve(ctx context.Context, setup *program.Setup, policy int) (*solution, error) {
	sims := make([]*program.Simulation, len(r.workers))
	for w, worker := range r.workers {
		sims[w] = worker.simulation(setup)
	}
	g, scenario := program.NewGame(sims, policy), sims[0].Scenario
	planned := searchEffort(scenario)
	if !sims[0].TimingMatters(policy) {
		r.progress.drop(planned)
		return &solution{Result: *g.Indifferent()}, nil
	}
	g.Played = func(plays int) {
		effort := min(float64(plays*scenario.Fleet.Count), planned)
		planned -= effort
		r.progress.advance(effort)
	}
	found, err := g.Solve(ctx)
	if err != nil {
		return nil, err
	}
	r.progress.drop(planned)
	s := &solution{Result: *found, Searched: true}
	if r.Payoffs != nil && scenario.Game.Operators {
		s.Table, err = g.Tabulate(ctx)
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
		if fault, ok := errors.AsType[*program.PolicyError](err); ok {
			fault.Aside, fault.Err = true, fmt.Errorf("had all waited until the deadline, %w", fault.Err)
		}
		allLate = sim.Outcome().Cost
	}
	sim.SubmitByMix(s.Mix)
	return allLate, err
}

func (s *solution) summarise(point *experiment.Point, m *stats.Moments, first int) *results.Game {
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
