package figure

import (
	"slices"

	"github.com/desim/desim/internal/show/chart"
	"github.com/desim/desim/internal/show/view"
	"github.com/desim/desim/results"
)

// raceFigure compares what submitting early costs under each policy.
func raceFigure(s *source) *drawing {
	const mostPanels = 12
	lies := s.allGames(view.ChoosesExaggeration) > 0
	if lies && s.allGames(view.ChoosesTime) == 0 {
		return nil
	}
	l := s.layout(mostPanels)
	policies, policiesNote := s.shownPolicies()
	values := chart.Extent{Set: true}
	var facets []facet
	for _, group := range l.groups {
		var all []chart.Series
		for _, name := range policies {
			all = append(all, l.series(group, name, s.style(name), func(p *results.Point) results.Estimate { return raceCost(p, name) }))
		}
		if all = slices.DeleteFunc(all, chart.Series.Empty); len(all) > 0 {
			values.CoverSeries(all)
			facets = append(facets, facet{title: group.title, series: all})
		}
	}
	if len(facets) == 0 {
		return nil
	}
	title, label := "The cost of the race", s.aFlight("cost of the race")
	caption := []string{
		"The mean cost of a flight when each player picks its own submission time, less that if all had waited until the deadline, on the same draws.",
		s.intervals(l.intervalMarks()), s.searchCaption(), s.timelessCaption(), policiesNote, l.note,
	}
	if lies {
		caption = slices.Insert(caption, 1, "Players overstate alike in both, so this leaves out what overstating itself costs.")
	}
	if len(s.study.Points) == 1 {
		return &drawing{title, caption, ranking(facets[0].series, values, label)}
	}
	return &drawing{title + ", " + l.against(), caption, l.chart(facets, chart.ColumnsFor(len(facets)), values.Padded(0.05, 0.05), label)}
}

func raceCost(p *results.Point, name string) results.Estimate {
	if g := gameOf(p, name); g != nil {
		return g.RaceCost
	}
	return missing
}
