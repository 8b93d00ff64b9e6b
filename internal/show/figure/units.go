package figure

import (
	"cmp"
	"strings"
)

// units are those of the keys that end in each name.
var units = map[string]string{
	"relative_sd": "σ over the mean flight cost", "sd": "min", "capacity": "aircraft an hour", "rate": "flights an hour",
	"headway": "min", "extra_time": "min", "window": "min", "time": "min", "submit": "min", "count": "flights", "flights": "flights",
	"late_sd": "min", "every": "min", "batch": "submissions", "lead_cost": "min a min early", "exaggeration": "reported over true cost",
	"alpha": "min of ground delay a min in the air",
}

// axisLabel is a swept key with its unit, if it has a known one.
func axisLabel(key string) string {
	parts := strings.Split(strings.ToLower(key), ".")
	unit := units[parts[len(parts)-1]]
	if len(parts) > 1 { // a distribution's parameter has the unit of what is drawn
		if drawn := parts[len(parts)-2]; drawn == "alpha" || drawn == "time" || drawn == "submit" {
			unit = cmp.Or(units[drawn], unit)
		}
	}
	if unit == "" {
		return key
	}
	return key + " (" + unit + ")"
}
