package config

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/desim/desim/airspace"
	"github.com/desim/desim/internal/input"
)

// A roster is a source's flights as they take part in one program.
type roster struct {
	flights   []Flight
	operators []Operator // by name, so that the order of rows does not show
	named     bool
}

// enrol gives a scenario the flights of its list or file.
func (l *loader) enrol(s *Scenario, root field) {
	src := s.Fleet.source
	if src == nil {
		return
	}
	s.Clock = s.Clock || src.clock
	if last := src.lastSubmit; last.Submit > s.Submission.Window {
		root.at("flights").at("file").refuse(fmt.Sprintf("%s: row %d: submit %s is outside the submission window; lower it, or raise submission.window",
			src.file, last.Row, formatNumber(last.Submit)))
	}
	key := fmt.Sprintf("%q %v %v", s.RouteNames(), s.Fleet.Start, s.Fleet.End)
	r := once(src.rosters, key, func() *roster { return l.newRoster(s, src, root) })
	s.Fleet.Listed, s.Fleet.Count, s.Fleet.Operators, s.Fleet.named = r.flights, len(r.flights), r.operators, r.named
	if operators := root.at("operators"); len(operators.names()) > 0 {
		s.Fleet.Operators = once(l.operators, operatorsKey{table: operators.value, window: s.Submission.Window, roster: r}, func() []Operator {
			l.hold(operators, len(r.operators))
			return s.readListedOperators(operators)
		})
	}
}

func (l *loader) newRoster(s *Scenario, src *source, root field) *roster {
	r := &roster{flights: l.inProgram(s, src, root.at("program"))}
	if len(src.rosters) > 0 { // the first is counted with its source
		l.hold(root.at("program"), len(r.flights))
	}
	r.gatherOperators(src)
	if src.file != "" && len(src.costNames) > 0 {
		l.matchCosts(r, src, s.RouteNames(), root.at("flights").at("file"))
	}
	return r
}

// inProgram picks the flights that take part, and tells the user what was read.
func (l *loader) inProgram(s *Scenario, src *source, program field) []Flight {
	first, last := math.Inf(1), math.Inf(-1)
	var flights []Flight
	for _, flight := range src.flights {
		first, last = min(first, flight.Scheduled), max(last, flight.Scheduled)
		if at := flight.Scheduled + airspace.Tolerance; at >= s.Fleet.Start && at < s.Fleet.End {
			flights = append(flights, flight)
		}
	}
	switch outside := len(src.flights) - len(flights); {
	case len(flights) == 0:
		program.refuse(fmt.Sprintf("no flight is scheduled from start until end; the flights run from %s to %s", s.timeText(first), s.timeText(last)))
	case outside > 0:
		l.note(fmt.Sprintf("%s; flights in the program: %d, outside it: %d", cmp.Or(src.summary, "flights.list"), len(flights), outside))
	case src.summary != "":
		l.note(src.summary)
	}
	return flights
}

func (r *roster) gatherOperators(src *source) {
	counts := make([]int, len(src.operators))
	for _, flight := range r.flights {
		counts[flight.Operator]++
	}
	var order []int
	for i, name := range src.operators {
		if counts[i] > 0 {
			order, r.named = append(order, i), r.named || name != ""
		}
	}
	standIn := standInName(r.named, func(name string) bool {
		_, taken := src.operatorIndex[name]
		return taken
	})
	name := func(i int) string { return cmp.Or(src.operators[i], standIn) }
	lower := make([]string, len(src.operators))
	for _, i := range order {
		lower[i] = strings.ToLower(name(i))
	}
	slices.SortFunc(order, func(a, b int) int { return cmp.Compare(lower[a], lower[b]) })
	place := make([]int, len(src.operators))
	for k, i := range order {
		place[i] = k
		r.operators = append(r.operators, Operator{Name: name(i), Flights: counts[i]})
	}
	for i := range r.flights {
		r.flights[i].Operator = place[r.flights[i].Operator]
	}
}

// matchCosts puts a file's cost_ROUTE columns in the order of the routes.
func (l *loader) matchCosts(r *roster, src *source, routes []string, file field) {
	columns := make([]int, len(routes))
	var without []string
	for i, route := range routes {
		if columns[i] = indexFold(src.costNames, route); columns[i] < 0 {
			without = append(without, route)
		}
	}
	for _, name := range src.costNames {
		if indexFold(routes, name) >= 0 {
			continue
		}
		if near, ok := input.Nearest(name, without); ok || len(without) == len(routes) {
			file.refuse(fmt.Sprintf("%s: column cost_%s names no route; rename it, as to cost_%s", src.file, name, cmp.Or(near, routes[0])))
		}
		l.note(fmt.Sprintf("%s: column cost_%s names no route, and is not used", src.file, name))
	}
	if len(without) > 0 {
		l.note(fmt.Sprintf("%s: no cost column for %s, so the cost there is alpha × extra_time", src.file, input.List(without)))
	}
	blank := 0
	for n := range r.flights {
		flight := &r.flights[n]
		if !slices.ContainsFunc(flight.Costs, func(c float64) bool { return !math.IsInf(c, 1) }) && len(without) == 0 {
			flight.Costs = nil
			blank++
			continue
		}
		costs := make([]float64, len(routes))
		for i, column := range columns {
			if costs[i] = math.NaN(); column >= 0 {
				costs[i] = flight.Costs[column]
			}
		}
		flight.Costs = costs
	}
	if blank > 0 {
		l.note(fmt.Sprintf("%s: %d of the flights have no cost in any cost column, so theirs are alpha × extra_time", src.file, blank))
	}
}
