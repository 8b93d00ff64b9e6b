package figure

import (
	"slices"

	"github.com/desim/desim/results"
)

const (
	raceTitle = "The cost of the race"
	raceLabel = "cost of the race (min a flight)"
)

// raceFigure compares what submitting early costs under each policy.
func raceFigure(s *subject) *drawing {
	const mostPanels = 12
	c := s.course(mostPanels)
	policies, policiesNote := s.shownPolicies()
	values := extent{set: true}
	var facets []facet
	for _, t := range c.tracks {
		var all []series
		for _, name := range policies {
			all = append(all, c.series(t, name, s.style(name), func(p *results.Point) results.Estimate { return raceCost(p, name) }))
		}
		if all = slices.DeleteFunc(all, series.empty); len(all) > 0 {
			values.coverSeries(all)
			facets = append(facets, facet{title: t.title, series: all})
		}
	}
	if len(facets) == 0 {
		return nil
	}
	caption := []string{
		"The mean cost of a flight when each player picks its own submission time, less that if all had waited until the deadline, on the same draws.",
		s.intervals(c.intervalMarks()), s.searchCaption(), s.timelessCaption(), policiesNote, c.note,
	}
	if len(s.study.Points) == 1 {
		return &drawing{raceTitle, caption, ranking(facets[0].series, values, raceLabel)}
	}
	return &drawing{raceTitle + ", " + c.against(), caption, c.chart(facets, columnsFor(len(facets)), values.padded(0.05, 0.05), raceLabel)}
}

func raceCost(p *results.Point, name string) results.Estimate {
	if g := gameOf(p, name); g != nil {
		return g.RaceCost
	}
	return missing
}
