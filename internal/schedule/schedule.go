// Package schedule reads flights from delimited text, as people save it.
//
// A file passes through three stages, each a stream: its bytes become UTF-8
// text, the text becomes a table of rows under a header, and each query's
// selection turns the rows it wants into flights. Only the first two know the
// file's format. What can be read in two ways is refused, with the scenario key
// or the edit that settles it.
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
	maxRoutes    = 64
	maxFileBytes = 2 << 30
)

// A Query says which rows of a file are flights, and how to read them.
type Query struct {
	// Columns maps a field (id, operator, scheduled, alpha, submit or cost_ROUTE)
	// to its header. A field left out is looked for under its own name.
	Columns map[string]string
	// Where maps a header to the values to keep. They match trimmed and in any
	// letter case, and numbers match as numbers.
	Where map[string][]string
	// TimeFormat says how to read a time that is a bare number: "hhmm",
	// "minutes", or "" to accept one only where there is no doubt.
	TimeFormat string
}

// A Flight is one selected row.
type Flight struct {
	ID, Operator  string
	Row           int     // the line in the file, as an editor counts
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

// Read answers each query, in order, from one pass over the file at path.
// Every error names the file and matches input.ErrBad.
func Read(path string, queries []Query) ([]Schedule, error) {
	schedules, err := read(path, queries)
	if err != nil {
		return nil, input.Bad(fmt.Errorf("%s: %w", path, input.Reason(err)))
	}
	return schedules, nil
}

func read(path string, queries []Query) ([]Schedule, error) {
	file, err := open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }() // only read, so nothing can be lost

	digest := sha256.New()
	text, err := decode(io.TeeReader(file, digest))
	if err != nil {
		return nil, err
	}
	rows, err := newTable(text, soughtHeaders(queries))
	if err != nil {
		return nil, err
	}
	schedules, err := answer(queries, rows)
	if err != nil {
		return nil, err
	}
	for i := range schedules {
		schedules[i].Summary = path + ": " + schedules[i].Summary + text.remark()
		schedules[i].Digest = hex.EncodeToString(digest.Sum(nil))
	}
	return schedules, nil
}

// open looks before it opens, because opening a pipe can block for ever.
func open(path string) (*os.File, error) {
	info, err := os.Stat(path)
	switch {
	case errors.Is(err, os.ErrNotExist):
		return nil, errors.New("no such file; check flights.file, which is relative to the scenario")
	case err != nil:
		return nil, err
	case info.IsDir():
		return nil, errors.New("this is a folder; set flights.file to a CSV file")
	case !info.Mode().IsRegular():
		return nil, errors.New("this is a pipe or a device; set flights.file to a CSV file")
	case info.Size() > maxFileBytes:
		return nil, errors.New("the file is past the limit of 2 GiB; keep only the days or columns you need")
	}
	return os.Open(path)
}

// answer offers every row of the table to every query.
func answer(queries []Query, rows *table) ([]Schedule, error) {
	selections := make([]*selection, len(queries))
	for i, query := range queries {
		var err error
		if selections[i], err = newSelection(query, rows.header, rows.decimalMark()); err != nil {
			return nil, err
		}
	}
	for row, err := range rows.all() {
		if err != nil {
			return nil, err
		}
		for _, s := range selections {
			if err := s.offer(row); err != nil {
				return nil, err
			}
		}
	}
	schedules := make([]Schedule, len(queries))
	for i, s := range selections {
		var err error
		if schedules[i], err = s.finish(); err != nil {
			return nil, err
		}
	}
	return schedules, nil
}
