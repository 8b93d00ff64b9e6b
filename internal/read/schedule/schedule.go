// Package schedule reads flights from the tables that people save and agencies publish.
//
// Package rows finds the table in a file, and package cell reads its numbers,
// times and dates. This package knows what they mean: which column holds each
// field of a flight, which rows a [Query] selects, and on which day a flight lands.
// What can be read in two ways is refused, with the scenario key or the edit
// that settles it.
package schedule

import (
	"fmt"
	"strconv"

	"github.com/desim/desim/internal/input"
	"github.com/desim/desim/internal/read/cell"
	"github.com/desim/desim/internal/read/rows"
)

const (
	maxFlights  = 1_000_000
	maxSelected = 10_000_000 // flights, by all the queries of one pass
	maxRoutes   = 64
)

// A Query says which rows of a file are flights, and how to read them.
type Query struct {
	// Columns maps one of [Fields], or cost_ROUTE, to its header. If id, operator, scheduled,
	// date, alpha, submit or a cost is left out, it is looked for under its own name.
	Columns map[string]string
	// Where maps a header to the values to keep. They match trimmed and in any
	// letter case, and numbers match as numbers.
	Where map[string][]string
	// TimeFormat says how to read a time that is a bare number: one of
	// [TimeFormats], or "" to accept one only where there is no doubt.
	TimeFormat string
	// Arrivals or Departures, an airport's code, selects its flights from a
	// file in a known layout.
	Arrivals, Departures string
	// OtherCodes are further names by which the file calls that airport.
	OtherCodes []string
	// SkipUnscheduled leaves out a row that gives no time or date, which is otherwise refused.
	SkipUnscheduled bool
	// Date, as 2013-06-08, selects one day.
	Date string
	// DateFormat says how to read 6/8/2013: "dmy", "mdy", or "" to accept it
	// only where there is no doubt.
	DateFormat string
	// Sheet names a workbook's sheet, and Member a file within a zip archive.
	// Each is needed only where several would do.
	Sheet, Member string
	// Rotations asks for the later legs of each flight's aircraft.
	Rotations bool
	// Elapsed asks for each flight's scheduled elapsed time, if the layout has one.
	Elapsed bool
}

// TimeFormats lists the values of Query.TimeFormat.
func TimeFormats() []string { return cell.TimeFormats() }

// A Flight is one selected row.
type Flight struct {
	ID, Operator  string
	Row           int     // its first line as an editor counts, or its row in the sheet
	Scheduled     float64 // minutes
	Alpha, Submit float64 // NaN when not given
	// Costs has one entry for each of Schedule.CostRoutes, +Inf where the route
	// is closed to this flight. It is nil if the file has no cost columns.
	Costs []float64
	// Traits has one entry for each [Trait], NaN when not given. It is nil if no column holds any.
	Traits []float64
	// Elapsed is its scheduled minutes from gate to gate. It is 0 unless the query asks for it and the row gives it.
	Elapsed float64

	// These are set only if the query asks for rotations.
	FirstTurn  *Turn // nil if there is no next leg
	NoAircraft bool  // the row has no tail number
}

// A Schedule answers one query.
type Schedule struct {
	Flights    []Flight // in the file's order
	CostRoutes []string // the ROUTE of each cost_ROUTE column, as it is spelled
	Clock      bool     // the times were times of day, not plain minutes
	Summary    string   // one line on what was read and what was left out
	Digest     string   // the SHA-256 of the file's bytes, in hex
}

// Read answers each query, in order, from one pass over the file at path, or
// over each sheet or member that they name.
// Every error names the file and matches input.ErrBad.
func Read(path string, queries []Query) ([]Schedule, error) {
	schedules, err := read(path, queries)
	if err != nil {
		return nil, input.Bad(fmt.Errorf("%s: %w", path, input.Reason(err)))
	}
	return schedules, nil
}

func read(path string, queries []Query) ([]Schedule, error) {
	file, err := rows.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()

	schedules := make([]Schedule, len(queries))
	for _, group := range groupByPart(queries) {
		var together []Query
		for _, i := range group {
			together = append(together, queries[i])
		}
		answers, err := readPart(file, together)
		if err != nil {
			return nil, err
		}
		for k, i := range group {
			schedules[i] = answers[k]
		}
	}
	digest, err := file.Digest()
	if err != nil {
		return nil, err
	}
	for i := range schedules {
		schedules[i].Summary = path + ": " + schedules[i].Summary
		schedules[i].Digest = digest
	}
	return schedules, nil
}

// groupByPart gathers the indexes of the queries that name the same member and sheet.
func groupByPart(queries []Query) [][]int {
	var groups [][]int
	places := make(map[[2]string]int)
	for i, query := range queries {
		part := [2]string{query.Member, query.Sheet}
		if _, ok := places[part]; !ok {
			places[part], groups = len(groups), append(groups, nil)
		}
		groups[places[part]] = append(groups[places[part]], i)
	}
	return groups
}

// readPart answers queries that name the same member and sheet, in one pass.
func readPart(file *rows.File, queries []Query) (schedules []Schedule, err error) {
	timeColumn, _ := strconv.Atoi(queries[0].Columns["scheduled"]) // 0 for a name
	request := rows.Request{
		Member: queries[0].Member, Sheet: queries[0].Sheet, Names: soughtHeaders(queries), TimeColumn: timeColumn,
		Fits: func(t *rows.Table) error {
			_, _, err := newSelections(queries, t)
			return err
		},
	}
	err = file.Read(request, func(t *rows.Table) (err error) {
		schedules, err = selectFlights(queries, t)
		return err
	})
	return schedules, err
}

// selectFlights shows every row of the table to every query.
func selectFlights(queries []Query, t *rows.Table) ([]Schedule, error) {
	selections, dates, err := newSelections(queries, t)
	if err != nil {
		return nil, err
	}
	var legs []*legTable
	for _, s := range selections {
		if s.legs != nil && s.legs.users[0] == s {
			legs = append(legs, s.legs)
		}
	}
	if err := t.Each(func(r *rows.Row) error { return selectRow(r, selections, dates, legs) }); err != nil {
		return nil, err
	}
	schedules := make([]Schedule, len(queries))
	for i, s := range selections {
		if schedules[i], err = s.finish(); err != nil {
			return nil, err
		}
		schedules[i].Summary = t.Place + schedules[i].Summary + t.Remark()
	}
	return schedules, nil
}

func selectRow(r *rows.Row, selections []*selection, dates []*dateColumn, legs []*legTable) error {
	for _, c := range dates {
		c.read(r)
	}
	selected := 0
	for _, s := range selections {
		if err := s.addIfWanted(r); err != nil {
			return err
		}
		selected += len(s.flights)
	}
	if selected > maxSelected {
		return fmt.Errorf("row %d: the points together select past the limit of 10,000,000 flights; use fewer points", r.Line)
	}
	for _, table := range legs {
		if err := table.add(r); err != nil {
			return err
		}
	}
	return nil
}
