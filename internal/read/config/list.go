package config

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/desim/desim/internal/input"
)

func (l *loader) listSource(s *Scenario, list field) *source {
	routes := s.RouteNames()
	src, isNew := l.source(sourceKey{list.value, fmt.Sprintf("%q %v", routes, s.Submission.Window)})
	if !isNew {
		return src
	}
	src.costNames = routes
	items := list.list("[[flights.list]] tables")
	if len(items) == 0 || len(items) > maxFlights {
		list.refuse(fmt.Sprintf("list from 1 to %d flights, the limit, not %d", maxFlights, len(items)))
		return src
	}
	if !l.hold(list, len(items)) {
		return src
	}
	src.flights = make([]Flight, 0, len(items))
	for i, f := range items {
		f.only(schema["flights.list"])
		flight := Flight{ID: strconv.Itoa(i + 1), Scheduled: f.at("scheduled").timeOfDay(&src.clock)}
		operator := ""
		if id := f.at("id"); id.given() {
			flight.ID = id.label()
		}
		if name := f.at("operator"); name.given() {
			operator = strings.TrimSpace(name.label())
		}
		flight.Operator = src.operator(operator)
		if alpha := f.at("alpha"); alpha.given() {
			flight.Alpha = alpha.alpha()
			if _, even := flight.Alpha.(Even); even {
				alpha.refuse(`"even" spreads alpha over several flights; give this one a number`)
			}
		}
		if submit := f.at("submit"); submit.given() {
			flight.Submit = submit.submitTime(s.Submission.Window)
		}
		if costs := f.at("costs"); costs.given() {
			flight.Costs = readCosts(costs, routes)
		}
		src.flights = append(src.flights, flight)
	}
	return src
}

func readCosts(f field, routes []string) []float64 {
	costs := slices.Repeat([]float64{math.Inf(1)}, len(routes))
	if len(f.names()) == 0 {
		f.refuse("closes every route to this flight; give the cost of at least one, or remove the key")
	}
	for _, name := range f.names() {
		if r := indexFold(routes, name); r >= 0 {
			costs[r] = f.at(name).signed()
		} else {
			f.at(name).refuse("unknown route; " + input.Suggest(name, routes))
		}
	}
	return costs
}
