package report

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/desim/desim/internal/show/view"
	"github.com/desim/desim/results"
)

// ranking lists policies from the cheapest. Equals keep their order.
func ranking(point *results.Point) []string {
	ranked := slices.Clone(point.Policies)
	slices.SortStableFunc(ranked, func(a, b results.Policy) int {
		if math.Abs(a.Cost.Mean-b.Cost.Mean) < view.Negligible {
			return 0
		}
		return cmp.Compare(a.Cost.Mean, b.Cost.Mean)
	})
	names := make([]string, len(ranked))
	for i, policy := range ranked {
		names[i] = policy.Name
	}
	return names
}

// verdict compares each policy with the next dearer one.
func verdict(point *results.Point) []string {
	ranked := ranking(point)
	if len(ranked) == 1 {
		return []string{"Only " + ranked[0] + " ran; list more policies to compare them."}
	}
	var sentences []string
	for i := 1; i < len(ranked); i++ {
		d, _ := point.Difference(ranked[i], ranked[i-1])
		sentences = append(sentences, compare(d, point.Baseline, view.UnitAt(point)))
	}
	return sentences
}

// compare words a difference in which B is the cheaper.
func compare(d results.Difference, baseline string, unit view.Unit) string {
	size := d.Cost.Mean
	if !exact(&d.Cost) {
		size = *d.Cost.CI95
	}
	gap := plusMinus(&d.Cost, decimalsFor(size)) + " " + string(unit)
	switch {
	case !view.Clear(d.Cost) && exact(&d.Cost):
		return fmt.Sprintf("%s and %s cost the same.", d.B, d.A)
	case !view.Clear(d.Cost):
		return fmt.Sprintf("This run cannot tell %s and %s apart (%s); more replications may.", d.B, d.A, gap)
	case d.Relative != nil:
		percent := 100 * d.Relative.Mean
		gap += fmt.Sprintf(" (%s%% of %s)", fixed(percent, decimalsFor(percent)), baseline)
	}
	return fmt.Sprintf("%s beats %s by %s.", d.B, d.A, gap)
}

// sweepFindings has a sentence for each pair of policies that is worth one.
func sweepFindings(study *results.Study) []string {
	const most = 8
	names, lines := view.Policies(study), view.Lines(study)
	ran, which := view.Ran(study), thatRan(study)
	if len(names) == 1 {
		return verdict(&ran[0])
	}
	var crossing, others []string
	for i, a := range names {
		var always, sometimes []string
		for k, b := range names {
			overtaken := overtaking(study, lines, a, b)
			wins, losses, met := score(study, a, b)
			won := share(wins, met) + whereMet(met, len(ran), which)
			switch {
			case overtaken != nil:
				crossing = append(crossing, overtaken...)
			case wins == len(ran):
				always = append(always, b)
			case wins > 0 && losses == 0:
				sometimes = append(sometimes, b+" at "+won)
			case k <= i || losses > 0 && wins == 0 || met == 0:
			case wins == 0 && identical(study, a, b):
				others = append(others, fmt.Sprintf("%s and %s cost the same wherever both ran.", a, b))
			case wins == 0:
				others = append(others, fmt.Sprintf("At no point%s can this run tell %s and %s apart.", which, a, b))
			case !slices.ContainsFunc(study.Crossovers, func(c results.Crossover) bool { return c.A == b && c.B == a }):
				others = append(others, fmt.Sprintf("%s beats %s at %s, and loses to it at %d.", a, b, won, losses))
			}
		}
		if always != nil {
			others = append(others, fmt.Sprintf("%s beats %s at every point%s.", a, view.Listed(always, "and"), which))
		}
		if sometimes != nil && which != "" {
			others = append(others, fmt.Sprintf("%s beats %s, and is clearly dearer at none of them.", a, view.Listed(sometimes, "and")))
		} else if sometimes != nil {
			others = append(others, fmt.Sprintf("%s beats %s, and is nowhere clearly dearer.", a, view.Listed(sometimes, "and")))
		}
	}
	all := slices.Concat(crossing, others)
	if len(all) > most {
		return append(all[:most], "The JSON output compares every pair.")
	}
	return all
}

// whereMet says which points were counted: those that ran, unless two policies met at fewer.
func whereMet(met, ran int, thatRan string) string {
	if met < ran {
		return " where both ran"
	}
	return thatRan
}

func identical(study *results.Study, a, b string) bool {
	return !slices.ContainsFunc(study.Points, func(p results.Point) bool {
		d, ok := p.Difference(a, b)
		return ok && !exact(&d.Cost)
	})
}

func share(some, all int) string { return view.Thousands(some) + " of " + view.Count(all, "point") }

// score counts the points at which a is clearly cheaper than b, clearly dearer, and run beside it.
func score(study *results.Study, a, b string) (wins, losses, met int) {
	for i := range study.Points {
		d, ok := study.Points[i].Difference(a, b)
		if !ok {
			continue
		}
		if met++; view.Clear(d.Cost) && d.Cost.Mean < 0 {
			wins++
		} else if view.Clear(d.Cost) {
			losses++
		}
	}
	return wins, losses, met
}

// expectedFindings ranks the policies under a prior, where there is only one to speak of.
func expectedFindings(study *results.Study) []string {
	if len(study.Expected) != 1 || len(study.Expected[0].Policies) < 2 {
		return nil
	}
	e := study.Expected[0]
	point := results.Point{Differences: e.Differences, CostUnit: string(view.UnitOf(study))}
	for _, policy := range e.Policies {
		point.Policies = append(point.Policies, results.Policy{Name: policy.Name, Cost: policy.Cost})
	}
	opening := "Under the weights: "
	if label := view.PlaceInProse(study, e.Case, e.Settings); label != "" && view.Failures(study) != nil { // the others may have failed
		opening = "Under the weights on " + view.TermIn(study, e.Key).Words + ", in " + label + ": "
	}
	return []string{opening + strings.Join(verdict(&point), " ")}
}
