package schedule

import (
	"strings"

	"github.com/desim/desim/internal/read/rows"
)

// detailedHeaders are those of a BTS "Detailed Statistics" download, which holds
// one airline's departures or arrivals at one airport.
var detailedHeaders = map[string][]string{
	"id":        {"Flight Number"},
	"operator":  {"Carrier Code"},
	"scheduled": {"Scheduled departure time", "Scheduled Arrival Time"},
}

const detailedDateHeader = "Date (MM/DD/YYYY)"

// isDetailed reports whether the table is such a download, and the query leaves its columns to be found.
func (q Query) isDetailed(h rows.Header) bool {
	date, _ := h.Find(detailedDateHeader)
	own, _ := h.Find("scheduled")
	return date.Exists() && !own.Exists() && q.Columns["scheduled"] == ""
}

// formatInHeader gives the date_format that a column's name spells out, or "".
func formatInHeader(date rows.Column) string {
	switch name := strings.ToUpper(date.Name); {
	case strings.Contains(name, "MM/DD/YY"):
		return "mdy"
	case strings.Contains(name, "DD/MM/YY"):
		return "dmy"
	}
	return ""
}
