package figure

import (
	"slices"

	"github.com/desim/desim/internal/show/chart"
	"github.com/desim/desim/internal/show/view"
	"github.com/desim/desim/results"
)

const (
	operatorsTitle = "Cost by operator"
	operatorsLabel = "mean cost"
)

// operatorsFigure shows who gains and who loses under each policy.
func operatorsFigure(s *source) *drawing {
	const mostPanels, mostRows = 12, 20
	most := mostPanels
	if len(s.study.Points) == 1 {
		most = mostRows
	}
	sweptName := view.SweptOperator(s.study)
	operators, operatorsNote := largestOperators(s.layout(mostPanels).groups, sweptName, most)
	if len(operators) < 2 {
		return nil
	}
	policies, policiesNote := s.shownPolicies()
	l := s.layout(max(min(mostPanels/len(operators), 4), 1))
	caption := []string{
		"The mean true cost of each operator's flights under each policy, " + s.costsIn() + ".",
		s.flownCaption(),
		s.intervals(l.intervalMarks()), s.paymentCaption(), s.searchCaption(), s.timelessCaption(), policiesNote, operatorsNote, l.note,
	}
	if len(s.study.Points) == 1 {
		return &drawing{operatorsTitle, caption, s.operatorRows(policies, operators)}
	}
	var values chart.Extent
	var facets []facet
	for _, group := range l.groups {
		for _, op := range operators {
			fc := facet{title: joined(group.title, ": ", op.Name)}
			if op.Name == sweptName {
				fc.title += " (swept)"
			}
			for _, name := range policies {
				fc.series = append(fc.series, l.series(group, name, s.style(name), func(p *results.Point) results.Estimate { return operatorCost(p, name, op.Name) }))
			}
			if fc.series = slices.DeleteFunc(fc.series, chart.Series.Empty); len(fc.series) > 0 {
				values.CoverSeries(fc.series)
				facets = append(facets, fc)
			}
		}
	}
	if len(facets) == 0 {
		return nil
	}
	columns := chart.ColumnsInGroups(len(facets), len(operators))
	return &drawing{operatorsTitle + ", " + l.against(), caption, l.chart(facets, columns, values.Padded(0.05, 0.05), s.aFlight(operatorsLabel))}
}

// operatorRows runs down the operators of a single point, as a layout does down cases.
func (s *source) operatorRows(policies []string, operators []results.Operator) *chart.Chart {
	point := &s.study.Points[0]
	var l layout
	for _, op := range operators {
		l.names = append(l.names, op.Name+" ("+view.Count(op.Flights, "flight")+")")
	}
	var all []chart.Series
	for _, name := range policies {
		dots := chart.Series{Label: name, Style: s.style(name)}
		for place, op := range operators {
			dots.Samples = append(dots.Samples, policySample(float64(place), operatorCost(point, name, op.Name), point, name))
		}
		all = append(all, dots)
	}
	var values chart.Extent
	values.CoverSeries(all)
	ch := l.chart([]facet{{series: all}}, 1, values.Padded(0.05, 0.05), s.aFlight(operatorsLabel))
	ch.YLabel = "operator"
	return ch
}

func operatorCost(p *results.Point, name, operator string) results.Estimate {
	if policy := p.Policy(name); policy != nil {
		for _, op := range policy.Operators {
			if op.Name == operator && view.Flown(op) > 0 {
				return op.Cost
			}
		}
	}
	return missing
}

// largestOperators lists at most so many of the groups' operators, the swept one
// first and then by their most flights at a point, and says what it left out.
func largestOperators(groups []pointGroup, sweptName string, most int) (shown []results.Operator, note string) {
	var all []results.Operator
	index := map[string]int{}
	for _, group := range groups {
		for _, point := range group.points {
			if point.Failure != nil {
				continue
			}
			for _, op := range point.Policies[0].Operators {
				i, known := index[op.Name]
				if !known {
					i, index[op.Name], all = len(all), len(all), append(all, op)
				}
				all[i].Flights = max(all[i].Flights, op.Flights)
			}
		}
	}
	all = slices.DeleteFunc(all, func(op results.Operator) bool { return op.Flights == 0 })
	slices.SortStableFunc(all, func(a, b results.Operator) int { return b.Flights - a.Flights })
	which := "those with the most flights"
	if i := slices.IndexFunc(all, func(op results.Operator) bool { return op.Name == sweptName }); i >= 0 {
		all, which = slices.Concat(all[i:i+1], all[:i], all[i+1:]), "the swept one and "+which
	}
	shown = all[:min(len(all), most)]
	return shown, leftOut(len(shown), len(all), "operators", which)
}
