package runner

import (
	"math"
	"slices"

	"github.com/desim/desim/internal/program"
	"github.com/desim/desim/internal/read/config"
)

// columns lays a replication out as one row: every policy's total cost, which
// are paired, then the other measures of each policy in turn.
type columns struct{ policies, routes, operators, payments, game int }

// The measures at the start of each policy's columns.
const (
	groundDelay = iota
	maxGroundDelay
	gini
	measures
)

// The measures at the start of a game's columns. Each role's cost follows.
const (
	allLateCost = iota
	raceCost
	gameMeasures
)

func newColumns(s *config.Scenario) columns {
	c := columns{policies: len(s.Policies), routes: len(s.Routes), operators: len(s.Fleet.Operators)}
	if slices.ContainsFunc(s.Policies, func(p config.Policy) bool { return p.Terms.Charges }) {
		c.payments = c.operators
	}
	if s.Game != nil {
		c.game = gameMeasures + len(s.Game.Roles)
	}
	return c
}

// Each of these is where a policy's columns of that kind begin.
func (c columns) start(policy int) int {
	return c.policies + policy*(measures+c.routes+2*c.operators+c.payments+c.game)
}
func (c columns) routeFlights(policy int) int     { return c.start(policy) + measures }
func (c columns) operatorCosts(policy int) int    { return c.routeFlights(policy) + c.routes }
func (c columns) operatorDelays(policy int) int   { return c.operatorCosts(policy) + c.operators }
func (c columns) operatorPayments(policy int) int { return c.operatorDelays(policy) + c.operators }
func (c columns) gameCosts(policy int) int        { return c.operatorPayments(policy) + c.payments }

func (c columns) width() int { return c.start(c.policies) }

// put fills in a policy's columns from the simulation's last run. In a game,
// allLate is the cost had all waited, or NaN if that is the same.
func (c columns) put(row []float64, policy int, sim *program.Simulation, allLate float64) {
	o := sim.Outcome()
	row[policy] = o.Cost
	row[c.start(policy)+groundDelay] = o.GroundDelay
	row[c.start(policy)+maxGroundDelay] = o.MaxGroundDelay
	row[c.start(policy)+gini] = o.Gini
	copy(row[c.routeFlights(policy):], o.RouteFlights)
	copy(row[c.operatorCosts(policy):], o.OperatorCost)
	copy(row[c.operatorDelays(policy):], o.OperatorDelay)
	copy(row[c.operatorPayments(policy):], o.OperatorPayment[:c.payments])
	if c.game == 0 {
		return
	}
	if math.IsNaN(allLate) {
		allLate = o.Cost
	}
	game, flights := row[c.gameCosts(policy):], float64(len(sim.Flights))
	game[allLateCost], game[raceCost] = allLate/flights, (o.Cost-allLate)/flights
	sim.RoleCosts(game[gameMeasures:])
}
