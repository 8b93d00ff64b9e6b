package view

import (
	"cmp"
	"slices"
	"strings"

	"github.com/desim/desim/results"
)

// TermIn is what a study calls a key. The scenario's own label may give a unit after its last comma.
func TermIn(study *results.Study, key string) Term {
	own := func(key string) Term {
		label, labelled := study.Labels.Keys[key]
		if !labelled {
			return termOf(key, Unit(cmp.Or(study.CostUnit, string(Minutes))))
		}
		if comma := strings.LastIndex(label, ", "); comma > 0 && label != key {
			return Term{label[:comma], label[comma+2:]}
		}
		return Term{Words: label}
	}
	term := own(key)
	if slices.ContainsFunc(study.Sweeps, func(s results.Sweep) bool { return s.Key != key && own(s.Key).Words == term.Words }) {
		term.Words += " [" + key + "]"
	}
	return term
}

// InProse has the unit in brackets, so that a sentence can go on after it.
func (t Term) InProse() string {
	if t.Unit == "" {
		return t.Words
	}
	return t.Words + " (" + t.Unit + ")"
}

// Place names a place in a study in words, such as "S2, number of flights = 25". It may be empty.
func Place(study *results.Study, caseName string, settings results.Settings) string {
	return place(caseName, settings, func(key string) string { return TermIn(study, key).Words })
}

// PlaceInProse sets a case apart where cases have labels, which may be any phrase.
func PlaceInProse(study *results.Study, caseName string, settings results.Settings) string {
	if caseName != "" && len(study.Labels.Cases) > 0 {
		caseName = "the case “" + caseName + "”"
	}
	return Place(study, caseName, settings)
}

// Unworded is a study whose keys stand for themselves, as a user types them.
func Unworded(study *results.Study) *results.Study {
	plain := *study
	plain.Labels = results.Labels{Keys: map[string]string{}}
	for _, sweep := range study.Sweeps {
		plain.Labels.Keys[sweep.Key] = sweep.Key
	}
	for _, setting := range study.Points[0].Settings {
		plain.Labels.Keys[setting.Key] = setting.Key
	}
	return &plain
}

// A Renaming gives what is shown for each name that has a label.
type Renaming map[string]string

// Of is a name's label, or else the name.
func (r Renaming) Of(name string) string { return cmp.Or(r[name], name) }

// distinct adds its name to each label that would pass for another's.
func distinct(names []string, labels map[string]string) Renaming {
	shown := Renaming{}
	for _, name := range names {
		if label := labels[name]; label != "" {
			shown[name] = label
		}
	}
	for clash := true; clash; {
		clash = false
		uses := map[string]int{}
		for _, name := range names {
			uses[shown.Of(name)]++
		}
		for name, label := range shown {
			if uses[label] > 1 {
				shown[name], clash = label+" ["+name+"]", true
			}
		}
	}
	return shown
}

// Labelled is a copy of a study in which cases and policies go by their labels.
// Its Labels hold what each name became.
func Labelled(study *results.Study) *results.Study {
	if len(study.Labels.Cases)+len(study.Labels.Policies) == 0 {
		return study
	}
	var caseNames, policyNames []string
	for i := range study.Points {
		caseNames = append(caseNames, study.Points[i].Case)
	}
	for _, d := range study.Descriptions { // which has those of failed points too
		policyNames = append(policyNames, d.Policy)
	}
	policyNames = slices.Compact(slices.Sorted(slices.Values(append(policyNames, Policies(study)...))))
	cases, policies := distinct(slices.Compact(caseNames), study.Labels.Cases), distinct(policyNames, study.Labels.Policies)
	pair := func(d *results.Difference) { d.A, d.B = policies.Of(d.A), policies.Of(d.B) }
	shown := *study
	shown.Labels.Cases, shown.Labels.Policies = cases, policies
	shown.Points = edited(study.Points, func(p *results.Point) {
		p.Case, p.Baseline, p.Differences = cases.Of(p.Case), policies.Of(p.Baseline), edited(p.Differences, pair)
		p.Policies = edited(p.Policies, func(p *results.Policy) { p.Kind, p.Name = cmp.Or(p.Kind, p.Name), policies.Of(p.Name) })
	})
	shown.Crossovers = edited(study.Crossovers, func(c *results.Crossover) {
		c.Case, c.A, c.B = cases.Of(c.Case), policies.Of(c.A), policies.Of(c.B)
	})
	shown.Expected = edited(study.Expected, func(e *results.Expected) {
		e.Case, e.Best, e.Differences = cases.Of(e.Case), policies.Of(e.Best), edited(e.Differences, pair)
		e.Policies = edited(e.Policies, func(p *results.ExpectedCost) { p.Name = policies.Of(p.Name) })
	})
	shown.Descriptions = edited(study.Descriptions, func(d *results.Description) { d.Policy = policies.Of(d.Policy) })
	return &shown
}

func edited[T any](all []T, edit func(*T)) []T {
	all = slices.Clone(all)
	for i := range all {
		edit(&all[i])
	}
	return all
}
