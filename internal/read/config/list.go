package config

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/desim/desim/internal/input"
	"github.com/desim/desim/internal/read/tree"
)

var listTable = &tree.Table{
	Path: "flights.list",
	Keys: slices.Concat([]string{"id", "scheduled", "operator"}, traitKeys, []string{"submit", "costs"}),
}

func (rd *Reader) listSource(s *Scenario, list tree.Field) *source {
	routes := s.RouteNames()
	src, isNew := rd.source(sourceKey{list.Value, fmt.Sprintf("%q %v %v", routes, s.Submission.Window, s.Day != nil)})
	if !isNew {
		return src
	}
	src.costNames = routes
	items := list.List("[[flights.list]] tables")
	if len(items) == 0 || len(items) > maxFlights {
		list.Refuse(fmt.Sprintf("list from 1 to %d flights, the limit, not %d", maxFlights, len(items)))
		return src
	}
	if !rd.reserve(list, len(items)) {
		return src
	}
	src.flights = make([]Flight, 0, len(items))
	for i, f := range items {
		f.Only(listTable.Keys)
		flight := Flight{ID: strconv.Itoa(i + 1), Scheduled: f.At("scheduled").TimeOfDay(&src.clock)}
		operator := ""
		if id := f.At("id"); id.Given() {
			flight.ID = id.Label()
		}
		if name := f.At("operator"); name.Given() {
			operator = strings.TrimSpace(name.Label())
		}
		flight.Operator = src.operator(operator)
		flight.Traits = s.readFlightTraits(f)
		if submit := f.At("submit"); submit.Given() {
			flight.Submit = readSubmitTime(submit, s.Submission.Window)
		}
		if costs := f.At("costs"); costs.Given() {
			flight.Costs = readCosts(costs, routes)
		}
		src.flights = append(src.flights, flight)
	}
	return src
}

func readCosts(f tree.Field, routes []string) []float64 {
	costs := slices.Repeat([]float64{math.Inf(1)}, len(routes))
	if len(f.Names()) == 0 {
		f.Refuse("closes every route to this flight; give the cost of at least one, or remove the key")
	}
	for _, name := range f.Names() {
		if r := tree.IndexFold(routes, name); r >= 0 {
			costs[r] = f.At(name).Signed()
		} else {
			f.At(name).Refuse("unknown route; " + input.Suggest(name, routes))
		}
	}
	return costs
}
