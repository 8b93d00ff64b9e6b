package figure

import (
	"fmt"
	"slices"

	"github.com/desim/desim/internal/show/chart"
	"github.com/desim/desim/internal/show/view"
	"github.com/desim/desim/results"
)

const (
	mostGridRows    = 40
	mostGridColumns = 60
)

// gridFigure colours one policy's cost less another's, at each point of each line.
func gridFigure(s *source) *drawing {
	a, b, ok := view.Rivals(s.study)
	if !ok || len(s.lines) < 2 {
		return nil
	}
	nameA, nameB := chart.Legible(a), chart.Legible(b)
	g := &chart.Heatmap{Negative: nameA + " is cheaper", Positive: nameB + " is cheaper"}
	measure := func(p *results.Point) results.Estimate { return difference(p, a, b) }
	g.Meaning = s.unit.Heading(nameA + " − " + nameB)
	unit := "in " + s.unit.Spelled()
	if view.ByRatio(s.study) {
		measure = func(p *results.Point) results.Estimate { return relativeDifference(p, a, b) }
		baseline := chart.Legible(s.study.Points[0].Baseline)
		g.Meaning, unit = fmt.Sprintf("(%s − %s) ÷ %s", nameA, nameB, baseline), "over the cost of "+baseline
	}
	note := s.fillGrid(g, a, b, measure)
	cells := slices.Concat(g.Cells...)
	if (chart.Series{Samples: cells}).Empty() { // the two never ran at one point
		return nil
	}
	caption := []string{
		fmt.Sprintf("The mean total cost of %s less that of %s on the same draws, %s.", nameA, nameB, unit),
		fmt.Sprintf("In orange cells, below 0, %s is cheaper; in blue cells, above 0, %s is.", nameA, nameB),
	}
	if slices.ContainsFunc(cells, chart.Sample.Unsure) {
		caption = append(caption, "A grey corner marks a difference whose 95% interval includes 0.")
	}
	if slices.ContainsFunc(cells, func(p chart.Sample) bool { return p.Crossed }) {
		caption = append(caption, "A cross marks a cell where a "+notConverged+".")
	}
	return &drawing{fmt.Sprintf("Which is cheaper, %s or %s", nameA, nameB), append(caption, note), g}
}

func relativeDifference(p *results.Point, a, b string) results.Estimate {
	d, ok := p.Difference(a, b)
	switch {
	case !ok || d.Relative == nil:
		return missing
	case difference(p, a, b) == results.Estimate{}:
		return results.Estimate{}
	}
	return *d.Relative
}

// fillGrid fills in the cells and the axes, and says what it left out.
func (s *source) fillGrid(g *chart.Heatmap, a, b string, measure func(*results.Point) results.Estimate) (note string) {
	first := s.lines[0].Points
	columns, headings := []int{0}, []string{g.Meaning}
	if len(s.study.Sweeps) > 0 {
		order, _ := sweepOrder(first)
		columns, headings = nil, nil
		for _, i := range spread(len(order), mostGridColumns) {
			columns, headings = append(columns, order[i]), append(headings, view.Value(swept(&first[order[i]])))
		}
		key := swept(&first[0]).Key
		term := view.TermIn(s.study, key)
		g.XLabel, note = term.String(), joined(leftOut(len(columns), len(order), "values of "+chart.Legible(term.Words), evenly), " ", keyCaption(key, term))
	}
	byValue := len(s.study.Sweeps) == 2 && s.lines[0].Case == s.lines[len(s.lines)-1].Case
	var names []string
	lines, linesNote := s.pickLines(mostGridRows)
	for _, l := range lines {
		line := &s.lines[l]
		name := view.Place(s.study, line.Case, line.Settings)
		if byValue {
			name, g.YLabel = view.Value(line.Settings[0]), view.TermIn(s.study, line.Settings[0].Key).String()
		}
		cells := make([]chart.Sample, len(columns))
		for i, column := range columns {
			cells[i] = sampleOf(float64(i), measure(&line.Points[column]))
			if cells[i].Failed = line.Points[column].Failure != nil; chart.Finite(cells[i].Mean) {
				cells[i].Crossed = unconverged(gameOf(&line.Points[column], a)) || unconverged(gameOf(&line.Points[column], b))
			}
		}
		names, g.Cells = append(names, name), append(g.Cells, cells)
	}
	g.Lay(headings, names)
	return joined(linesNote, " ", note)
}
