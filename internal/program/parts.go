package program

import "github.com/desim/desim/internal/measure"

// splitCost measures the parts of the last run's cost, where it is more than thresholds and minutes.
func (sim *Simulation) splitCost(v *measure.Values) {
	*v = measure.Values{WorstCost: v.WorstCost}
	for _, agent := range sim.agents {
		for n, a := range agent.Accounts() {
			rerouting, waiting := agent.Thresholds(n)[a.Route], a.GroundDelay
			if l := agent.Lateness(n); l != nil {
				late := a.GroundDelay + sim.Routes[a.Route].ExtraTime
				rerouting, waiting = l.Weight*rerouting, l.Weight*(waiting+(l.Curve.At(late)-late))
				missed, cost := l.Missed(late)
				v.MissedConnections, v.Connections = v.MissedConnections+float64(missed), v.Connections+cost
			}
			v.Rerouting, v.Waiting = v.Rerouting+rerouting, v.Waiting+waiting
			if sim.committed {
				v.Lead += sim.Submission.LeadCost * (sim.Submission.Window - a.Submit)
			}
		}
	}
}
