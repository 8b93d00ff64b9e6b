package serve

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/desim/desim/internal/input"
	"github.com/desim/desim/internal/read/tree"
	"github.com/desim/desim/internal/show/view"
)

// A slider sets one number. Its range only suggests: any value can be typed beside it.
type slider struct {
	Key   string  `json:"key"`
	Label string  `json:"label"`
	Group string  `json:"group"`
	Value string  `json:"value"` // as text, since a seed may have more digits than a float64
	Min   float64 `json:"min"`
	Max   float64 `json:"max"`
	Step  float64 `json:"step"`
}

// A span is the least that a slider covers. Unless it is a share, it goes on to twice the scenario's value.
type span struct {
	min, max, step float64
	share          bool
}

var (
	share   = span{0, 1, 0.01, true}
	minutes = span{0, 60, 1, false}
	period  = span{1, 60, 1, false}
	hourly  = span{1, 60, 1, false}
	alpha   = span{1, 4, 0.05, false}
)

// mainNumbers are in the page's order. A * is each name in a table.
var mainNumbers = []struct {
	group, key string
	span
}{
	{"Information", "noise.relative_sd", span{0, 0.5, 0.01, false}},
	{"Information", "noise.sd", span{0, 30, 0.5, false}},
	{"Information", "information.late_sd", minutes},
	{"Information", "information.setback.chance", share},
	{"Information", "information.setback.cost", minutes},
	{"Information", "information.shared", share},
	{"Information", "submission.window", span{1, 120, 1, false}},
	{"Information", "submission.lead_cost", span{0, 1, 0.01, false}},
	{"Flights", "flights.count", span{1, 200, 1, false}},
	{"Flights", "flights.rate", hourly},
	{"Flights", "flights.alpha", alpha},
	{"Flights", "flights.alpha.min", alpha},
	{"Flights", "flights.alpha.max", alpha},
	{"Flights", "flights.alpha.mean", alpha},
	{"Flights", "flights.cancel_chance", share},
	{"Flights", "flights.slip_chance", share},
	{"Routes", "routes.*.capacity", hourly},
	{"Routes", "routes.*.headway", span{0.5, 15, 0.5, false}},
	{"Routes", "routes.*.clear_capacity", hourly},
	{"Routes", "routes.*.extra_time", minutes},
	{"The day", "day.plan", share},
	{"The day", "day.revise", period},
	{"The day", "day.compress", period},
	{"The day", "weather.warning", minutes},
	{"Policy settings", "policy.*.batch", span{1, 40, 1, false}},
	{"Policy settings", "policy.*.every", period},
	{"Sampling", "replications", span{100, 10_000, 100, false}},
	{"Sampling", "seed", span{0, 100, 1, false}},
}

// maxNamed is how many routes, or policies, get sliders.
const maxNamed = 8

// sliders has one for each main number that the study has and does not sweep.
func sliders(study, start *loaded) []slider {
	all := []slider{}
	for _, number := range mainNumbers {
		for _, path := range expand(study.doc, strings.Split(number.key, ".")) {
			v := study.doc.Find(path)
			key, ok := spellKey(path)
			if !ok || !v.Is(tree.NumberKind) || !study.takesEffect(path) || key == "flights.count" && allDealt(study.doc) {
				continue
			}
			s := slider{Key: key, Label: input.Printable(view.KeyWords(tree.Key(path))), Group: number.group, Value: v.Inline()}
			// The range goes by the start, or it would shift under the hand that drags.
			now, reach := numberOf(v), number.span
			if !reach.share {
				reach.max = max(reach.max, math.Ceil(2*numberOf(start.doc.Find(path))))
			}
			s.Min, s.Max, s.Step = reach.min, max(reach.max, now), reach.step
			all = append(all, s)
		}
	}
	return all
}

func numberOf(v *tree.Value) float64 {
	if !v.Is(tree.NumberKind) {
		return 0
	}
	x, _ := strconv.ParseFloat(string(v.JSON()), 64)
	return x
}

// expand puts each of a table's names in the place of a *.
func expand(doc *tree.Value, pattern []string) (paths [][]string) {
	if len(pattern) < 3 || pattern[1] != "*" {
		return [][]string{pattern}
	}
	names := keysOf(doc.Get(pattern[0]))
	for _, name := range names[:min(len(names), maxNamed)] {
		paths = append(paths, []string{pattern[0], name, pattern[2]})
	}
	return paths
}

// allDealt reports whether every operator has its number of flights, so that their sum cannot change alone.
func allDealt(doc *tree.Value) bool {
	operators := doc.Get("operators")
	takesRest := func(name string) bool { return operators.Get(name).Get("flights") == nil }
	return len(keysOf(operators)) > 0 && !slices.ContainsFunc(operators.Keys(), takesRest)
}
