package schedule

import (
	"cmp"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/desim/desim/internal/input"
)

const (
	costPrefix = "cost_"
	dateField  = "date"
)

// plainFields are a flight's fields other than its costs and its date.
var plainFields = []string{"id", "operator", "scheduled", "alpha", "submit"}

// A layout says which column holds each field of a flight.
type layout struct {
	id, operator, scheduled, alpha, submit column

	costs  []column
	routes []string // one for each of costs
	trip   trip
	dates  dateSource
}

// soughtHeaders returns the squashed names by which to recognise the header.
func soughtHeaders(queries []Query) map[string]bool {
	names := slices.Concat(plainFields, departures.timeHeaders, arrivals.timeHeaders)
	for _, query := range queries {
		names = slices.AppendSeq(names, maps.Values(query.Columns))
		names = slices.AppendSeq(names, maps.Keys(query.Where))
		if code, end := query.airport(); code != "" {
			names = slices.Concat(names, end.airportHeaders, flightHeaders, carrierHeaders, dateHeaders)
		}
	}
	sought := make(map[string]bool)
	for _, name := range names {
		sought[squash(name)] = true
	}
	return sought
}

// newLayout finds each field under the header that the query gives it, or else
// under an on-time file's name for it, or its own.
func newLayout(query Query, h header) (layout, error) {
	var l layout
	costs, err := costFields(query.Columns, h)
	if err != nil {
		return layout{}, err
	}
	for i, target := range l.plainColumns() {
		if *target, err = locate(plainFields[i], query, h); err != nil {
			return layout{}, err
		}
	}
	for _, field := range costs {
		cost, err := locate(field, query, h)
		if err != nil {
			return layout{}, err
		}
		l.costs = append(l.costs, cost)
		l.routes = append(l.routes, field[len(costPrefix):])
	}
	if l.trip, err = findTrip(h); err != nil {
		return layout{}, err
	}
	l.dates, err = l.findDates(query, h)
	return l, err
}

func (l *layout) findDates(query Query, h header) (dateSource, error) {
	dates := dateSource{
		scheduled: l.scheduled,
		format:    strings.ToLower(query.DateFormat),
		onTime:    l.trip != trip{},
	}
	var errs [4]error
	if name, ok := query.Columns[dateField]; ok {
		dates.date, errs[0] = h.require(name, "flights.columns."+dateField)
	} else {
		dates.date, errs[0] = h.findKnown(dateHeaders)
	}
	dates.year, errs[1] = h.findKnown(yearHeaders)
	dates.month, errs[2] = h.findKnown(monthHeaders)
	dates.day, errs[3] = h.findKnown(dayHeaders)
	return dates, cmp.Or(errs[:]...)
}

// plainColumns are in the order of plainFields.
func (l *layout) plainColumns() []*column {
	return []*column{&l.id, &l.operator, &l.scheduled, &l.alpha, &l.submit}
}

func locate(field string, query Query, h header) (column, error) {
	key := "flights.columns." + field
	if name, ok := query.Columns[field]; ok {
		return h.require(name, key)
	}
	found, err := h.findKnown(query.usualHeaders()[field])
	if err == nil && !found.exists() {
		found, err = h.find(field)
	}
	if err != nil || found.exists() || field != "scheduled" {
		return found, err
	}
	if code, end := query.airport(); code != "" {
		return column{}, end.lacks("scheduled times", end.timeHeaders, "name it in "+key, h)
	}
	if times, _ := findTrip(h); times != (trip{}) {
		return column{}, fmt.Errorf("these are on-time records; choose an airport with flights.arrivals or flights.departures, "+
			"or a column with %s. Found in row %d: %s", key, h.line, listQuoted(h.filled()))
	}
	return h.require(field, key)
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
		case field != dateField && !slices.Contains(plainFields, field):
			return nil, fmt.Errorf("flights.columns: a flight has no field %s; %s",
				input.Quote(field), input.Suggest(field, append(slices.Clone(plainFields), dateField, costPrefix+"ROUTE")))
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
	add(dateField, l.dates.date)
	if l.dates.inParts() {
		chosen = append(chosen, dateField+" = "+l.dates.year.name+"/"+l.dates.month.name+"/"+l.dates.day.name)
	}
	for i, c := range l.costs {
		add(costPrefix+l.routes[i], c)
	}
	return strings.Join(chosen, ", ")
}
