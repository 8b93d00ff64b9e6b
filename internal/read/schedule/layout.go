package schedule

import (
	"cmp"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/desim/desim/internal/input"
	"github.com/desim/desim/internal/read/cell"
	"github.com/desim/desim/internal/read/rows"
)

const (
	costPrefix = "cost_"
	dateField  = "date"
)

// plainFields are a flight's fields other than its costs and its date.
var plainFields = []string{"id", "operator", "scheduled", "alpha", "submit"}

// Fields lists the keys of Query.Columns, other than cost_ROUTE.
func Fields() []string {
	fields := append(slices.Clone(plainFields), dateField)
	for _, trait := range traits {
		fields = append(fields, trait.field)
	}
	for _, f := range rotationFields {
		fields = append(fields, f.field)
	}
	return fields
}

// A layout says which column holds each field of a flight.
type layout struct {
	id, operator, scheduled, alpha, submit rows.Column

	costs  []rows.Column
	routes []string    // one for each of costs
	times  timeColumns // under an on-time record's headers
	ends   timeColumns // the same, or those that the query names
	leg    legColumns
	dates  dateSource

	traits   traitColumns
	rotation rotationColumns
}

// soughtHeaders returns the names by which to recognise the header.
func soughtHeaders(queries []Query) []string {
	names := slices.Concat(plainFields, []string{detailedDateHeader}, departures.timeHeaders, arrivals.timeHeaders)
	for _, query := range queries {
		names = slices.AppendSeq(names, maps.Values(query.Columns))
		names = slices.AppendSeq(names, maps.Keys(query.Where))
		if code, end := query.airport(); code != "" {
			names = slices.Concat(names, end.airportHeaders, flightHeaders, carrierHeaders, dateHeaders)
		}
	}
	return names
}

// newLayout finds each field under the header that the query gives it, or else
// under an on-time file's name for it, or its own.
func newLayout(query Query, h rows.Header) (layout, error) {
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
	if l.times, err = findTimeColumns(h); err != nil {
		return layout{}, err
	}
	if err = l.findLeg(query, h); err != nil {
		return layout{}, err
	}
	if l.traits, err = findTraitColumns(query, h); err != nil {
		return layout{}, err
	}
	if l.rotation, err = findRotationColumns(query, h); err != nil {
		return layout{}, err
	}
	l.dates, err = l.findDates(query, h)
	return l, err
}

// findLeg finds the columns that tell the day of arrival. A key outranks a known header.
func (l *layout) findLeg(query Query, h rows.Header) (err error) {
	if l.ends, l.leg = l.times, findLegColumns(h); l.leg.elapsed == l.scheduled {
		l.leg.elapsed = rows.Column{}
	}
	name := func(field string, column *rows.Column) {
		if header, ok := query.Columns[field]; ok && err == nil {
			*column, err = h.Require(header, "flights.columns."+field)
		}
	}
	name("origin", &l.leg.origin)
	name("destination", &l.leg.destination)
	name("departure", &l.ends.departure)
	name("arrival", &l.ends.arrival)
	return err
}

// namesDeparture reports whether only a key says which column holds the departures.
func (l *layout) namesDeparture() bool { return l.ends.departure != l.times.departure }

// schedulesArrivals reports whether the keys make the scheduled time that of the leg's far end.
func (l *layout) schedulesArrivals() bool {
	return l.scheduled == l.ends.arrival || l.namesDeparture() && !l.ends.arrival.Exists() && l.scheduled != l.ends.departure
}

func (l *layout) findDates(query Query, h rows.Header) (dateSource, error) {
	dates := dateSource{
		scheduled:  l.scheduled,
		format:     strings.ToLower(query.DateFormat),
		timeFormat: strings.ToLower(query.TimeFormat),
		onTime:     l.times != timeColumns{},
		selects:    query.Date != "",
		byDummy:    asDummy(cell.Unambiguous(cell.ParseISODate(query.Date))).exists(),
	}
	var errs [4]error
	if name, ok := query.Columns[dateField]; ok {
		dates.date, errs[0] = h.Require(name, "flights.columns."+dateField)
	} else {
		dates.date, errs[0] = h.FindKnown(append(slices.Clip(dateHeaders), detailedDateHeader))
	}
	dates.format = cmp.Or(dates.format, formatInHeader(dates.date))
	dates.year, errs[1] = h.FindKnown(yearHeaders)
	dates.month, errs[2] = h.FindKnown(monthHeaders)
	dates.day, errs[3] = h.FindKnown(dayHeaders)
	return dates, cmp.Or(errs[:]...)
}

