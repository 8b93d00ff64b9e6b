package runner

import (
	"context"
	"slices"

	"github.com/desim/desim/internal/game"
	"github.com/desim/desim/internal/program"
	"github.com/desim/desim/internal/read/config"
	"github.com/desim/desim/results"
)

// A search solves the game of one point under one policy.
type search struct {
	*config.Scenario
	sims   []*program.Simulation
	policy int
	played func(plays int)
	dealt  int
}

func (r *run) solve(ctx context.Context, setup *program.Setup, policy int) (*solution, error) {
	planned := searchEffort(setup.Scenario)
	s := search{Scenario: setup.Scenario, policy: policy, played: func(plays int) {
		effort := min(float64(plays*setup.Fleet.Count), planned)
		planned -= effort
		r.progress.advance(effort)
	}}
	for _, worker := range r.workers {
		s.sims = append(s.sims, worker.simulation(setup))
	}
	found, err := s.refine(ctx)
	r.progress.drop(planned)
	return found, err
}

// searchEffort is the most that a search can take. Most take far less.
func searchEffort(s *config.Scenario) float64 { return float64(s.Game.Budget) * float64(s.Fleet.Count) }

// refine solves the game and, if the scenario asks, adds the best time off the grid for as long as one pays.
func (s *search) refine(ctx context.Context) (*solution, error) {
	offer := program.Offer{Times: s.Game.Times, Exaggerations: s.Game.Exaggerations, TimingMatters: s.sims[0].TimingMatters(s.policy)}
	pays := func(found *solution) bool { return found.OffGrid != nil && found.OffGrid.Gain.Mean > s.Game.Tolerance }
	for s.Game.Refine && len(offer.Times) < config.MaxRefinedTimes {
		// A rough solution is enough to show that the grid lacks a time.
		found, err := s.solve(ctx, offer, s.Game.Budget/64)
		if err == nil && !pays(found) {
			found, err = s.solve(ctx, offer, s.Game.Budget)
		}
		if err != nil || !pays(found) {
			return found, err
		}
		offer.Times = append(slices.Clone(offer.Times), found.OffGrid.Time)
		slices.Sort(offer.Times)
	}
	return s.solve(ctx, offer, s.Game.Budget)
}

func (s *search) solve(ctx context.Context, offer program.Offer, budget int) (*solution, error) {
	g := program.NewGame(s.sims, s.policy, &offer)
	g.Budget, g.Dealt, g.Played = budget, s.dealt, s.played
	found, err := g.Solve(ctx)
	if err != nil {
		return nil, err
	}
	s.dealt = found.Dealt
	solved := &solution{Offer: offer, Complete: found.Complete}
	if d := found.OffGrid; d != nil {
		solved.OffGrid = &results.OffGrid{Time: g.Roles[d.Role].Traits[d.Choice][0], Role: s.Game.Roles[d.Role].Name, Gain: estimate(d.Gain)}
	}
	strategies, choiceOf := make([][]int, len(g.Roles)), make([][]int, len(g.Roles))
	for i, role := range s.Game.Roles {
		strategies[i], choiceOf[i] = offer.Choices(role)
	}
	for _, e := range found.Equilibria {
		solved.Equilibria = append(solved.Equilibria, byStrategy(e, strategies, choiceOf))
	}
	if found.Table != nil {
		solved.Payoffs = wholeTable(found.Table, g.Roles, choiceOf)
	}
	return solved, nil
}

// byStrategy turns an equilibrium's figures for each choice into figures for each strategy.
func byStrategy(e game.Equilibrium, strategies, choiceOf [][]int) equilibrium {
	out := equilibrium{Result: game.Result{Regret: e.Regret, Upper: e.Upper, Converged: e.Converged}}
	for role, choices := range choiceOf {
		mix, gains, errors := make([]float64, len(choices)), make([]float64, len(choices)), make([]float64, len(choices))
		for strategy, choice := range choices {
			gains[strategy], errors[strategy] = e.Gains[role][choice], e.Errors[role][choice]
			mix[strategies[role][choice]] = e.Mix[role][choice]
		}
		out.Mix, out.Gains, out.Errors = append(out.Mix, mix), append(out.Gains, gains), append(out.Errors, errors)
	}
	if e.RoleCosts != nil {
		out.Cost = new(estimate(e.Cost))
	}
	for _, cost := range e.RoleCosts {
		out.RoleCosts = append(out.RoleCosts, estimate(cost))
	}
	for _, cost := range e.Borne {
		out.Borne = append(out.Borne, estimate(cost))
	}
	return out
}

// wholeTable does the same for a table. It gives nil if that would be too large.
func wholeTable(table [][]float64, roles []game.Role, choiceOf [][]int) (whole [][]float64) {
	strategies := len(choiceOf[0])
	for profile := range game.Profiles(slices.Repeat([]int{strategies}, len(roles))) {
		cell, stride := 0, 1
		for i, role := range roles {
			cell, stride, profile = cell+stride*choiceOf[i][profile%strategies], stride*role.Choices, profile/strategies
		}
		whole = append(whole, table[cell])
	}
	return whole
}
