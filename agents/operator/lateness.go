package operator

import (
	"slices"

	"github.com/desim/desim/airspace"
	"github.com/desim/desim/internal/draw"
)

// Lateness is what arriving late may cost a flight, before any draw.
type Lateness struct {
	Weight      Distribution // nil for 1
	Curve       *airspace.Curve
	Connections []Connection
}

// A Connection is there with some chance. See [airspace.Connection].
type Connection struct {
	Slack, Cost, Rate Distribution
	Chance            float64
	Late              bool // the operator learns of it only with the flight's update
}

// Lateness is what arriving late truly costs a flight in this replication; nil
// unless one of the operator's flights has such traits.
func (o *Operator) Lateness(flight int) *airspace.Lateness {
	if o.lateness == nil {
		return nil
	}
	return &o.lateness[flight]
}

// drawLateness gives each trait a stream of its own, so that adding one changes no other.
func (o *Operator) drawLateness(root draw.Stream) {
	weights, connections := root.For(draw.Weight), root.For(draw.Connections)
	for i := range o.lateness {
		drawn, traits, n := &o.lateness[i], o.config.Flights[i].Lateness, int(o.numbers[i])
		*drawn = airspace.Lateness{Weight: 1, Connections: drawn.Connections[:0]}
		if o.knownEarly[i] = 0; traits == nil {
			continue
		}
		if drawn.Curve = traits.Curve; traits.Weight != nil {
			drawn.Weight = traits.Weight.Quantile(weights.Uniform(n))
		}
		for k, c := range traits.Connections {
			if own := connections.Sub(n).Sub(k); own.Uniform(0) < c.Chance {
				place := len(drawn.Connections)
				if !c.Late {
					place = o.knownEarly[i]
					o.knownEarly[i]++
				}
				drawn.Connections = slices.Insert(drawn.Connections, place, airspace.Connection{
					Slack: c.Slack.Quantile(own.Uniform(1)), Cost: c.Cost.Quantile(own.Uniform(2)), Rate: c.Rate.Quantile(own.Uniform(3)),
				})
			}
		}
	}
}

// reportLateness exaggerates the connections, which only the operator knows.
func (o *Operator) reportLateness(flight int) *airspace.Lateness {
	known, said, by := o.Known(flight), &o.reportedLateness, o.accounts[flight].exaggeration
	said.Weight, said.Curve, said.Connections = known.Weight, known.Curve, said.Connections[:0]
	for _, c := range known.Connections {
		said.Connections = append(said.Connections, airspace.Connection{Slack: c.Slack, Cost: by * c.Cost, Rate: by * c.Rate})
	}
	return said
}
