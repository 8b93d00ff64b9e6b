package config

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/desim/desim/internal/day"
	"github.com/desim/desim/internal/read/tree"
)

// plainWords are for a reader who has not met the policy. Any other kind has its line in desim -list.
var plainWords = map[string]string{
	"fio":    "full information optimal: the allocation of least total cost, made at the deadline",
	"fsfa":   "first submitted, first assigned: as each flight submits, it takes its cheapest free slot",
	"po":     "parametric optimal: the allocation of least total cost by a formula, α × extra flying time + ground delay",
	"rbs":    "ration by schedule: in schedule order, each flight takes its cheapest free slot",
	"rbd":    "ration by distance: from the longest en route, each flight takes its cheapest free slot",
	"hybrid": "a hybrid: in rounds, the flights waiting get the free slots of least total cost",
	"vcg":    "Vickrey-Clarke-Groves: the allocation of least total cost, and each operator pays what its flights cost the others",
}

// Told is what a policy learns of a flight's costs, in the words of the results.
func (p *Policy) Told() string {
	switch {
	case p.Terms.AlphaOnly:
		return "alpha"
	case p.Terms.Connections:
		return "connections"
	}
	return "thresholds"
}

// Describe says what one of the scenario's policies is, in clauses: its kind, then its settings.
func (s *Scenario) Describe(p *Policy) []string {
	clauses := []string{cmp.Or(p.about, "a policy of your own")}
	if p.Terms.Batch > 1 {
		clauses = append(clauses, fmt.Sprintf("it decides after every %d submissions", p.Terms.Batch))
	} else if p.Terms.Batch == 1 && p.about != plainWords["fsfa"] {
		clauses = append(clauses, "it decides after each submission")
	}
	if p.Terms.Every > 0 {
		clauses = append(clauses, "it decides "+everyMinutes(p.Terms.Every))
	}
	var allowed []string
	for r, route := range s.Routes {
		if p.Routes&(1<<r) != 0 {
			allowed = append(allowed, route.Name)
		}
	}
	if len(allowed) < len(s.Routes) {
		clauses = append(clauses, "it allocates only "+strings.Join(allowed, ", "))
	}
	if s.Day != nil {
		usual := describeRules(s.Day.rules)
		for i, rule := range describeRules(p.Day) {
			if rule != usual[i] {
				clauses = append(clauses, rule)
			}
		}
	}
	return clauses
}

func describeRules(r day.Rules) []string {
	either := func(on bool, yes, no string) string {
		if on {
			return yes
		}
		return no
	}
	return []string{
		"it plans for the " + tree.FormatNumber(r.Plan) + " quantile of the clearing time",
		either(r.Revise > 0, "it revises "+everyMinutes(r.Revise), "it never revises"),
		either(r.Substitute, "operators may swap their slots", "operators may not swap slots"),
		either(r.RouteOut, "flights may route out", "flights may not route out"),
		either(r.CompressNow, "it fills open slots at once", either(r.CompressEvery > 0, "it fills open slots "+everyMinutes(r.CompressEvery), "it does not compress")),
	}
}

func everyMinutes(n float64) string {
	if n == 1 {
		return "every minute"
	}
	return "every " + tree.FormatNumber(n) + " minutes"
}
