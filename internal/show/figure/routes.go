package figure

import (
	"cmp"
	"slices"

	"gonum.org/v1/plot/vg"

	"github.com/desim/desim/results"
)

const (
	routesTitle = "Flights on each route"
	routesLabel = "mean number of flights"
)

// routesFigure shows where the policies send the flights, with a panel for each route.
func routesFigure(s *subject) *drawing {
	const mostPanels = 12
	policies, policiesNote := s.shownPolicies()
	caption := []string{"The mean number of flights that each policy puts on each route.", policiesNote}
	routes, routesNote := busiestRoutes(s.course(mostPanels).tracks, mostPanels)
	if len(routes) == 0 {
		return nil
	}
	if len(s.study.Points) == 1 {
		return &drawing{routesTitle, append(caption, routesNote), s.routeBars(policies, routes)}
	}
	c := s.course(min(mostPanels/len(routes), 4))
	values := extent{set: true}
	var facets []facet
	for _, t := range c.tracks {
		for _, route := range routes {
			if all := s.routeSeries(&c, t, route, policies); len(all) > 0 { // a case may lack the route
				values.coverSeries(all)
				facets = append(facets, facet{title: joined(t.title, ": ", route), series: all})
			}
		}
	}
	if len(facets) == 0 {
		return nil
	}
	columns := columnsInGroups(len(facets), len(routes))
	ch := c.chart(facets, columns, values.padded(0.03, 0.06), routesLabel)
	return &drawing{routesTitle + ", " + c.against(), append(caption, routesNote, c.note), ch}
}

func (s *subject) routeSeries(c *course, t track, route string, policies []string) []series {
	var all []series
	for _, name := range policies {
		all = append(all, c.series(t, name, s.style(name), func(p *results.Point) results.Estimate { return flightsOn(p, name, route) }))
	}
	all = append(all, c.series(t, relaxedLabel, s.theoryStyle("po"), func(p *results.Point) results.Estimate {
		return relaxedFlightsOn(p, route)
	}))
	return slices.DeleteFunc(all, series.empty)
}

func (s *subject) routeBars(policies, routes []string) *chart {
	point := &s.study.Points[0]
	var all []series
	for _, name := range policies {
		bars := series{label: name, style: s.style(name)}
		for r, route := range routes {
			bars.samples = append(bars.samples, policySample(float64(r), flightsOn(point, name, route), point, name))
		}
		all = append(all, bars)
	}
	values := extent{set: true}
	values.coverSeries(all)
	height := max(vg.Length(len(routes)*(4+11*len(policies))), 50)
	return &chart{
		x: numberAxis(values.padded(0, 0.2)), xLabel: routesLabel, yLabel: "route",
		rows: []row{{listAxis(routes), height, []panel{{paint: func(f frame) { f.bars(all) }}}}},
	}
}

func routeIndex(policy *results.Policy, route string) int {
	return slices.IndexFunc(policy.Routes, func(r results.Route) bool { return r.Name == route })
}

func flightsOn(p *results.Point, name, route string) results.Estimate {
	if policy := p.Policy(name); policy != nil {
		if r := routeIndex(policy, route); r >= 0 {
			return results.Estimate{Mean: policy.Routes[r].Flights}
		}
	}
	return missing
}

func relaxedFlightsOn(p *results.Point, route string) results.Estimate {
	if p.Theory != nil && p.Theory.PORelaxed != nil {
		if r := routeIndex(&p.Policies[0], route); r >= 0 && r < len(p.Theory.PORelaxed.Flights) {
			return results.Estimate{Mean: p.Theory.PORelaxed.Flights[r]}
		}
	}
	return missing
}

// busiestRoutes names at most so many of the tracks' routes, and says what it left out.
func busiestRoutes(tracks []track, most int) (names []string, note string) {
	var all []string
	var loads []float64
	index := map[string]int{}
	for _, t := range tracks {
		for _, point := range t.points {
			for _, policy := range point.Policies {
				for _, route := range policy.Routes {
					r, known := index[route.Name]
					if !known {
						r, index[route.Name] = len(all), len(all)
						all, loads = append(all, route.Name), append(loads, 0)
					}
					loads[r] += route.Flights
				}
			}
		}
	}
	for _, r := range busiest(loads, most) {
		names = append(names, all[r])
	}
	return names, leftOut(len(names), len(all), "routes", "the busiest")
}

// busiest is the indexes of the largest loads, in their own order.
func busiest(loads []float64, most int) []int {
	order := spread(len(loads), len(loads))
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(loads[b], loads[a]) })
	return slices.Sorted(slices.Values(order[:min(len(order), most)]))
}
