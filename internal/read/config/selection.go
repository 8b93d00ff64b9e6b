package config

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/desim/desim/airspace"
	"github.com/desim/desim/internal/input"
	"github.com/desim/desim/internal/read/tree"
)

// A selection is those of a source's flights that take part in one program.
type selection struct {
	flights   []Flight
	operators []Operator // by name, so that the order of rows does not show
	named     bool
	last      float64 // the latest scheduled time
	updates   updates
}

// selectFlights gives a scenario the flights of its list or file.
func (rd *Reader) selectFlights(s *Scenario, root tree.Field) {
	src := s.Fleet.source
	if src == nil {
		return
	}
	s.Clock = s.Clock || src.clock
	if last := src.lastSubmit; last.Submit > s.Submission.Window {
		root.At("flights").At("file").Refuse(fmt.Sprintf("%s: row %d: submit %s is outside the submission window; lower it, or raise submission.window",
			src.file, last.Row, tree.FormatNumber(last.Submit)))
	}
	key := fmt.Sprintf("%q %v %v %v", s.RouteNames(), s.Fleet.Start, s.Fleet.End, s.Fleet.turn)
	sel := cached(src.selections, key, func() *selection { return rd.newSelection(s, src, root) })
	s.Fleet.selection = sel
	s.Fleet.Listed, s.Fleet.Count, s.Fleet.Operators, s.Fleet.named = sel.flights, len(sel.flights), sel.operators, sel.named
	if operators := root.At("operators"); len(operators.Names()) > 0 {
		s.Fleet.Operators = cached(rd.operators, operatorsKey{table: operators.Value, window: s.Submission.Window, day: s.Day != nil, selection: sel}, func() []Operator {
			rd.reserve(operators, len(sel.operators))
			return s.readListedOperators(operators)
		})
	}
}

func (rd *Reader) newSelection(s *Scenario, src *source, root tree.Field) *selection {
	sel := &selection{flights: rd.inProgram(s, src, root.At("program"))}
	held, differing := len(sel.flights), root.At("program")
	if src.query.Rotations && held > 0 {
		const legsToAFlight = 16 // in memory
		held += rd.addRotations(sel.flights, s.Fleet.turn) / legsToAFlight
		if !differing.Given() {
			differing = root.At("flights").At("turn")
		}
	}
	if len(src.selections) > 0 { // the first is counted with its source
		rd.reserve(differing, held)
	}
	for i := range sel.flights {
		sel.last = max(sel.last, sel.flights[i].Scheduled)
		sel.updates.add(sel.flights[i].Traits)
	}
	sel.gatherOperators(src)
	if src.file != "" && len(src.costNames) > 0 {
		rd.matchCosts(sel, src, s.RouteNames(), root.At("flights").At("file"))
	}
	return sel
}

// inProgram picks the flights that take part, and tells the user what was read.
func (rd *Reader) inProgram(s *Scenario, src *source, program tree.Field) []Flight {
	first, last := math.Inf(1), math.Inf(-1)
	var inside []int // first, as a flight is too large to be moved while a list grows
	for i := range src.flights {
		scheduled := src.flights[i].Scheduled
		first, last = min(first, scheduled), max(last, scheduled)
		if at := scheduled + airspace.Tolerance; at >= s.Fleet.Start && at < s.Fleet.End {
			inside = append(inside, i)
		}
	}
	flights := slices.Grow([]Flight(nil), len(inside))
	for _, i := range inside {
		flights = append(flights, src.flights[i])
	}
	switch outside := len(src.flights) - len(flights); {
	case len(flights) == 0:
		complaint := fmt.Sprintf("no flight is scheduled from start until end; the flights run from %s to %s", s.timeText(first), s.timeText(last))
		if src.summary != "" { // how the file was read may be the cause
			complaint += ". " + src.summary
		}
		program.Refuse(complaint)
	case outside > 0:
		rd.Note(fmt.Sprintf("%s; flights in the program: %d, outside it: %d", cmp.Or(src.summary, "flights.list"), len(flights), outside))
	case src.summary != "":
		rd.Note(src.summary)
	}
	return flights
}

func (sel *selection) gatherOperators(src *source) {
	counts := make([]int, len(src.operators))
	for _, flight := range sel.flights {
		counts[flight.Operator]++
	}
	var order []int
	for i, name := range src.operators {
		if counts[i] > 0 {
			order, sel.named = append(order, i), sel.named || name != ""
		}
	}
	defaultName := defaultOperatorName(sel.named, func(name string) bool {
		_, taken := src.operatorIndex[name]
		return taken
	})
	name := func(i int) string { return cmp.Or(src.operators[i], defaultName) }
	lower := make([]string, len(src.operators))
	for _, i := range order {
		lower[i] = strings.ToLower(name(i))
	}
	slices.SortFunc(order, func(a, b int) int { return cmp.Compare(lower[a], lower[b]) })
	place := make([]int, len(src.operators))
	for k, i := range order {
		place[i] = k
		sel.operators = append(sel.operators, Operator{Name: name(i), Flights: counts[i]})
	}
	for i := range sel.flights {
		sel.flights[i].Operator = place[sel.flights[i].Operator]
	}
}

// matchCosts puts a file's cost_ROUTE columns in the order of the routes.
func (rd *Reader) matchCosts(sel *selection, src *source, routes []string, file tree.Field) {
	columns := make([]int, len(routes))
	var without []string
	for i, route := range routes {
		if columns[i] = tree.IndexFold(src.costNames, route); columns[i] < 0 {
			without = append(without, route)
		}
	}
	for _, name := range src.costNames {
		if tree.IndexFold(routes, name) >= 0 {
			continue
		}
		if near, ok := input.Nearest(name, without); ok || len(without) == len(routes) {
			file.Refuse(fmt.Sprintf("%s: column cost_%s names no route; rename it, as to cost_%s", src.file, name, cmp.Or(near, routes[0])))
		}
		rd.Note(fmt.Sprintf("%s: column cost_%s names no route, and is not used", src.file, name))
	}
	if len(without) > 0 {
		rd.Note(fmt.Sprintf("%s: no cost column for %s, so the cost there is alpha × extra_time", src.file, input.List(without)))
	}
	blank := 0
	for n := range sel.flights {
		flight := &sel.flights[n]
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
		rd.Note(fmt.Sprintf("%s: %d of the flights have no cost in any cost column, so theirs are alpha × extra_time", src.file, blank))
	}
}
