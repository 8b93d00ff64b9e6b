// Package view arranges results as people look at them. Tables and figures both
// use it, so that they show the same things under the same names.
package view

import (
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
	return place(caseName, settings, func(key string) string { return key })
}

func place(caseName string, settings results.Settings, words func(key string) string) string {
	var parts []string
	if caseName != "" {
		parts = append(parts, caseName)
	}
	for _, setting := range settings {
		parts = append(parts, words(setting.Key)+" = "+Value(setting))
	}
	return strings.Join(parts, ", ")
}

// LineID is the same for two lines only if a sweep lists a value twice.
func LineID(caseName string, settings results.Settings) string {
	id := caseName
	for _, setting := range settings {
		id += "\x00" + string(setting.Value)
	}
	return id
}

// Lines splits a study into lines of equal length.
func Lines(study *results.Study) []Line {
	length, others := 1, max(len(study.Sweeps)-1, 0)
	if len(study.Sweeps) > 0 {
		length = study.Sweeps[others].Values
	}
	crossovers := map[string][]results.Crossover{}
	for _, c := range study.Crossovers {
		id := LineID(c.Case, c.Settings)
		crossovers[id] = append(crossovers[id], c)
	}
	var lines []Line
	for points := range slices.Chunk(study.Points, length) {
		line := Line{Case: points[0].Case, Settings: points[0].Settings[:others], Points: points}
		line.Crossovers = crossovers[LineID(line.Case, line.Settings)]
		lines = append(lines, line)
	}
	return lines
}

// SweptOperator names the operator whose own key the last sweep varies, or is "".
func SweptOperator(study *results.Study) string {
	if len(study.Sweeps) == 0 {
		return ""
	}
	key := strings.ToLower(strings.ReplaceAll(study.Sweeps[len(study.Sweeps)-1].Key, `"`, ""))
	for _, op := range Ran(study)[0].Policies[0].Operators {
		if strings.HasPrefix(key, "operators."+strings.ToLower(op.Name)+".") {
			return op.Name
		}
	}
	return ""
}
