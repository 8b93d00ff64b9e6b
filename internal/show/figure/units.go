package figure

import (
	"slices"
	"strings"

	"github.com/desim/desim/internal/show/view"
)

// costMark stands for the unit of cost.
const costMark = "¤"

// units are those of the keys that end in each name.
var units = map[string]string{
	"relative_sd": "σ over the mean flight cost", "sd": costMark, "capacity": "aircraft an hour", "rate": "flights an hour",
	"headway": "min", "extra_time": "min", "window": "min", "time": "min", "submit": "min", "count": "flights", "flights": "flights",
	"late_sd": costMark, "every": "min", "batch": "submissions", "lead_cost": costMark + " a min early", "exaggeration": "reported over true cost",
	"alpha": costMark + " a min in the air", "turn": "min", "slack": "min", "weight": "",
	"plan": "quantile of the clearing time", "revise": "min", "compress": "min", "warning": "min", "clear_capacity": "aircraft an hour",
	"en_route": "min", "notice": "min", "slip": "min",
}

// connectionUnits are those of a connection's keys.
var connectionUnits = map[string]string{"slack": "min", "cost": costMark, "rate": costMark + " a min"}

// axisLabel is a swept key with its unit, if it has a known one.
func axisLabel(key string, cost view.Unit) string {
	names, known := strings.Split(strings.ToLower(key), "."), units
	if slices.Contains(names, "connections") {
		known = connectionUnits
	}
	name := names[len(names)-1]
	if len(names) > 1 { // a distribution's parameter has the unit of what is drawn
		if drawn := names[len(names)-2]; slices.Contains([]string{"alpha", "time", "submit", "weight", "slack", "cost", "rate", "en_route", "notice", "slip"}, drawn) {
			name = drawn
		}
	}
	switch {
	case view.OnClock(key):
		return key + " (time of day)"
	case known[name] == "":
		return key
	case name == "alpha" && cost == view.Minutes:
		return key + " (min of ground delay a min in the air)"
	}
	return key + " (" + strings.ReplaceAll(known[name], costMark, string(cost)) + ")"
}

// lastName is the end of a dotted key.
func lastName(key string) string { return key[strings.LastIndex(key, ".")+1:] }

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
