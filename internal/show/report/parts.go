package report

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/desim/desim/internal/measure"
	"github.com/desim/desim/internal/show/view"
	"github.com/desim/desim/results"
)

func worstCost(p *results.Policy) *results.Estimate { return p.WorstCost }
func missed(p *results.Policy) *results.Estimate    { return p.MissedConnections }

func itemised(study *results.Study) bool { return view.Itemised(study) || view.HasMinimax(study) }

// partsTable has a row for each policy at up to so many points, spread evenly.
func partsTable(study *results.Study, mostRows int) *table {
	if !itemised(study) {
		return nil
	}
	return costParts(study, mostRows)
}

func costParts(study *results.Study, mostRows int) *table {
	ran, parts, unit, misses := view.Ran(study), view.Parts(study), view.UnitOf(study), view.Shows(study, missed)
	t := placeTable(study, ran[0].Case, ran[0].Settings)
	t.Caption = "What each policy's total cost is made of, and what its dearest flight pays."
	t.column("", "policy")
	t.Labels++
	for _, part := range parts {
		t.column(unit.Heading("cost"), part.Part)
	}
	t.column(unit.Heading("cost"), "total")
	if t.column("dearest", unit.Heading("flight")); misses {
		t.column("connections", "missed")
	}
	points, note := spreadPoints(ran, mostRows/len(view.Policies(study)))
	t.Caption += note
	lacking := false
	for _, point := range points {
		for _, policy := range point.Policies {
			row := append(placeCells(point.Case, point.Settings), policy.Name)
			for _, part := range parts {
				row = append(row, meanCell(part.Of(&policy)))
			}
			if row = append(row, meanCell(&policy.Cost), meanCell(worstCost(&policy))); misses {
				row = append(row, meanCell(missed(&policy)))
			}
			t.Rows, lacking = append(t.Rows, row), lacking || !view.Split(&policy)
		}
	}
	if lacking {
		t.Caption += " Some stored work did not measure these; -overwrite runs it again."
	}
	return t
}

// spreadPoints picks at most so many, but at least two, and has a caption's sentence on any left out.
func spreadPoints(all []results.Point, most int) (points []*results.Point, note string) {
	shown := min(len(all), max(most, 2))
	for i := range shown {
		points = append(points, &all[i*(len(all)-1)/max(shown-1, 1)])
	}
	if shown < len(all) {
		note = fmt.Sprintf(" Of %s, %d are shown, evenly spread; the CSV output has all.", view.Count(len(all), "point"), shown)
	}
	return points, note
}

func meanCell(e *results.Estimate) string {
	if e == nil {
		return absent
	}
	return fixed(e.Mean, 1)
}

// partGap is a's part less b's. The interval allows for any correlation between the two.
func partGap(a, b *results.Policy, part *measure.Measure) results.Estimate {
	x, y := view.PartOf(a, part), view.PartOf(b, part)
	return results.Estimate{Mean: x.Mean - y.Mean, CI95: new(orZero(x.CI95) + orZero(y.CI95))}
}

// decidingPart is the one on which the winner clearly saves, and clearly more than on any other. It is -1 if there is none.
func decidingPart(point *results.Point, winner, loser string, parts []measure.Measure) int {
	w, l := point.Policy(winner), point.Policy(loser)
	if d, _ := point.Difference(loser, winner); !view.Split(w) || !view.Split(l) || !view.Clear(d.Cost) || d.Cost.Mean < 0 {
		return -1
	}
	for i := range parts {
		gap := partGap(l, w, &parts[i])
		least := gap.Mean - *gap.CI95 - view.Negligible
		if least > 0 && !slices.ContainsFunc(parts, func(other measure.Measure) bool {
			rival := partGap(l, w, &other)
			return other.Name != parts[i].Name && rival.Mean+*rival.CI95 >= least
		}) {
			return i
		}
	}
	return -1
}

// partsFindings say which part of the cost makes the difference between policies.
func partsFindings(study *results.Study) (sentences []string) {
	const most = 4
	parts := view.Parts(study)
	if !view.Itemised(study) || len(parts) < 2 {
		return nil
	}
	if len(study.Points) == 1 {
		point := &study.Points[0]
		ranked := ranking(point)
		for i := 1; i < len(ranked); i++ {
			if part := decidingPart(point, ranked[i-1], ranked[i], parts); part >= 0 {
				sentences = append(sentences, savings(point, ranked[i-1], ranked[i], parts, part))
			}
		}
		return sentences[:min(len(sentences), most)]
	}
	// The baseline's wins come last, as the optimum's are the least news.
	names := view.Policies(study)
	baseline := view.Ran(study)[0].Baseline
	names = append(slices.DeleteFunc(names, func(name string) bool { return name == baseline }), baseline)
	for _, winner := range names {
		for _, loser := range names {
			if sentence := sweptSavings(study, winner, loser, parts); sentence != "" {
				sentences = append(sentences, sentence)
			}
		}
	}
	return sentences[:min(len(sentences), most)]
}

// savings words the deciding part, and the one on which the winner clearly loses most, if any.
func savings(point *results.Point, winner, loser string, parts []measure.Measure, deciding int) string {
	gap := func(part measure.Measure) results.Estimate {
		return partGap(point.Policy(loser), point.Policy(winner), &part)
	}
	amount := func(part measure.Measure) string {
		size := math.Abs(gap(part).Mean)
		return fixed(size, decimalsFor(size)) + " " + string(view.UnitAt(point))
	}
	text := fmt.Sprintf("Against %s, %s saves most on %s: %s", loser, winner, parts[deciding].Part, amount(parts[deciding]))
	worst := slices.MinFunc(parts, func(a, b measure.Measure) int { return cmp.Compare(gap(a).Mean, gap(b).Mean) })
	if gap(worst).Mean < 0 && view.Clear(gap(worst)) {
		text += fmt.Sprintf(", though it pays %s more for %s", amount(worst), worst.Part)
	}
	return text + "."
}

// sweptSavings speaks only if one part decides at most of the points where the winner wins.
func sweptSavings(study *results.Study, winner, loser string, parts []measure.Measure) string {
	wins, _, _ := score(study, winner, loser)
	decided := make([]int, len(parts))
	for i := range study.Points {
		if part := decidingPart(&study.Points[i], winner, loser, parts); part >= 0 {
			decided[part]++
		}
	}
	often := slices.Max(decided)
	switch part := parts[slices.Index(decided, often)].Part; {
	case 2*often <= wins:
		return ""
	case often == wins:
		return fmt.Sprintf("Wherever %s beats %s (%s), it saves most on %s.", winner, loser, view.Count(wins, "point"), part)
	default:
		return fmt.Sprintf("At %s of the %s where %s beats %s, it clearly saves most on %s.", view.Thousands(often), view.Count(wins, "point"), winner, loser, part)
	}
}
