package runner

import (
	"cmp"
	"encoding/json"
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

// A solution is the game of one point under one policy. Its JSON is stored, so keep the names.
type solution struct {
	program.Offer
	Equilibria []equilibrium    `json:"equilibria"` // the dearest first, which the replications play
	Complete   bool             `json:"complete"`
	OffGrid    *results.OffGrid `json:"off_grid"`
	Payoffs    [][]float64      `json:"payoffs"`
}

// An equilibrium has figures for each of the offer's strategies. Its costs may be missing if it is the only one.
type equilibrium struct {
	game.Result
	Cost      *results.Estimate  `json:"cost"`
	RoleCosts []results.Estimate `json:"role_costs"`
	Borne     []results.Estimate `json:"borne"` // by role, with payments; nil if there are none
}

// solutionRecords are the kinds of record that hold a solution, in order of preference.
var solutionRecords = []byte{equilibriaRecord, gameRecord}

// decodeSolution gives nil unless a record has a figure for each role and strategy.
func decodeSolution(kind byte, data []byte, g *config.Game) *solution {
	s := &solution{}
	if kind == gameRecord {
		var single struct {
			game.Result
			Searched bool        `json:"searched"`
			Table    [][]float64 `json:"table"`
		}
		if json.Unmarshal(data, &single) != nil {
			return nil
		}
		s.Offer = program.Offer{Times: g.Times, Exaggerations: []float64{1}, TimingMatters: single.Searched}
		s.Equilibria, s.Payoffs = []equilibrium{{Result: single.Result}}, single.Table
	} else if json.Unmarshal(data, s) != nil || len(s.Equilibria) == 0 {
		return nil
	}
	misfit := func(row []float64) bool { return len(row) != len(s.Times)*len(s.Exaggerations) }
	for _, e := range s.Equilibria {
		for _, grid := range [][][]float64{e.Mix, e.Gains, e.Errors} {
			if len(grid) != len(g.Roles) || slices.ContainsFunc(grid, misfit) {
				return nil
			}
		}
		if len(s.Equilibria) > 1 && (e.Cost == nil || len(e.RoleCosts) != len(g.Roles)) || e.Borne != nil && len(e.Borne) != len(g.Roles) {
			return nil
		}
	}
	return s
}

// setTimes has the players keep to their mixes, and returns what the replication
// would have cost had all waited, with the same exaggerations: NaN if just the same.
func (s *solution) setTimes(sim *program.Simulation, policy int) (allLate float64, err error) {
	sim.SubmitByMix(&s.Offer, s.Equilibria[0].Mix)
	if !s.TimingMatters {
		return math.NaN(), nil
	}
	sim.SubmitLate()
	err = sim.Run(policy)
	if fault, ok := errors.AsType[*program.PolicyError](err); ok {
		fault.Aside, fault.Err = true, fmt.Errorf("had all waited until the deadline, %w", fault.Err)
	}
	allLate = sim.Outcome().Cost
	sim.SubmitByMix(&s.Offer, s.Equilibria[0].Mix)
	return allLate, err
}

// summarise joins a solution to its replications. With a day, they give a cost a flight.
func (s *solution) summarise(point *experiment.Point, policy int, m *stats.Moments, c *columns, flightCost *results.Estimate) *results.Game {
	g, dearest, first := point.Game, s.Equilibria[0], c.gameCosts(policy)
	found := &results.Game{
		Times: s.Times, Strategies: s.Strategies(), Players: "flights", TimingMatters: s.TimingMatters,
		Regret: dearest.regret(), Tolerance: g.Tolerance, Converged: dearest.Converged,
		AllLateCost: c.aFlight(m, first+allLateCost), RaceCost: c.aFlight(m, first+raceCost),
		Complete: s.Complete, OffGrid: s.OffGrid, Payoffs: s.Payoffs,
	}
	if g.Operators {
		found.Players = "operators"
	}
	if point.News.Any() && point.Day == nil { // on a day some flights never submit, and others choose again
		found.NewsKnown = new(s.NewsKnown(point.Scenario, policy, dearest.Mix))
	}
	for i, role := range g.Roles {
		cost := estimate(m.Mean(first + gameMeasures + i))
		found.Roles = append(found.Roles, results.Role{
			Name: role.Name, Players: role.Players, Exaggeration: role.Exaggeration,
			Mix: dearest.Mix[i], Cost: cost, CostByTime: dearest.costByStrategy(i, cost),
		})
	}
	for _, e := range s.Equilibria {
		if len(s.Equilibria) == 1 { // so that it agrees with the point's usual figures
			total, flights := m.Mean(policy), float64(point.Fleet.Count)
			e.Cost, e.RoleCosts = cmp.Or(flightCost, new(estimate(stats.Estimate{Mean: total.Mean / flights, HalfWidth: total.HalfWidth / flights}))), nil
			for _, role := range found.Roles {
				e.RoleCosts = append(e.RoleCosts, role.Cost)
			}
		}
		listed := results.Equilibrium{Cost: *e.Cost, Regret: e.regret(), Converged: e.Converged}
		for i, role := range g.Roles {
			listed.Roles = append(listed.Roles, results.RoleMix{Name: role.Name, Mix: e.Mix[i], Cost: e.RoleCosts[i]})
		}
		found.Equilibria = append(found.Equilibria, listed)
	}
	return found
}

func (e *equilibrium) regret() results.Regret {
	return results.Regret{Mean: e.Regret, Upper95: e.Upper}
}

// costByStrategy is what one of a role's players bears under each strategy, given the role's cost at its mix.
func (e *equilibrium) costByStrategy(role int, cost results.Estimate) (costs []results.Estimate) {
	if e.Borne != nil {
		cost = e.Borne[role]
	}
	for strategy, gain := range e.Gains[role] {
		moved := results.Estimate{Mean: cost.Mean - gain}
		if cost.CI95 != nil {
			// The gains come from other draws than the cost, so their errors are independent.
			const z95 = 1.959964
			moved.CI95 = new(math.Hypot(*cost.CI95, z95*e.Errors[role][strategy]))
		}
		costs = append(costs, moved)
	}
	return costs
}
