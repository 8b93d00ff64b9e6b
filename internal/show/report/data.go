// Package report turns results into text, JSON, CSV, a page and Gambit's format.
package report

import (
	"encoding/json"
	"slices"
	"strconv"

	"github.com/desim/desim/internal/measure"
	"github.com/desim/desim/internal/show/view"
	"github.com/desim/desim/results"
)

// JSON is the results in full.
func JSON(study *results.Study) ([]byte, error) {
	data, err := json.MarshalIndent(study, "", "  ")
	return append(data, '\n'), err
}

// CSV has a row for each point and policy.
func CSV(study *results.Study) []byte {
	s := sheet{partial: slices.ContainsFunc(study.Points, ranInPart)}
	for i := range study.Points {
		point := &study.Points[i]
		if point.Failure != nil {
			s.startRow(i, point, "")
			s.text("failure", point.Failure.Cause)
			s.text("replay", replayAdvice(point.Failure))
		}
		for p, policy := range point.Policies {
			s.startRow(i, point, policy.Name)
			s.number("flights", float64(point.Flights))
			s.number("replications", float64(point.Replications))
			s.number("noise_sd", point.NoiseSD)
			s.estimate("cost", &policy.Cost)
			s.number("cost_sd", orNaN(policy.CostSD))
			s.estimate("ratio", policy.Ratio)
			s.estimate("ground_delay", &policy.GroundDelay)
			s.estimate("max_ground_delay", &policy.MaxGroundDelay)
			s.estimate("gini", &policy.Gini)
			if point.Theory != nil {
				cost, _ := view.TheoryCost(point, policy.Name)
				s.number("theory_cost", cost)
			}
			if g := policy.Game; g != nil {
				s.number("regret", g.Regret.Mean)
				s.number("regret_upper95", g.Regret.Upper95)
				s.put("converged", strconv.FormatBool(g.Converged))
				s.estimate("all_late_cost", &g.AllLateCost)
				s.estimate("race_cost", &g.RaceCost)
			}
			for _, route := range policy.Routes {
				s.number("flights_"+route.Name, route.Flights)
			}
			for _, op := range policy.Operators {
				s.estimate("operator_cost_"+op.Name, &op.Cost)
				s.estimate("operator_ground_delay_"+op.Name, &op.GroundDelay)
				if op.Flown != nil {
					s.number("operator_flown_"+op.Name, *op.Flown)
				}
				if op.Payment != nil {
					s.estimate("operator_payment_"+op.Name, op.Payment)
				}
			}
			if policy.Game != nil {
				s.search(play{policy.Game, study, point, &point.Policies[p]})
			}
			for _, m := range measure.All {
				if e := m.Of(&policy); e != nil || m.Everywhere() {
					s.estimate(m.Name, e)
				}
			}
			s.text("cost_unit", string(view.UnitAt(point)))
		}
	}
	return s.bytes()
}
