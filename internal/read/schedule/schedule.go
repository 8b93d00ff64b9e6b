// Package schedule reads flights from delimited text and workbooks, as people
// save them and as agencies publish them.
//
// A file passes through three stages, each a stream: a source unpacks it and
// picks the member or sheet, that becomes a table of rows under a header, and
// each query's selection turns the rows it wants into flights. Only the first
// two know the file's format. What can be read in two ways is refused, with the
// scenario key or the edit that settles it.
package schedule

import (
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/desim/desim/internal/input"
)

const (
	maxFlights   = 1_000_000
	maxSelected  = 10_000_000 // flights, by all the queries of one pass
	maxRoutes    = 64
	maxFileBytes = 2 << 30
)

// A Query says which rows of a file are flights, and how to read them.
type Query struct {
	// Columns maps a field (id, operator, scheduled, alpha, submit, date or
	// cost_ROUTE) to its header. One left out is looked for under its own name.
	Columns map[string]string
	// Where maps a header to the values to keep. They match trimmed and in any
	// letter case, and numbers match as numbers.
	Where map[string][]string
	// TimeFormat says how to read a time that is a bare number: "hhmm",
	// "minutes", or "" to accept one only where there is no doubt.
	TimeFormat string
	// Arrivals or Departures, an airport's code, selects its flights from a
	// file in a known layout.
	Arrivals, Departures string
	// Date, as 2013-06-08, selects one day.
	Date string
	// DateFormat says how to read 6/8/2013: "dmy", "mdy", or "" to accept it
	// only where there is no doubt.
	DateFormat string
	// Sheet names a workbook's sheet, and Member a file within a zip archive.
	// Each is needed only where several would do.
	Sheet, Member string
}

// A Flight is one selected row.
type Flight struct {
	ID, Operator  string
	Row           int     // its first line as an editor counts, or its row in the sheet
	Scheduled     float64 // minutes
	Alpha, Submit float64 // NaN when not given
	// Costs has one entry for each of Schedule.CostRoutes, +Inf where the route
	// is closed to this flight. It is nil if the file has no cost columns.
	Costs []float64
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
	file, err := openRegular(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }() // only read, so nothing can be lost

	schedules := make([]Schedule, len(queries))
	for _, group := range groupByPart(queries) {
		s := &source{member: queries[group[0]].Member, sheet: queries[group[0]].Sheet, limit: maxFileBytes}
		for _, i := range group {
			s.queries = append(s.queries, queries[i])
		}
		answers, err := s.answer(file)
		if err != nil {
			return nil, err
		}
		for k, i := range group {
			schedules[i] = answers[k]
		}
	}
	digest := sha256.New()
	if _, err := io.Copy(digest, file); err != nil { // sources read by offset, so this starts at 0
		return nil, err
	}
	for i := range schedules {
		schedules[i].Summary = path + ": " + schedules[i].Summary
		schedules[i].Digest = hex.EncodeToString(digest.Sum(nil))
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

// openRegular looks before it opens, because opening a pipe can block for ever.
func openRegular(path string) (*os.File, error) {
	info, err := os.Stat(path)
	switch {
	case errors.Is(err, os.ErrNotExist):
		return nil, errors.New("no such file; check flights.file, which is relative to the scenario")
	case err != nil:
		return nil, err
	case info.IsDir():
		return nil, errors.New("this is a folder; set flights.file to a CSV or XLSX file")
	case !info.Mode().IsRegular():
		return nil, errors.New("this is a pipe or a device; set flights.file to a CSV or XLSX file")
	case info.Size() > maxFileBytes:
		return nil, errors.New("the file is past the limit of 2 GiB; keep only the days or columns you need")
	}
	return os.Open(path)
}

// selectFlights offers every row of the table to every query.
func selectFlights(queries []Query, t *table) ([]Schedule, error) {
	selections, calendars, err := newSelections(queries, t)
	if err != nil {
		return nil, err
	}
	if err := offerRows(t, selections, calendars); err != nil {
		return nil, t.blame(err)
	}
	schedules := make([]Schedule, len(queries))
	for i, s := range selections {
		if schedules[i], err = s.finish(); err != nil {
			return nil, err
		}
		schedules[i].Summary = t.place + schedules[i].Summary + t.remark()
	}
	return schedules, nil
}

func offerRows(t *table, selections []*selection, calendars []*calendar) error {
	for row, err := range t.rows {
		if err != nil {
			return err
		}
		for _, c := range calendars {
			c.turnTo(row)
		}
		selected := 0
		for _, s := range selections {
			if err := s.offer(row); err != nil {
				return err
			}
			selected += len(s.flights)
		}
		if selected > maxSelected {
			return fmt.Errorf("row %d: the points together select past the limit of 10,000,000 flights; use fewer points", row.line)
		}
	}
	return nil
}
