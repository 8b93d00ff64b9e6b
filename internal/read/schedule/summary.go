package schedule

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/desim/desim/internal/input"
	"github.com/desim/desim/internal/read/cell"
)

// summary says in one line what was read, and what was left out and why.
func (s *selection) summary() string {
	kept := fmt.Sprintf("kept %s%s (%s)", count(len(s.flights), "flight"), s.day.describe(), s.layout.describe())
	parts := []string{kept, s.times.Describe()}
	if s.header.Line > 1 {
		parts = append(parts, fmt.Sprintf("header in row %d", s.header.Line))
	}
	if s.overnight > 0 {
		parts = append(parts, count(s.overnight, "flight")+" landing the next day")
	}
	return strings.Join(slices.Concat(parts, s.omissions(), s.cautions()), "; ")
}

func (s *selection) omissions() []string {
	var parts []string
	add := func(n int, why string) {
		if n > 0 {
			parts = append(parts, "left out "+count(n, "row")+" "+why)
		}
	}
	for _, f := range s.filters {
		add(f.leftOut, "where "+f.column.Name+" is not "+f.describeValues())
	}
	add(s.day.leftOut, "on other dates")
	add(s.day.blanks, "with both scheduled times 0 (missing)")
	return parts
}

func (s *selection) cautions() []string {
	var parts []string
	if s.arrivals && !s.layout.times.departure.Exists() && !s.times.HasTimestamps() {
		parts = append(parts, "no column of scheduled departures, so overnight flights count on the day they left")
	}
	if s.layout.dates.onTime && len(s.day.seen) == 0 {
		parts = append(parts, "no full dates, so all rows count as one day")
	}
	if o, _, _ := s.day.dates.order(); o == cell.DayFirst {
		parts = append(parts, "dates read day first, as the rows show")
	}
	if names := s.layout.ignoredCosts(s.header); len(names) > 0 {
		parts = append(parts, "ignored "+input.ListQuoted(names)+", as costs are named cost_ROUTE")
	}
	if s.shortRows > 0 { // some writers drop empty cells, but so does a download that broke off
		parts = append(parts, count(s.shortRows, "row")+" ended early, with the missing cells read as empty")
	}
	return parts
}

func count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
}
