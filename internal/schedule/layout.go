package schedule

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/desim/desim/internal/input"
)

const costPrefix = "cost_"

// plainFields are a flight's fields other than its costs.
var plainFields = []string{"id", "operator", "scheduled", "alpha", "submit"}

// A layout says which column holds each field of a flight.
type layout struct {
	id, operator, scheduled, alpha, submit column

	costs  []column
	routes []string // one for each of costs
}

// soughtHeaders returns the folded names by which to recognise the header.
func soughtHeaders(queries []Query) map[string]bool {
	names := slices.Clone(plainFields)
	for _, query := range queries {
		names = slices.AppendSeq(names, maps.Values(query.Columns))
		names = slices.AppendSeq(names, maps.Keys(query.Where))
	}
	sought := make(map[string]bool)
	for _, name := range names {
		sought[fold(name)] = true
	}
	return sought
}

// newLayout finds each field under the header that named gives it, or else under its own name.
func newLayout(named map[string]string, h header) (layout, error) {
	var l layout
	costs, err := costFields(named, h)
	if err != nil {
		return layout{}, err
	}
	for i, target := range l.plainColumns() {
		if *target, err = locate(plainFields[i], named, h); err != nil {
			return layout{}, err
		}
	}
	for _, field := range costs {
		cost, err := locate(field, named, h)
		if err != nil {
			return layout{}, err
		}
		l.costs = append(l.costs, cost)
		l.routes = append(l.routes, field[len(costPrefix):])
	}
	return l, nil
}

// plainColumns are in the order of plainFields.
func (l *layout) plainColumns() []*column {
	return []*column{&l.id, &l.operator, &l.scheduled, &l.alpha, &l.submit}
}

func locate(field string, named map[string]string, h header) (column, error) {
	key := "flights.columns." + field
	if name, ok := named[field]; ok {
		return h.require(name, key)
	}
	if field == "scheduled" {
		return h.require(field, key)
	}
	return h.find(field)
}

// costFields lists the cost_ROUTE fields: those in the header, in its order, and then those named.
func costFields(named map[string]string, h header) ([]string, error) {
	var fields []string
	taken := make(map[string]bool)
	for field, name := range named {
		taken[fold(field)], taken[fold(name)] = true, true
	}
	for _, name := range h.names {
		if isCostField(name) && !taken[fold(name)] {
			fields = append(fields, name)
		}
	}
	for _, field := range slices.Sorted(maps.Keys(named)) {
		switch {
		case isCostField(field):
			fields = append(fields, field)
		case !slices.Contains(plainFields, field):
			return nil, fmt.Errorf("flights.columns: a flight has no field %s; %s",
				input.Quote(field), input.Suggest(field, append(slices.Clone(plainFields), costPrefix+"ROUTE")))
		}
	}
	if len(fields) > maxRoutes {
		return nil, fmt.Errorf("row %d: %d cost columns are past the limit of %d routes; remove some", h.line, len(fields), maxRoutes)
	}
	return fields, nil
}

func isCostField(name string) bool {
	return len(name) > len(costPrefix) && strings.EqualFold(name[:len(costPrefix)], costPrefix)
}

// costLookalike is "Cost North" or "cost-north". It may as well be "Cost Index",
// so such a column is neither used nor refused.
var costLookalike = regexp.MustCompile(`^(?i:cost)[-. :]`)

// overlooked lists the unused columns that were perhaps meant as costs.
func (l *layout) overlooked(h header) []string {
	var names []string
	for i, name := range h.names {
		if costLookalike.MatchString(name) && !slices.Contains(l.costs, column{name, i}) {
			names = append(names, name)
		}
	}
	return names
}

// describe lists the columns chosen, as "id = FlightNum, scheduled".
func (l *layout) describe() string {
	var chosen []string
	add := func(field string, c column) {
		switch {
		case strings.EqualFold(field, c.name):
			chosen = append(chosen, field)
		case c.exists():
			chosen = append(chosen, field+" = "+c.name)
		}
	}
	for i, c := range l.plainColumns() {
		add(plainFields[i], *c)
	}
	for i, c := range l.costs {
		add(costPrefix+l.routes[i], c)
	}
	return strings.Join(chosen, ", ")
}
