package program

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/desim/desim/agents/operator"
	"github.com/desim/desim/internal/assign"
	"github.com/desim/desim/internal/draw"
	"github.com/desim/desim/internal/input"
	"github.com/desim/desim/internal/read/config"
)

// checkSolverLimit fails if a built-in policy would give the general solver more flights than it takes.
// What a user's policy or a timed round will ask is not known yet, so the solver refuses those itself.
func (s *Setup) checkSolverLimit() error {
	const most = assign.MaxGeneralFlights
	if len(s.Flights) <= most {
		return nil
	}
	for _, p := range s.Policies {
		inParts := p.Terms.Every > 0 || p.Terms.Batch > 0 && p.Terms.Batch <= most
		switch {
		case isMinimax(p):
			return input.Bad(fmt.Errorf("flights: %d are past the limit of %d for policy %s; use fewer flights, or remove it from policies",
				len(s.Flights), most, p.Name))
		case slices.Contains([]string{"fio", "po", "vcg", "hybrid"}, builtInKind(&p)) && !inParts && s.toldLateness(&p):
			return input.Bad(fmt.Errorf("flights: %d are past the limit of %d for policy %s under weights, delay curves or connections; "+
				"use fewer flights, or in its place fsfa, rbs, proportional or a hybrid with a smaller batch", len(s.Flights), most, p.Name))
		}
	}
	return nil
}

// builtInKind is "" for a user's policy, whatever its name.
func builtInKind(p *config.Policy) string {
	if p.Code != "" {
		return ""
	}
	return cmp.Or(p.Kind, p.Name)
}

func isMinimax(p config.Policy) bool { return builtInKind(&p) == "minimax" }

// toldLateness reports whether a policy may hear that a minute costs some flight other than a minute.
func (s *Setup) toldLateness(p *config.Policy) bool {
	told := func(f operator.Flight) bool {
		l := f.Lateness
		return l != nil && (l.Weight != nil && l.Weight != draw.Fixed(1) || l.Curve != nil || p.Terms.Connections && len(l.Connections) > 0)
	}
	return slices.ContainsFunc(s.operators, func(op operator.Config) bool { return slices.ContainsFunc(op.Flights, told) })
}
