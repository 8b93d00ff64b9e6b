package report

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/desim/desim/internal/read/clock"
	"github.com/desim/desim/internal/show/view"
	"github.com/desim/desim/results"
)

// textRows keeps a table with a row for each point and policy to a screen or so.
const textRows = 40

// Text is the results as a person reads them in a terminal, with keys and names as they are typed there.
func Text(study *results.Study) []byte {
	study = view.Unworded(study)
	parts := []string{wrap(study.Name + ": " + scope(study))}
	for _, t := range tables(study, textRows) {
		parts = append(parts, t.text())
	}
	var lines []string
	for _, finding := range findings(study) {
		lines = append(lines, wrap(finding))
	}
	return []byte(strings.Join(append(parts, strings.Join(lines, "\n")), "\n\n") + "\n")
}

// scope says what was run.
func scope(whole *results.Study) string {
	study := &results.Study{Seed: whole.Seed, Points: view.Ran(whole)}
	// each describes a number that may vary between points.
	each := func(noun string, of func(*results.Point) int) string {
		low, high := of(&study.Points[0]), 0
		for i := range study.Points {
			low, high = min(low, of(&study.Points[i])), max(high, of(&study.Points[i]))
		}
		if low == high {
			return view.Count(low, noun)
		}
		return view.Thousands(low) + " to " + view.Count(high, noun)
	}
	first := &study.Points[0]
	text := each("flight", func(p *results.Point) int { return p.Flights }) + period(study) + ", " +
		each("route", func(p *results.Point) int { return len(p.Policies[0].Routes) })
	switch {
	case slices.ContainsFunc(study.Points, func(p results.Point) bool { return p.NoiseSD != first.NoiseSD }):
	case first.NoiseSD > 0:
		text += fmt.Sprintf(", noise σ = %s %s", fixed(first.NoiseSD, 1+decimalsFor(first.NoiseSD)), view.UnitOf(study))
	default:
		text += ", no noise"
	}
	text += "; "
	if len(whole.Points) > 1 {
		text += view.Count(len(study.Points), "point") + " of "
	}
	text += each("replication", func(p *results.Point) int { return p.Replications })
	if failed := len(whole.Points) - len(study.Points); failed > 0 {
		text += " (" + view.Thousands(failed) + " more failed)"
	}
	if slices.ContainsFunc(study.Points, func(p results.Point) bool { return p.Seed != study.Seed }) {
		return text + ", several seeds"
	}
	return fmt.Sprintf("%s, seed %d", text, study.Seed)
}

// period says when the flights are scheduled, if that is at times of day.
func period(study *results.Study) string {
	first, last := math.Inf(1), 0.0
	for _, point := range study.Points {
		if !point.Schedule.Clock {
			return ""
		}
		first, last = min(first, point.Schedule.First), max(last, point.Schedule.Last)
	}
	if first == last {
		return " at " + clock.Format(first)
	}
	return " from " + clock.Format(first) + " to " + clock.Format(last)
}

// tables lays the results out in as few tables as will show them. Those of the day and of the parts of cost have about partsRows at most.
func tables(study *results.Study, partsRows int) []*table {
	var all []*table
	switch lines := view.Lines(study); {
	case len(study.Points) == 1:
		all = pointTables(&study.Points[0])
	case len(lines) == 1 || len(lines[0].Points) == 1:
		all = append(all, listTable(study))
	default:
		all = append(all, gridTable(study, lines))
	}
	all = slices.Concat(all, []*table{dayTable(study, partsRows), partsTable(study, partsRows), equityTable(study), sweptOperatorTable(study), paymentTable(study)}, gameTables(study), expectedTables(study))
	return slices.DeleteFunc(all, func(t *table) bool { return t == nil })
}

// findings says in words what the run shows.
func findings(study *results.Study) []string {
	var ranks []string
	if len(study.Points) == 1 {
		ranks = slices.Concat(verdict(&study.Points[0]), partsFindings(study), equityFindings(&study.Points[0]))
	} else {
		ranks = append(sweepFindings(study), partsFindings(study)...)
	}
	if ranks = append(ranks, expectedFindings(study)...); len(view.Policies(study)) > 1 {
		ranks = append(onGameTerms(study, ranks), rankingCaveats(study)...)
	}
	found := slices.Concat(failureFindings(study), gameFindings(study), onGameTerms(study, sweptOperatorFindings(study)), ranks, dayFindings(study), paymentFindings(study))
	found = append(found, theoryNotes(study)...)
	if !slices.ContainsFunc(study.Points, func(p results.Point) bool { return p.Replications > 1 }) {
		return append(found, "That is one replication, so there are no intervals.")
	}
	return append(found, "Intervals (±) are at 95%, and differences are paired.")
}

func theoryNotes(study *results.Study) []string {
	var notes []string
	for _, point := range study.Points {
		if point.Theory == nil || point.Theory.Note == "" {
			continue
		}
		if note := "Theory: " + point.Theory.Note + "."; !slices.Contains(notes, note) {
			notes = append(notes, note)
		}
	}
	return notes
}
