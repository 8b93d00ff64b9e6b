package runner

import (
	"math"
	"slices"

	"github.com/desim/desim/internal/measure"
	"github.com/desim/desim/internal/program"
	"github.com/desim/desim/internal/read/config"
)

// columns lays a replication out as one row: every policy's total cost, which
// are paired, then the fixed columns of each policy in turn, then with a day those
// of the flights flown, then each of the scenario's measures under every policy.
type columns struct {
	policies, routes, operators, payments, game int
	traits                                      measure.Traits
	measures                                    []*measure.Measure
}

// The figures at the start of each policy's columns.
const (
	groundDelay = iota
	maxGroundDelay
	gini
	delayFigures
)

// The measures at the start of a game's columns. Each role's cost follows.
const (
	allLateCost = iota
	raceCost
	gameMeasures
)

func newColumns(s *config.Scenario) columns {
	c := columns{policies: len(s.Policies), routes: len(s.Routes), operators: len(s.Fleet.Operators)}
	c.traits = traitsOf(s)
	c.measures = measuresOf(c.traits)
	if slices.ContainsFunc(s.Policies, func(p config.Policy) bool { return p.Terms.Charges }) {
		c.payments = c.operators
	}
	if s.Game != nil {
		c.game = gameMeasures + len(s.Game.Roles)
	}
	return c
}

// Each of these is where a policy's columns of that kind begin.
func (c *columns) start(policy int) int {
	return c.policies + policy*(delayFigures+c.routes+2*c.operators+c.payments+c.game)
}
func (c *columns) routeFlights(policy int) int     { return c.start(policy) + delayFigures }
func (c *columns) operatorCosts(policy int) int    { return c.routeFlights(policy) + c.routes }
func (c *columns) operatorDelays(policy int) int   { return c.operatorCosts(policy) + c.operators }
func (c *columns) operatorPayments(policy int) int { return c.operatorDelays(policy) + c.operators }
func (c *columns) gameCosts(policy int) int        { return c.operatorPayments(policy) + c.payments }

// fixed is how many columns every stored block has.
func (c *columns) fixed() int {
	if c.traits.Day {
		return c.operatorFlown(c.operators)
	}
	return c.start(c.policies)
}

// measure is where the columns of the i-th measure begin.
func (c *columns) measure(i int) int { return c.fixed() + i*c.policies }

func (c *columns) width() int { return c.measure(len(c.measures)) }

// put fills in a policy's columns from the simulation's last run. In a game,
// allLate is the cost had all waited, or NaN if that is the same.
func (c *columns) put(row []float64, policy int, sim *program.Simulation, allLate float64) {
	o := sim.Outcome()
	row[policy] = o.Cost
	delays := row[c.start(policy):][:delayFigures]
	delays[groundDelay], delays[maxGroundDelay], delays[gini] = o.GroundDelay, o.MaxGroundDelay, o.Gini
	copy(row[c.routeFlights(policy):], o.RouteFlights)
	copy(row[c.operatorCosts(policy):], o.OperatorCost)
	copy(row[c.operatorDelays(policy):], o.OperatorDelay)
	copy(row[c.operatorPayments(policy):], o.OperatorPayment[:c.payments])
	measures := row[c.measure(0):]
	for i, m := range c.measures {
		measures[i*c.policies+policy] = m.Value(&o.Values)
	}
	if c.traits.Day {
		c.putFlown(row, o)
	}
	if c.game == 0 {
		return
	}
	if math.IsNaN(allLate) {
		allLate = o.Cost
	}
	game, flights := row[c.gameCosts(policy):], max(o.Flown, 1)
	game[allLateCost], game[raceCost] = allLate/flights, (o.Cost-allLate)/flights
	sim.RoleCosts(game[gameMeasures:])
}
