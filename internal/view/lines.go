// Package view arranges results as people look at them. Tables and figures both
// use it, so that they show the same things under the same names.
package view

import (
	"cmp"
	"slices"
	"strings"

	"github.com/desim/desim/results"
)

// A Line is the points along the last sweep, for one case and one value of each
// other sweep. Without sweeps, each point is a line.
type Line struct {
	Case       string
	Settings   results.Settings // of the other sweeps
	Points     []results.Point
	Crossovers []results.Crossover
}

// Label names a place in a study, such as "S2, flights.count = 25". It may be empty.
func Label(caseName string, settings results.Settings) string {
	if caseName == "" || len(settings) == 0 {
		return caseName + settings.String()
	}
	return caseName + ", " + settings.String()
}

// Label names the line.
func (l *Line) Label() string { return Label(l.Case, l.Settings) }

// Lines splits a study into lines of equal length.
func Lines(study *results.Study) []Line {
	length, others := 1, max(len(study.Sweeps)-1, 0)
	if len(study.Sweeps) > 0 {
		length = study.Sweeps[others].Values
	}
	crossovers := map[string][]results.Crossover{}
	for _, c := range study.Crossovers {
		label := Label(c.Case, c.Settings)
		crossovers[label] = append(crossovers[label], c)
	}
	var lines []Line
	for points := range slices.Chunk(study.Points, length) {
		line := Line{Case: points[0].Case, Settings: points[0].Settings[:others], Points: points}
		line.Crossovers = crossovers[line.Label()]
		lines = append(lines, line)
	}
	return lines
}

// Policies lists the policies of all points, in the order they first appear.
func Policies(study *results.Study) []string {
	var names []string
	for i := range study.Points {
		for _, policy := range study.Points[i].Policies {
			if !slices.Contains(names, policy.Name) {
				names = append(names, policy.Name)
			}
		}
	}
	return names
}

// Rivals picks the difference, a less b, that a grid shows: the last two
// policies that are not the baseline, or the only one and the baseline.
func Rivals(study *results.Study) (a, b string, ok bool) {
	baseline := study.Points[0].Baseline
	others := slices.DeleteFunc(Policies(study), func(name string) bool { return name == baseline })
	others = append([]string{baseline}, others...)
	if len(others) < 2 {
		return "", "", false
	}
	return others[len(others)-1], others[len(others)-2], true
}

// ByRatio reports whether ratios to the baseline mean something at every point.
// If not, policies are compared in minutes, as they are in a game, where late
// news can take costs near 0.
func ByRatio(study *results.Study) bool {
	return !slices.ContainsFunc(study.Points, func(p results.Point) bool {
		return p.Policies[0].Ratio == nil || p.Policies[0].Game != nil || p.Baseline != study.Points[0].Baseline
	})
}

// units are those of the keys that end in each name.
var units = map[string]string{
	"relative_sd": "σ over the mean flight cost", "sd": "min", "capacity": "aircraft an hour", "rate": "flights an hour",
	"headway": "min", "extra_time": "min", "window": "min", "time": "min", "submit": "min", "count": "flights", "flights": "flights",
	"late_sd": "min", "every": "min", "batch": "submissions", "lead_cost": "min a min early", "exaggeration": "reported over true cost",
	"alpha": "min of ground delay a min in the air",
}

// AxisLabel is a swept key with its unit, if it has a known one.
func AxisLabel(key string) string {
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

// SweptOperator names the operator whose own key the last sweep varies, or is "".
func SweptOperator(study *results.Study) string {
	if len(study.Sweeps) == 0 {
		return ""
	}
	key := strings.ToLower(strings.ReplaceAll(study.Sweeps[len(study.Sweeps)-1].Key, `"`, ""))
	for _, op := range study.Points[0].Policies[0].Operators {
		if strings.HasPrefix(key, "operators."+strings.ToLower(op.Name)+".") {
			return op.Name
		}
	}
	return ""
}
