package report

import (
	"fmt"

	"github.com/desim/desim/internal/show/view"
)

// A browser slows on more of a table than this, and a person has long stopped reading.
const (
	pageRows    = 200
	pageColumns = 60
)

// A pageTable is as much of a table as the page shows.
type pageTable struct {
	*table
	Note string // says what is left out
}

func shorten(whole *table) pageTable {
	rows, columns := min(len(whole.Rows), pageRows), min(len(whole.Header), pageColumns)
	part := *whole
	part.Groups, part.Header, part.Rows = whole.Groups[:min(len(whole.Groups), columns)], whole.Header[:columns], nil
	for _, row := range whole.Rows[:rows] {
		part.Rows = append(part.Rows, row[:columns])
	}
	shown := pageTable{table: &part}
	if rows < len(whole.Rows) {
		shown.Note += fmt.Sprintf("The first %d of %s are shown. ", rows, view.Count(len(whole.Rows), "row"))
	}
	if columns < len(whole.Header) {
		shown.Note += fmt.Sprintf("The first %d of %s are shown. ", columns, view.Count(len(whole.Header), "column"))
	}
	if shown.Note != "" {
		shown.Note += "All results are in summary.json."
	}
	return shown
}
