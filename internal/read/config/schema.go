package config

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"sync"

	"github.com/desim/desim/internal/input"
)

// The limits on what a scenario may ask for.
const (
	maxFlights      = 1_000_000
	maxReplications = 1_000_000_000
	maxPoints       = 100_000
	maxBytes        = 16 << 20
	maxHeld         = 10_000_000 // see shared.hold
	maxSweeps       = 32
	maxTimes        = 100 // in a game
	maxRoles        = 1000
	maxPolicies     = 64
	// Within these, all sums stay finite and slots stay further apart than the tolerance.
	maxNumber  = 1e9
	minHeadway = 1e-6
)

// formatVersion is the version of the scenario format.
const formatVersion = 1

// defaults lie under every scenario.
var defaults = sync.OnceValue(func() *value {
	doc, _ := decode([]byte(defaultText))
	return doc
})

const defaultText = `
format = 1
name = ""
seed = 1
replications = 5000
policies = ["fio", "fsfa", "po"]

[flights]
alpha = 2

[noise]
sd = 0

[submission]
window = 60
time = { dist = "uniform" }
by = "flight"
`

// schema lists the keys of each kind of table.
var schema = map[string][]string{
	"": {
		"format", "directory", "name", "seed", "replications", "policies", "baseline",
		"flights", "noise", "submission", "routes", "operators", "policy",
		"sweep", "cases", "theory", "information", "game", "program",
	},
	"flights":           append(slices.Concat(flightSources...), "alpha"),
	"program":           {"start", "end"},
	"routes.NAME.rates": {"from", "capacity"},
	"flights.list":      {"id", "scheduled", "operator", "alpha", "submit", "costs"},
	"sweep":             {"key", "values", "from", "to", "step", "weights"},
	"noise":             {"sd", "relative_sd"},
	"submission":        {"window", "time", "by", "lead_cost"},
	"information":       {"late_sd", "shared", "exponent"},
	"game":              {"times", "points", "players", "classes", "tolerance", "budget"},
	"routes.NAME":       append(slotSources.keys(), "extra_time"),
	"operators.NAME":    {"flights", "alpha", "submit", "exaggeration"},
}

// A group is a set of choices that exclude each other. A choice is the key that
// makes it, then the keys that go only with it.
type group [][]string

var (
	flightSources = group{{"count", "rate"}, {"list"}, {
		"file", "columns", "where", "time_format", "arrivals", "departures", "date", "date_format", "sheet", "member",
	}}
	directions    = group{{"arrivals"}, {"departures"}}
	slotSources   = group{{"capacity"}, {"headway"}, {"slots"}, {"rates"}, {"unlimited"}}
	gameTimes     = group{{"times"}, {"points"}}
	decisionTimes = group{{"batch"}, {"every"}}
	sweepValues   = group{{"values"}, {"from", "to", "step"}}
	noiseScales   = group{{"sd"}, {"relative_sd"}}
)

var alternatives = map[string][]group{
	"flights":     {flightSources, directions},
	"noise":       {noiseScales},
	"sweep":       {sweepValues},
	"routes.NAME": {slotSources},
	"game":        {gameTimes},
	"policy.NAME": {decisionTimes},
}

// namedTables hold tables under names that the user chooses.
var namedTables = []string{"routes", "operators", "policy"}

// sectionOf is the kind of table at a path.
func sectionOf(path []string) string {
	if len(path) == 2 && indexFold(namedTables, path[0]) >= 0 {
		return strings.ToLower(path[0]) + ".NAME"
	}
	return strings.ToLower(strings.Join(slices.DeleteFunc(slices.Clone(path), isItemNumber), "."))
}

// mendKey suggests what to do about a key that is not among those allowed.
func mendKey(key string, allowed []string) string {
	if _, near := input.Nearest(key, allowed); !near {
		for _, home := range slices.Sorted(maps.Keys(schema)) {
			switch {
			case indexFold(schema[home], key) < 0:
			case home == "":
				return "it belongs at the top of the file, above the first [table]"
			default:
				return fmt.Sprintf("it belongs under [%s]; here, %s", home, input.Suggest(key, allowed))
			}
		}
	}
	return input.Suggest(key, allowed)
}

func (g group) keys() []string {
	keys := make([]string, len(g))
	for i, choice := range g {
		keys[i] = choice[0]
	}
	return keys
}
