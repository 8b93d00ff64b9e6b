package program

import (
	"math"

	"github.com/desim/desim/internal/measure"
	"github.com/desim/desim/internal/stats"
)

// dayOutcome takes each figure a flight over the flights flown. Where none flew, it is 0.
func (sim *Simulation) dayOutcome() *Outcome {
	o := &sim.outcome
	var total sum
	var allDelay float64
	o.Values = measure.Values{WorstCost: math.Inf(-1)}
	clear(o.RouteFlights)
	delays := o.delays[:0]
	for i, agent := range sim.agents {
		var cost, delay float64
		before := len(delays)
		for k, a := range agent.Accounts() {
			story := sim.Story(int(sim.numbers[i][k]))
			if o.Moves += float64(story.Moves); story.Cancelled {
				o.Cancelled++
				continue
			}
			if story.Exempt {
				o.Exempt++
			}
			total, cost, delay, delays = total.plus(a.Cost), cost+a.Cost, delay+a.GroundDelay, append(delays, a.GroundDelay)
			o.WorstCost, o.AirHolding = max(o.WorstCost, a.Cost), o.AirHolding+story.Holding
			o.RouteFlights[a.Route]++
			sim.addParts(&o.Values, agent, k, story.Holding, story.Submitted)
		}
		flown := float64(len(delays) - before)
		o.OperatorFlown[i], o.OperatorCost[i], o.OperatorDelay[i] = flown, each(cost, flown), each(delay, flown)
		allDelay += delay
	}
	o.Cost, o.Flown = total.value(), float64(len(delays))
	o.GroundDelay, o.AirHolding, o.FlightCost = each(allDelay, o.Flown), each(o.AirHolding, o.Flown), each(o.Cost, o.Flown)
	if len(delays) == 0 {
		o.WorstCost, o.MaxGroundDelay, o.Gini = 0, 0, 0
		return o
	}
	delays = o.sorter.SortValues(delays)
	o.MaxGroundDelay, o.Gini = delays[len(delays)-1], stats.Gini(delays)
	return o
}

// each shares an amount among some flights. It is 0 if there are none.
func each(amount, flights float64) float64 {
	if flights == 0 {
		return 0
	}
	return amount / flights
}

// flown counts those of some flights that the last run did not cancel.
func (sim *Simulation) flown(flights []int32) (count int) {
	for _, n := range flights {
		if !sim.Story(int(n)).Cancelled {
			count++
		}
	}
	return count
}

// shareAmongFlown turns players' costs for each flight scheduled into costs for each flown. The share flown is
// a whole role's, since a player of one flight has either none or all. No strategy changes it.
func (sim *Simulation) shareAmongFlown(costs []float64) {
	flights := sim.players.playing
	for _, role := range sim.Game.Roles {
		share := float64(sim.flown(flights[:role.Flights])) / float64(role.Flights)
		for player := range role.Players {
			costs[player] = each(costs[player], share)
		}
		flights, costs = flights[role.Flights:], costs[role.Players:]
	}
}
