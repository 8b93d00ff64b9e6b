package report

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/desim/desim/internal/show/view"
	"github.com/desim/desim/results"
)

// A summary is the findings as the page sets them out.
type summary struct {
	Warnings, Lead, Why, Rest []string
	Policies, Names           []definition
}

func summarise(study *results.Study) summary {
	searched := those(plays(study), play.searched)
	s := summary{
		Warnings: slices.Concat(failureFindings(study), convergenceWarnings(searched), offGridWarnings(searched)),
		Lead:     append(raceLead(study), onGameTerms(study, rankLead(study))...),
		Why:      onGameTerms(study, reasons(study)),
		Policies: policyDefinitions(study),
		Names:    nameDefinitions(study),
	}
	s.Rest = slices.DeleteFunc(findings(study), func(finding string) bool {
		return slices.Contains(s.Warnings, finding) || slices.Contains(s.Lead, finding)
	})
	return s
}

// raceLead words the dearest race among the games whose search converged.
func raceLead(study *results.Study) []string {
	races := those(plays(study), func(p play) bool { return p.timed() && p.Converged })
	if len(races) == 0 {
		return nil
	}
	worst := slices.MaxFunc(races, func(a, b play) int { return cmp.Compare(a.RaceCost.Mean, b.RaceCost.Mean) })
	if worst.RaceCost.Mean <= 0 || !view.Clear(worst.RaceCost) {
		return []string{"In no game that converged does a race to submit early clearly cost anything."}
	}
	text := fmt.Sprintf("Under %s, the race to submit early costs %s %s a flight", worst.policy.Name, plusMinus(&worst.RaceCost, 2), worst.unit())
	if worst.lies() {
		text += " (over waiting, with the same exaggerations)"
	}
	if label := worst.label(); label != "" {
		text += " at " + label
	}
	text += worst.provisos()
	if len(races) > 1 {
		text += ": the most of the " + view.Count(len(races), "game") + " that converged"
	}
	return []string{text + "."}
}

// rankLead is the first that there is of: what suits a swept operator, the crossovers, and the winner.
func rankLead(study *results.Study) []string {
	const most = 2
	names := view.Policies(study)
	var lead []string
	switch {
	case len(study.Points) == 1 && len(names) == 1:
		point := &study.Points[0]
		return []string{fmt.Sprintf("%s costs %s %s in all.", names[0], plusMinus(&point.Policies[0].Cost, costDecimals(point)), view.UnitAt(point))}
	case len(study.Points) == 1:
		lead = verdict(&study.Points[0])
	case len(names) == 1:
		lead = cheapestPoint(study)
	default:
		if lead = sweptOperatorFindings(study); lead != nil {
			break
		}
		if c := mainCrossover(study); c != nil {
			lead = overtaking(study, view.Lines(study), c.A, c.B)
		} else {
			lead = winners(study)
		}
	}
	return lead[:min(len(lead), most)]
}

// mainCrossover is one between the study's rivals if they cross, or else its first. It may be nil.
func mainCrossover(study *results.Study) *results.Crossover {
	if len(study.Crossovers) == 0 {
		return nil
	}
	a, b, _ := view.Rivals(study)
	i := slices.IndexFunc(study.Crossovers, func(c results.Crossover) bool { return c.A == a && c.B == b || c.A == b && c.B == a })
	return &study.Crossovers[max(i, 0)]
}

// clearWinner is the policy that clearly beats every other at a point, or "".
func clearWinner(point *results.Point) string {
	ranked := ranking(point)
	if len(ranked) < 2 || slices.ContainsFunc(ranked[1:], func(other string) bool { return !beats(point, ranked[0], other) }) {
		return ""
	}
	return ranked[0]
}

func beats(point *results.Point, winner, loser string) bool {
	d, ok := point.Difference(loser, winner)
	return ok && d.Cost.Mean > 0 && view.Clear(d.Cost)
}

// winners counts the points at which each policy is clearly the cheapest.
func winners(study *results.Study) []string {
	ran, wins := view.Ran(study), map[string]int{}
	for i := range ran {
		wins[clearWinner(&ran[i])]++
	}
	names := slices.DeleteFunc(view.Policies(study), func(name string) bool { return wins[name] == 0 })
	if len(names) == 0 {
		return []string{"At no point" + thatRan(study) + " is one policy clearly cheaper than all the others."}
	}
	slices.SortStableFunc(names, func(a, b string) int { return cmp.Compare(wins[b], wins[a]) })
	if wins[names[0]] == len(ran) {
		return []string{names[0] + " is the cheapest policy at every point" + thatRan(study) + "."}
	}
	counts := []string{names[0] + " is clearly the cheapest policy at " + share(wins[names[0]], len(ran)) + thatRan(study)}
	for _, name := range names[1:] {
		counts = append(counts, name+" at "+view.Thousands(wins[name]))
	}
	return []string{view.Listed(counts, "and") + "."}
}

// cheapestPoint words the range of a lone policy's cost. Points are not compared in pairs, so it goes by their intervals.
func cheapestPoint(study *results.Study) []string {
	ran := view.Ran(study)
	cost := func(p results.Point) results.Estimate { return p.Policies[0].Cost }
	byCost := func(a, b results.Point) int { return cmp.Compare(cost(a).Mean, cost(b).Mean) }
	best, worst := slices.MinFunc(ran, byCost), slices.MaxFunc(ran, byCost)
	at := func(p results.Point) string {
		return fmt.Sprintf("%s (%s %s)", view.PlaceInProse(study, p.Case, p.Settings), plusMinus(new(cost(p)), 1), view.UnitAt(&p))
	}
	name := best.Policies[0].Name
	if cost(worst).Mean-cost(best).Mean < view.Negligible {
		return []string{fmt.Sprintf("%s costs %s %s at every point%s.", name, plusMinus(new(cost(best)), 1), view.UnitAt(&best), thatRan(study))}
	}
	lead := []string{fmt.Sprintf("The mean cost of %s is least at %s, and most at %s.", name, at(best), at(worst))}
	near := -1 // the best is near itself
	for _, p := range ran {
		if cost(p).Mean-orZero(cost(p).CI95) <= cost(best).Mean+orZero(cost(best).CI95)+view.Negligible {
			near++
		}
	}
	if near > 0 {
		lead = append(lead, "The interval of the least overlaps that of "+view.Count(near, "other point")+".")
	}
	return lead
}
