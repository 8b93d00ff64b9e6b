// Package game finds the equilibria of any game that can be sampled: a profile
// of choices goes in, and each player's cost comes out.
//
// Players are grouped in roles, and those in a role mix alike and independently.
// A small game between single players is sampled as a table, which is solved
// exactly (table.go). Any other is searched by gradient steps (search.go). Either
// way, only a test on fresh samples can call an equilibrium converged.
package game

import (
	"context"
	"slices"

	"github.com/desim/desim/internal/draw"
	"github.com/desim/desim/internal/stats"
)

// A Game is the shape of one, and how hard to search it.
type Game struct {
	Roles []Role // players are numbered role by role
	// Tabular asks for a payoff table, if it is small enough. Each role must be one player.
	Tabular bool
	// Transfers says that a player bears more than the cost that Figures gives for its role.
	Transfers bool
	Tolerance float64 // the regret at which to stop
	Budget    int     // plays; the first round is played whatever it takes
	Stream    draw.Stream
	Dealt     int // samples used by earlier searches, which this one leaves alone
	// Tables has one for each worker. The result does not depend on how many.
	Tables []Table
	// Played, if not nil, is told of each so many plays.
	Played func(plays int)
}

// A Role is players with the same choices.
type Role struct {
	Players int
	Choices int // on offer
	// Traits describe each choice on offer, and then any off the grid, which are only tried against equilibria.
	Traits []Traits
}

// Traits are the numbers that a choice stands for, such as a time and an exaggeration.
type Traits [2]float64

// A Table plays the game.
type Table interface {
	// Deal makes the draws of a sample, numbered from 1. It may set par to a
	// part of each player's cost that no choice affects, which sharpens estimates.
	Deal(sample int, par []float64)
	// Play gives each player's cost on the last deal, under a profile of choices.
	Play(profile []int, costs []float64) error
	// Figures gives each role's cost in the last play, without transfers, and returns the cost to all.
	Figures(roles []float64) float64
}

// A Mix is, for each role, the chance of each choice.
type Mix [][]float64

// Choose draws a profile.
func (m Mix) Choose(roles []Role, stream draw.Stream, profile []int) {
	player := 0
	for role := range roles {
		for range roles[role].Players {
			u := stream.Uniform(player)
			for choice, chance := range m[role] {
				if chance > 0 && u >= 0 { // if rounding leaves some of u over, the last possible choice has it
					profile[player], u = choice, u-chance
				}
			}
			player++
		}
	}
}

// A Result is a mix and its test on fresh samples. Its JSON is stored, so keep the names.
type Result struct {
	Mix Mix `json:"mix"`
	// Gains is what one player of each role would save by moving to each choice.
	Gains     [][]float64 `json:"gains"`
	Errors    [][]float64 `json:"errors"`    // the standard errors of the gains
	Regret    float64     `json:"regret"`    // the largest gain
	Upper     float64     `json:"upper"`     // a 95% upper bound on the true regret
	Converged bool        `json:"converged"` // Upper is within the tolerance
}

// An Equilibrium is a result and its costs. A game's only equilibrium has
// costs only if there are transfers, as there is nothing to compare it with.
type Equilibrium struct {
	Result
	Cost      stats.Estimate
	RoleCosts []stats.Estimate
	Borne     []stats.Estimate // by role, with transfers
}

// A Solution is all that a search found.
type Solution struct {
	Equilibria []Equilibrium // the dearest first
	Complete   bool          // they are all those of the table
	Table      [][]float64   // each player's cost under each profile, the first's choice fastest; or nil
	OffGrid    *Deviation    // nil if no choice is off the grid
	Dealt      int           // the last sample used
}

// Solve searches until every equilibrium that it finds has converged, or the budget is spent.
func (g *Game) Solve(ctx context.Context) (*Solution, error) {
	s, solution := newSampler(g), &Solution{}
	if !slices.ContainsFunc(g.Roles, func(r Role) bool { return len(r.Traits) > 1 }) && !g.Transfers {
		only := g.newResult(g.corners()[0]) // nobody has anything to choose
		only.Converged = true
		return &Solution{Equilibria: []Equilibrium{{Result: only}}, Complete: true, Dealt: g.Dealt}, nil
	}
	var found []Result
	var err error
	if g.Tabular && Profiles(g.choices()) > 0 {
		found, err = s.solveTable(ctx, solution)
	}
	if err == nil && len(found) == 0 {
		solution.Complete = false
		found, err = s.search(ctx)
	}
	if err == nil {
		solution.Equilibria, err = s.rank(ctx, found)
	}
	if err == nil {
		solution.OffGrid, err = s.tryOffGrid(ctx, solution.Equilibria)
	}
	solution.Dealt = s.used
	return solution, err
}

func (g *Game) players() (total int) {
	for _, role := range g.Roles {
		total += role.Players
	}
	return total
}

func (g *Game) choices() (counts []int) {
	for _, role := range g.Roles {
		counts = append(counts, role.Choices)
	}
	return counts
}

// grid has a zero for each role and choice. Each row is allocated alone: on amd64,
// the order in which floats.Sum adds four or more numbers depends on their alignment.
func (g *Game) grid() [][]float64 {
	rows := make([][]float64, len(g.Roles))
	for role := range rows {
		rows[role] = make([]float64, g.Roles[role].Choices)
	}
	return rows
}

func (g *Game) newResult(mix Mix) Result { return Result{Mix: mix, Gains: g.grid(), Errors: g.grid()} }

// note enters a gain, whose bound is so many standard errors above it. The largest of the
// bounds needs no allowance for their number: it fails only if that of the largest true gain does.
func (r *Result) note(role, choice int, gain, spread, factor float64) {
	r.Gains[role][choice], r.Errors[role][choice] = gain, spread
	r.Regret, r.Upper = max(r.Regret, gain), max(r.Upper, gain+factor*spread)
}
