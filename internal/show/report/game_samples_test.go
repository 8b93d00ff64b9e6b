package report

import (
	"encoding/json"
	"strconv"

	"github.com/desim/desim/results"
)

func about(mean float64) results.Estimate { return results.Estimate{Mean: mean, CI95: new(0.1)} }

// outcome is an equilibrium between A and B.
func outcome(cost float64, a, b []float64) results.Equilibrium {
	return results.Equilibrium{Cost: about(cost), Converged: true, Roles: []results.RoleMix{
		{Name: "A", Mix: a, Cost: about(cost)}, {Name: "B", Mix: b, Cost: about(cost)},
	}}
}

// duel is a policy under which two operators of one flight each play, and all waiting costs 18.
func duel(name string, times, exaggerations []float64, equilibria ...results.Equilibrium) results.Policy {
	dearest := equilibria[0]
	g := &results.Game{
		Times: times, Players: "operators", TimingMatters: len(times) > 1, Tolerance: 0.05, Converged: true, Complete: true,
		Equilibria: equilibria, AllLateCost: about(18), RaceCost: about(dearest.Cost.Mean - 18),
	}
	var costs []results.Estimate
	for _, time := range times {
		for _, exaggeration := range exaggerations {
			g.Strategies, costs = append(g.Strategies, results.Strategy{Time: time, Exaggeration: exaggeration}), append(costs, about(time+exaggeration))
		}
	}
	policy := results.Policy{Name: name, Cost: about(2 * dearest.Cost.Mean), Game: g}
	for _, role := range dearest.Roles {
		g.Roles = append(g.Roles, results.Role{Name: role.Name, Players: 1, Mix: role.Mix, Cost: role.Cost, CostByTime: costs})
		policy.Operators = append(policy.Operators, results.Operator{Name: role.Name, Flights: 1, Cost: role.Cost})
	}
	return policy
}

var (
	threeTimes, honest = []float64{0, 30, 60}, []float64{1}
	at30, at60, mixed  = []float64{0, 1, 0}, []float64{0, 0, 1}, []float64{0, 0.65, 0.35}
)

func inTurn(name string, cost float64) results.Policy {
	return duel(name, threeTimes, honest, outcome(cost, at30, at60))
}

func threeEquilibria() results.Policy {
	return duel("fsfa", threeTimes, honest, outcome(22.9, mixed, mixed), outcome(20, at30, at60), outcome(20, at60, at30))
}

func timeless(name string) results.Policy {
	return duel(name, []float64{60}, honest, outcome(18, honest, honest))
}

func liars(name string) results.Policy {
	return duel(name, []float64{60}, []float64{1, 2}, outcome(21, []float64{0, 1}, []float64{1, 0}))
}

func with(policy results.Policy, change func(*results.Game)) results.Policy {
	change(policy.Game)
	return policy
}

func stuck(g *results.Game) { g.Converged, g.Equilibria[0].Converged = false, false }

func gaining(gain float64) func(*results.Game) {
	return func(g *results.Game) { g.OffGrid = &results.OffGrid{Time: 50, Role: "B", Gain: about(gain)} }
}

func charged(policy results.Policy, payment float64) results.Policy {
	policy.Operators[0].Payment, policy.Operators[1].Payment = new(about(payment)), new(about(1))
	return policy
}

type policies = []results.Policy

// studyOf sweeps k from 1, if there are several points.
func studyOf(points ...policies) *results.Study {
	study := &results.Study{}
	for i, all := range points {
		point := results.Point{Flights: 2, Replications: 100, Baseline: all[0].Name, Policies: all}
		if len(points) > 1 {
			point.Settings = results.Settings{{Key: "k", Value: json.RawMessage(strconv.Itoa(i + 1))}}
			study.Sweeps = []results.Sweep{{Key: "k", Values: len(points)}}
		}
		for a := range all {
			for b := range a {
				point.Differences = append(point.Differences, results.Difference{A: all[a].Name, B: all[b].Name, Cost: about(all[a].Cost.Mean - all[b].Cost.Mean)})
			}
		}
		study.Points = append(study.Points, point)
	}
	return study
}
