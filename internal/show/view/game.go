package view

import (
	"cmp"
	"slices"

	"github.com/desim/desim/results"
)

// LeastShare is the least chance at which a strategy counts as in use.
const LeastShare = 0.005

// Strategies are what a game's mixes follow: its times, if it lists no others.
func Strategies(g *results.Game) []results.Strategy {
	if g.Strategies != nil {
		return g.Strategies
	}
	honest := make([]results.Strategy, len(g.Times))
	for i, time := range g.Times {
		honest[i] = results.Strategy{Time: time, Exaggeration: 1}
	}
	return honest
}

// ChoosesTime reports whether there is a game in which timing matters.
func ChoosesTime(g *results.Game) bool { return g != nil && g.TimingMatters }

// ChoosesExaggeration reports whether there is a game whose players choose how much to overstate.
func ChoosesExaggeration(g *results.Game) bool {
	return g != nil && slices.ContainsFunc(g.Strategies, func(s results.Strategy) bool { return s.Exaggeration != g.Strategies[0].Exaggeration })
}

// Searched reports whether there is a game with something to choose.
func Searched(g *results.Game) bool { return ChoosesTime(g) || ChoosesExaggeration(g) }

// Overstates reports whether any strategy on offer is not honest.
func Overstates(g *results.Game) bool {
	return slices.ContainsFunc(g.Strategies, func(s results.Strategy) bool { return s.Exaggeration != 1 })
}

// OffGridPays reports whether a time that is not on offer clearly gains more than the tolerance.
func OffGridPays(g *results.Game) bool {
	if g == nil || g.OffGrid == nil {
		return false
	}
	excess := results.Estimate{Mean: g.OffGrid.Gain.Mean - g.Tolerance, CI95: g.OffGrid.Gain.CI95}
	return excess.Mean > 0 && Clear(excess)
}

// Played is what a role does under a strategy: an operator with its own exaggeration keeps to that.
func Played(role *results.Role, s results.Strategy) results.Strategy {
	s.Exaggeration = cmp.Or(role.Exaggeration, s.Exaggeration)
	return s
}

// A Choice is a strategy as one role plays it.
type Choice struct {
	results.Strategy
	Share float64
	Cost  results.Estimate // while the others keep to the dearest equilibrium
}

// Choices lays out a mix of a role's. Strategies that are the same for that role count as one.
func Choices(g *results.Game, role *results.Role, mix []float64) []Choice {
	var choices []Choice
	strategies := Strategies(g)
	for i, s := range strategies {
		if !g.TimingMatters && s.Time != strategies[len(strategies)-1].Time {
			continue
		}
		if s = Played(role, s); len(choices) == 0 || choices[len(choices)-1].Strategy != s {
			choices = append(choices, Choice{Strategy: s, Cost: role.CostByTime[i]})
		}
		choices[len(choices)-1].Share += mix[i]
	}
	return choices
}

// Time is one part of a strategy.
func Time(s results.Strategy) float64 { return s.Time }

// Exaggeration is the other.
func Exaggeration(s results.Strategy) float64 { return s.Exaggeration }

// A Level is all of a role's strategies that agree in one part.
type Level struct {
	At, Share float64
	Cost      results.Estimate // of the cheapest of them
}

// Levels sums a role's mix by one part of its strategies, in rising order.
func Levels(g *results.Game, role *results.Role, part func(results.Strategy) float64) []Level {
	var levels []Level
	for _, c := range Choices(g, role, role.Mix) {
		i, found := slices.BinarySearchFunc(levels, part(c.Strategy), func(l Level, at float64) int { return cmp.Compare(l.At, at) })
		if !found {
			levels = slices.Insert(levels, i, Level{At: part(c.Strategy), Cost: c.Cost})
		}
		if levels[i].Share += c.Share; c.Cost.Mean < levels[i].Cost.Mean {
			levels[i].Cost = c.Cost
		}
	}
	return levels
}

// Charges reports whether operators make payments under a policy.
func Charges(policy results.Policy) bool {
	return slices.ContainsFunc(policy.Operators, func(op results.Operator) bool { return op.Payment != nil })
}

// Charging lists the policies under which operators make payments at some point.
func Charging(study *results.Study) []string {
	return slices.DeleteFunc(Policies(study), func(name string) bool {
		return !slices.ContainsFunc(study.Points, func(p results.Point) bool { return p.Policy(name) != nil && Charges(*p.Policy(name)) })
	})
}
