package report

import (
	"maps"
	"slices"
	"strings"

	"github.com/desim/desim/internal/show/view"
	"github.com/desim/desim/results"
)

// A definition says what something on the page is. Name is its spelling in the scenario, if that differs.
type definition struct{ Term, Name, Meaning string }

func policyDefinitions(study *results.Study) (all []definition) {
	for _, d := range study.Descriptions {
		line := definition{Term: d.Policy, Meaning: strings.TrimSuffix(d.About, ".") + "."}
		for name, label := range study.Labels.Policies {
			if label == d.Policy && name != label {
				line.Name = name
			}
		}
		if what := told(study, d.Policy); what != "" {
			line.Meaning += " It is told " + what + "."
		}
		all = append(all, line)
	}
	return all
}

// told words what a policy learns of a flight's costs. It is "" if that is unknown, or differs between points.
func told(study *results.Study, policy string) string {
	i := slices.IndexFunc(study.Descriptions, func(d results.Description) bool { return d.Policy == policy })
	switch {
	case i < 0 || study.Descriptions[i].Told == "":
		return ""
	case study.Descriptions[i].Told == "alpha":
		return "only α, each flight's cost of a minute in the air"
	case !view.Shows(study, missed):
		return "each flight's own cost of each route"
	case study.Descriptions[i].Told == "connections":
		return "each flight's own cost of each route, and its connections"
	}
	return "each flight's own cost of each route, but not its connections"
}

// nameDefinitions lead from the page's words back to the keys and cases of the scenario.
func nameDefinitions(study *results.Study) (all []definition) {
	const mostCases = 20
	for _, sweep := range study.Sweeps {
		if term := view.TermIn(study, sweep.Key); term.Words != sweep.Key {
			all = append(all, definition{Term: term.InProse(), Name: sweep.Key})
		}
	}
	names := slices.Sorted(maps.Keys(study.Labels.Cases))
	for _, name := range names[:min(len(names), mostCases)] {
		all = append(all, definition{Term: study.Labels.Cases[name], Name: "cases." + name})
	}
	return all
}
