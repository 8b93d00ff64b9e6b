package report

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/desim/desim/internal/show/view"
	"github.com/desim/desim/results"
)

// dayTable has a row for each policy at up to so many points, spread evenly.
func dayTable(study *results.Study, mostRows int) *table {
	ran := slices.DeleteFunc(slices.Clone(view.Ran(study)), func(p results.Point) bool { return p.Policies[0].Moves == nil })
	if len(ran) == 0 {
		return nil
	}
	t := placeTable(study, ran[0].Case, ran[0].Settings)
	t.Caption = "The day, on average. Holding is the wait in the air. Exempt flights left before the program was issued. A move is a change of slot."
	t.column("", "policy")
	t.Labels++
	t.columns("min a flight flown", "on ground", "holding")
	t.columns("flights", "cancelled", "exempt")
	t.column("", "moves")
	points, note := spreadPoints(ran, mostRows/len(view.Policies(study)))
	t.Caption += note
	for _, point := range points {
		for _, policy := range point.Policies {
			t.Rows = append(t.Rows, append(placeCells(point.Case, point.Settings), policy.Name, fixed(policy.GroundDelay.Mean, 1),
				plusMinus(policy.AirHolding, 2), meanCell(policy.Cancelled), meanCell(policy.Exempt), meanCell(policy.Moves)))
		}
	}
	return t
}

// dayFindings say what a reader who knows only programs without a day might misread.
func dayFindings(study *results.Study) (sentences []string) {
	idle, beaten := 0, ""
	for _, point := range view.Ran(study) {
		first := &point.Policies[0]
		if first.Cancelled == nil || first.Exempt == nil {
			continue
		}
		if first.Cancelled.Mean+first.Exempt.Mean > float64(point.Flights)-view.Negligible {
			idle++
		}
		beaten = cmp.Or(beaten, beatenOptimum(&point))
	}
	const why = "very flight was cancelled or exempt, so none flew in a slot that a policy gave it."
	switch {
	case idle == len(study.Points):
		sentences = append(sentences, "E"+why)
	case idle > 0:
		sentences = append(sentences, "At "+share(idle, len(study.Points))+", e"+why)
	}
	if beaten != "" {
		sentences = append(sentences, fmt.Sprintf("With a day, %s can be beaten: it is optimal only for the slots planned and the costs reported when it allocates.", beaten))
	}
	return sentences
}

// beatenOptimum names a policy of FIO's kind that another clearly beats, or is "".
func beatenOptimum(point *results.Point) string {
	for _, optimum := range point.Policies {
		if cmp.Or(optimum.Kind, optimum.Name) == "fio" && slices.ContainsFunc(point.Policies, func(other results.Policy) bool {
			d, ok := point.Difference(other.Name, optimum.Name)
			return ok && view.Clear(d.Cost) && d.Cost.Mean < 0
		}) {
			return optimum.Name
		}
	}
	return ""
}
