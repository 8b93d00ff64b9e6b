package program

import (
	"slices"

	"github.com/desim/desim/airspace"
	"github.com/desim/desim/internal/draw"
	"github.com/desim/desim/internal/read/config"
	"github.com/desim/desim/internal/theory"
	"github.com/desim/desim/results"
)

// Analyse gives the analytic results that apply to the scenario, and says why any does not.
func (sim *Simulation) Analyse() *results.Theory {
	if reason := sim.beyondTheory(); reason != "" {
		return &results.Theory{Note: "neither result applies: " + reason}
	}
	routes := make([]theory.Route, len(sim.Routes))
	for r, route := range sim.Routes {
		routes[r] = theory.Route{ExtraTime: route.ExtraTime, Headway: sim.Headways[r]}
	}
	scheduled := 0.0
	for _, flight := range sim.Flights {
		scheduled += flight.Scheduled - sim.Fleet.Start
	}
	found := &results.Theory{FSFALogit: &results.FSFALogit{Cost: sim.meanLogit(routes) - scheduled}}
	if alpha, even := sim.evenAlpha(); !even {
		found.Note = "the relaxed PO does not apply: α is not spread evenly over all flights"
	} else if cost, split, ok := theory.Relaxed(routes, len(sim.Flights), alpha.Min, alpha.Max); !ok {
		found.Note = "the relaxed PO does not apply: the routes differ too much in scale to solve for"
	} else {
		found.PORelaxed = &results.PORelaxed{Cost: cost - scheduled, Flights: split}
	}
	return found
}

func (s *Setup) beyondTheory() string {
	if slices.Contains(s.Headways, 0) {
		return "a route has no constant headway"
	}
	firstSlot := s.Fleet.Start + slices.Min(s.Headways)
	switch {
	case slices.ContainsFunc(s.Flights, func(f airspace.Flight) bool { return f.Scheduled > firstSlot+airspace.Tolerance }):
		return "the schedule can bind, as a flight is scheduled after the first slot"
	case slices.ContainsFunc(s.Fleet.Listed, func(f config.Flight) bool { return f.Costs != nil }):
		return "flights have their own route costs"
	case slices.ContainsFunc(s.Policies, func(p config.Policy) bool {
		return (p.Name == "fsfa" || p.Name == "po") && p.Routes != airspace.AllRoutes
	}):
		return "fsfa or po is limited to some routes"
	case s.Day != nil:
		return "the paper ends when the slots are given out, and has no day"
	case s.Fleet.HasLateness():
		return "the paper has no weights, delay curves, connections or rotations"
	case s.News.Any() || s.Submission.LeadCost > 0 || s.Game != nil:
		return "the paper has no late news, lead cost or timing game"
	case slices.ContainsFunc(s.Fleet.Operators, func(op config.Operator) bool { return op.Exaggeration != 0 && op.Exaggeration != 1 }):
		return "an operator misreports its costs"
	}
	return ""
}

// meanLogit averages the recursion over the submission orders of the first replications.
func (sim *Simulation) meanLogit(routes []theory.Route) float64 {
	orders, scale := max(1, min(4000, 160_000/len(sim.Flights))), draw.Shock(sim.NoiseSD).Beta
	alphas, total := make([]float64, len(sim.Flights)), 0.0
	for replication := 1; replication <= orders; replication++ {
		sim.Draw(replication)
		for k := range alphas {
			alphas[k] = sim.Account(sim.Submitter(k)).Alpha
		}
		total += theory.Logit(routes, alphas, scale)
	}
	return total / float64(orders)
}

func (s *Setup) evenAlpha() (config.Even, bool) {
	if slices.ContainsFunc(s.Fleet.Operators, func(op config.Operator) bool { return op.Alpha != nil }) ||
		slices.ContainsFunc(s.Fleet.Listed, func(f config.Flight) bool { return f.Alpha != nil }) {
		return config.Even{}, false
	}
	if alpha, fixed := s.Fleet.Alpha.(draw.Fixed); fixed {
		return config.Even{Min: float64(alpha), Max: float64(alpha)}, true
	}
	alpha, even := s.Fleet.Alpha.(config.Even)
	return alpha, even
}
