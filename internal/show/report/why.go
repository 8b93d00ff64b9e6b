package report

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/desim/desim/internal/show/view"
	"github.com/desim/desim/results"
)

// A win is one policy clearly beating another at a point.
type win struct {
	point         *results.Point
	winner, loser string
}

func (w win) margin() float64 {
	d, _ := w.point.Difference(w.loser, w.winner)
	return d.Cost.Mean
}

// widestWin is where one policy beats another by most, if it does anywhere.
func widestWin(points []results.Point, winner, loser string) []win {
	var wins []win
	for i := range points {
		if p := &points[i]; beats(p, winner, loser) && view.Split(p.Policy(winner)) && view.Split(p.Policy(loser)) {
			wins = append(wins, win{p, winner, loser})
		}
	}
	if wins == nil {
		return nil
	}
	return []win{slices.MaxFunc(wins, func(a, b win) int { return cmp.Compare(a.margin(), b.margin()) })}
}

// tellingWins are those to explain: one on each side of a crossover, or else the first two steps down the ranking.
func tellingWins(study *results.Study) (wins []win) {
	const most = 2
	if c := mainCrossover(study); c != nil {
		for _, line := range view.Lines(study) {
			if view.LineID(line.Case, line.Settings) == view.LineID(c.Case, c.Settings) {
				return append(widestWin(line.Points, c.A, c.B), widestWin(line.Points, c.B, c.A)...)
			}
		}
	}
	ran := view.Ran(study)
	ranked := ranking(&ran[len(ran)-1])
	for i := 1; i < len(ranked) && len(wins) < most; i++ {
		wins = append(wins, widestWin(ran, ranked[i-1], ranked[i])...)
	}
	return wins
}

// reasons say in which parts of the cost each telling win lies, and what the two policies knew.
func reasons(study *results.Study) (paragraphs []string) {
	wins := tellingWins(study)
	for i, w := range wins {
		text := w.account(study)
		if next := i + 1; next == len(wins) || wins[next].winner != w.loser || wins[next].loser != w.winner {
			text += toldApart(study, w.winner, w.loser)
		}
		paragraphs = append(paragraphs, text)
	}
	return paragraphs
}

// account names only the parts whose difference is beyond chance.
func (w win) account(study *results.Study) string {
	amount := func(x float64) string {
		return fixed(math.Abs(x), decimalsFor(math.Abs(x))) + " " + string(view.UnitAt(w.point))
	}
	var less, more []string
	unnamed := 0.0
	for _, part := range view.Parts(study) {
		switch gap := partGap(w.point.Policy(w.loser), w.point.Policy(w.winner), &part); {
		case !view.Clear(gap):
			unnamed += gap.Mean
		case gap.Mean > 0:
			less = append(less, amount(gap.Mean)+" less for "+part.Part)
		default:
			more = append(more, amount(gap.Mean)+" more for "+part.Part)
		}
	}
	text := fmt.Sprintf("%s costs %s less than %s", w.winner, amount(w.margin()), w.loser)
	if place := view.PlaceInProse(study, w.point.Case, w.point.Settings); place != "" {
		opening := "At "
		if w.point.Case != "" {
			opening = "In "
		}
		text = opening + place + ", " + text
	}
	end := "."
	if math.Abs(unnamed) > w.margin()/100 { // or the amounts would seem not to add up
		end = ". The rest lies in parts whose differences this run cannot tell from chance."
	}
	switch {
	case less == nil:
		return text + ", but this run cannot say in which part of the cost."
	case more == nil:
		return text + ": its flights pay " + view.Listed(less, "and") + end
	}
	return text + ": its flights pay " + view.Listed(less, "and") + ", though " + view.Listed(more, "and") + end
}

// toldApart is a sentence to append on what two policies are told. It claims no cause.
func toldApart(study *results.Study, a, b string) string {
	switch first, second := told(study, a), told(study, b); {
	case first == "" || second == "":
		return ""
	case first == second:
		return " Both are told " + first + "."
	default:
		return fmt.Sprintf(" %s is told %s; %s is told %s.", a, first, b, second)
	}
}

// reasonsTable has the figures that the reasons quote, unless the table of parts is sure to.
func reasonsTable(study *results.Study) []*table {
	if itemised(study) && len(study.Points) <= pageRows/len(view.Policies(study)) {
		return nil
	}
	quoted := *study
	quoted.Points = nil
	var last *results.Point
	for _, w := range tellingWins(study) {
		if last == nil || view.LineID(last.Case, last.Settings) != view.LineID(w.point.Case, w.point.Settings) {
			quoted.Points, last = append(quoted.Points, *w.point), w.point
		}
	}
	if last == nil {
		return nil
	}
	return []*table{costParts(&quoted, pageRows)}
}
