package figure

import (
	"cmp"
	"slices"

	"gonum.org/v1/plot/vg"

	"github.com/desim/desim/internal/show/chart"
	"github.com/desim/desim/results"
)

const (
	routesTitle = "Flights on each route"
	routesLabel = "mean number of flights"
)

// routesFigure shows where the policies send the flights, with a panel for each route.
func routesFigure(s *source) *drawing {
	const mostPanels = 12
	policies, policiesNote := s.shownPolicies()
	caption := []string{"The mean number of flights that each policy puts on each route.", policiesNote}
	routes, routesNote := busiestRoutes(s.layout(mostPanels).groups, mostPanels)
	if len(routes) == 0 {
		return nil
	}
	if len(s.study.Points) == 1 {
		return &drawing{routesTitle, append(caption, routesNote), s.routeBars(policies, routes)}
	}
	l := s.layout(min(mostPanels/len(routes), 4))
	values := chart.Extent{Set: true}
	var facets []facet
	for _, group := range l.groups {
		for _, route := range routes {
			if all := s.routeSeries(&l, group, route, policies); len(all) > 0 { // a case may lack the route
				values.CoverSeries(all)
				facets = append(facets, facet{title: joined(group.title, ": ", route), series: all})
			}
		}
	}
	if len(facets) == 0 {
		return nil
	}
	columns := chart.ColumnsInGroups(len(facets), len(routes))
	ch := l.chart(facets, columns, values.Padded(0.03, 0.06), routesLabel)
	return &drawing{routesTitle + ", " + l.against(), append(caption, routesNote, l.note), ch}
}

func (s *source) routeSeries(l *layout, group pointGroup, route string, policies []string) []chart.Series {
	var all []chart.Series
	for _, name := range policies {
		all = append(all, l.series(group, name, s.style(name), func(p *results.Point) results.Estimate { return flightsOn(p, name, route) }))
	}
	all = append(all, l.series(group, relaxedLabel, s.theoryStyle("po"), func(p *results.Point) results.Estimate {
		return relaxedFlightsOn(p, route)
	}))
	return slices.DeleteFunc(all, chart.Series.Empty)
}

func (s *source) routeBars(policies, routes []string) *chart.Chart {
	point := &s.study.Points[0]
	var all []chart.Series
	for _, name := range policies {
		bars := chart.Series{Label: name, Style: s.style(name)}
		for r, route := range routes {
			bars.Samples = append(bars.Samples, policySample(float64(r), flightsOn(point, name, route), point, name))
		}
		all = append(all, bars)
	}
	values := chart.Extent{Set: true}
	values.CoverSeries(all)
	height := max(vg.Length(len(routes)*(4+11*len(policies))), 50)
	return &chart.Chart{
		X: chart.NumberAxis(values.Padded(0, 0.2)), XLabel: routesLabel, YLabel: "route",
		Rows: []chart.Row{{Y: chart.ListAxis(routes), Height: height, Panels: []chart.Panel{{Paint: func(f chart.Frame) { f.Bars(all, notConverged) }}}}},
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

// busiestRoutes names at most so many of the groups' routes, and says what it left out.
func busiestRoutes(groups []pointGroup, most int) (names []string, note string) {
	var all []string
	var loads []float64
	index := map[string]int{}
	for _, group := range groups {
		for _, point := range group.points {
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
