package program

import (
	"github.com/desim/desim/agents/operator"
	"github.com/desim/desim/internal/measure"
)

// splitCost measures the parts of the last run's cost, where it is more than thresholds and minutes.
func (sim *Simulation) splitCost(v *measure.Values) {
	*v = measure.Values{WorstCost: v.WorstCost}
	for _, agent := range sim.agents {
		for n := range agent.Accounts() {
			sim.addParts(v, agent, n, 0, true)
		}
	}
}

// addParts adds those of an operator's n-th flight, which held so long in the air.
func (sim *Simulation) addParts(v *measure.Values, agent *operator.Operator, n int, holding float64, submitted bool) {
	a := &agent.Accounts()[n]
	rerouting, waiting, inAir := agent.Thresholds(n)[a.Route], a.GroundDelay, a.Alpha*holding
	if l := agent.Lateness(n); l != nil {
		late := a.GroundDelay + sim.Routes[a.Route].ExtraTime + holding
		rerouting, waiting, inAir = l.Weight*rerouting, l.Weight*(waiting+(l.Curve.At(late)-late)), l.Weight*inAir
		missed, cost := l.Missed(late)
		v.MissedConnections, v.Connections = v.MissedConnections+float64(missed), v.Connections+cost
	}
	v.Rerouting, v.Waiting, v.Holding = v.Rerouting+rerouting, v.Waiting+waiting, v.Holding+inAir
	if sim.committed && submitted {
		v.Lead += sim.Submission.LeadCost * (sim.Submission.Window - a.Submit)
	}
}