// plainColumns are in the order of plainFields.
func (l *layout) plainColumns() []*rows.Column {
	return []*rows.Column{&l.id, &l.operator, &l.scheduled, &l.alpha, &l.submit}
}

func locate(field string, query Query, h rows.Header) (rows.Column, error) {
	key := "flights.columns." + field
	if name, ok := query.Columns[field]; ok {
		return h.Require(name, key)
	}
	found, err := h.FindKnown(query.usualHeaders()[field])
	if err == nil && !found.Exists() {
		found, err = h.Find(field)
	}
	if err == nil && !found.Exists() && query.isDetailed(h) {
		found, err = h.FindKnown(detailedHeaders[field])
	}
	if err != nil || found.Exists() || field != "scheduled" {
		return found, err
	}
	if code, end := query.airport(); code != "" {
		return rows.Column{}, end.missingColumn("scheduled times", end.timeHeaders, "name it in "+key, h)
	}
	if times, _ := findTimeColumns(h); times != (timeColumns{}) {
		return rows.Column{}, fmt.Errorf("these are on-time records; choose an airport with flights.arrivals or flights.departures, "+
			"or a column with %s. Found in %s", key, h.Describe())
	}
	return h.Require(field, key)
}

// costFields lists the cost_ROUTE fields: those in the header, in its order, and then those named.
func costFields(named map[string]string, h rows.Header) ([]string, error) {
	var fields []string
	taken := make(map[string]bool)
	for field, name := range named {
		taken[cell.Fold(field)], taken[cell.Fold(name)] = true, true
	}
	for _, name := range h.Names {
		if isCostField(name) && !taken[cell.Fold(name)] {
			fields = append(fields, name)
		}
	}
	for _, field := range slices.Sorted(maps.Keys(named)) {
		switch {
		case isCostField(field):
			fields = append(fields, field)
		case !slices.Contains(Fields(), field):
			return nil, fmt.Errorf("flights.columns: a flight has no field %s; %s",
				input.Quote(field), input.Suggest(field, append(Fields(), costPrefix+"ROUTE")))
		}
	}
	if len(fields) > maxRoutes {
		return nil, fmt.Errorf("row %d: %d cost columns are past the limit of %d routes; remove some", h.Line, len(fields), maxRoutes)
	}
	return fields, nil
}

func isCostField(name string) bool {
	return len(name) > len(costPrefix) && strings.EqualFold(name[:len(costPrefix)], costPrefix)
}

// costLookalike is "Cost North" or "cost-north". It may as well be "Cost Index",
// so such a column is neither used nor refused.
var costLookalike = regexp.MustCompile(`^(?i:cost)[-. :]`)

// ignoredCosts lists the unused columns that were perhaps meant as costs.
func (l *layout) ignoredCosts(h rows.Header) []string {
	var names []string
	for i, name := range h.Names {
		if costLookalike.MatchString(name) && !slices.Contains(l.costs, rows.Column{Name: name, Index: i}) {
			names = append(names, name)
		}
	}
	return names
}

// describe lists the columns chosen, as "id = FlightNum, scheduled".
func (l *layout) describe() string {
	var chosen []string
	add := func(field string, c rows.Column) {
		switch {
		case strings.EqualFold(field, c.Name):
			chosen = append(chosen, field)
		case c.Exists():
			chosen = append(chosen, field+" = "+c.Name)
		}
	}
	for i, c := range l.plainColumns() {
		add(plainFields[i], *c)
	}
	add(dateField, l.dates.date)
	if l.dates.inParts() {
		chosen = append(chosen, dateField+" = "+l.dates.year.Name+"/"+l.dates.month.Name+"/"+l.dates.day.Name)
	}
	for i, c := range l.costs {
		add(costPrefix+l.routes[i], c)
	}
	for t, c := range l.traits {
		add(traits[t].field, c)
	}
	for i, c := range l.rotation.all() {
		add(rotationFields[i].field, *c)
	}
	if l.namesDeparture() && !l.rotation.departure.Exists() {
		add("departure", l.ends.departure)
	}
	return strings.Join(chosen, ", ")
}
