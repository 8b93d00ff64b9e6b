package figure

import (
	"github.com/desim/desim/internal/show/chart"
	"github.com/desim/desim/internal/show/view"
)

// keyCaption leads from an axis's words back to the scenario.
func keyCaption(key string, term view.Term) string {
	if term.Words == key {
		return ""
	}
	return "The swept key is " + chart.Legible(key) + "."
}

// costsIn ends a caption's first sentence with what costs are in.
func (s *source) costsIn() string {
	switch {
	case s.unit != view.Minutes:
		return "in " + string(s.unit)
	case view.HasLateness(s.study):
		return "in minutes, counting any weights, delay curves and missed connections"
	}
	return "in minutes of ground delay"
}

// aFlight is an axis's label for a cost of one flight.
func (s *source) aFlight(label string) string { return (s.unit + " a flight").Heading(label) }
