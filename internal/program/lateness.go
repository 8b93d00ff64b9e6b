package program

import (
	"cmp"
	"slices"

	"github.com/desim/desim/agents/operator"
	"github.com/desim/desim/internal/draw"
	"github.com/desim/desim/internal/read/config"
)

// overlay lays more specific traits over those that a flight would otherwise have.
// It gives the same pointer back if there are none, so that flights share it.
func overlay(under, over *operator.Lateness) *operator.Lateness {
	if under == nil || over == nil {
		return cmp.Or(over, under)
	}
	both := operator.Lateness{Weight: cmp.Or(over.Weight, under.Weight), Curve: cmp.Or(over.Curve, under.Curve), Connections: over.Connections}
	if both.Connections == nil {
		both.Connections = under.Connections
	}
	return &both
}

// flightLateness is a flight's traits, with a connection for each later leg of its aircraft.
func flightLateness(operators *operator.Lateness, flight *config.Flight) *operator.Lateness {
	traits := overlay(operators, flight.Lateness)
	if len(flight.Rotation) == 0 {
		return traits
	}
	var with operator.Lateness
	if traits != nil {
		with = *traits
	}
	with.Connections = slices.Clone(with.Connections)
	for _, slack := range flight.Rotation {
		with.Connections = append(with.Connections, operator.Connection{Slack: draw.Fixed(slack), Cost: draw.Fixed(0), Rate: draw.Fixed(1), Chance: 1})
	}
	return &with
}

// mostBends is about the most curve points and connections that a flight has.
func mostBends(fleet *config.Fleet) (most int) {
	count := func(own *operator.Lateness) {
		if l := overlay(fleet.Lateness, own); l != nil && l.Curve != nil {
			most = max(most, len(l.Curve.Points())+len(l.Connections))
		} else if l != nil {
			most = max(most, len(l.Connections))
		}
	}
	count(nil)
	for i := range fleet.Operators {
		count(fleet.Operators[i].Lateness)
	}
	return most
}
