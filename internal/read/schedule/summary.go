package schedule

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// summary says in one line what was read, and what was left out and why.
func (s *selection) summary() string {
	kept := fmt.Sprintf("kept %s%s (%s)", count(len(s.flights), "flight"), s.day.describe(), s.layout.describe())
	parts := []string{kept, s.times.describe()}
	if s.header.line > 1 {
		parts = append(parts, fmt.Sprintf("header in row %d", s.header.line))
	}
	if s.overnight > 0 {
		parts = append(parts, count(s.overnight, "flight")+" landing the next day")
	}
	return strings.Join(slices.Concat(parts, s.omissions(), s.cautions()), "; ")
}

func (s *selection) omissions() []string {
	var parts []string
	add := func(rows int, why string) {
		if rows > 0 {
			parts = append(parts, "left out "+count(rows, "row")+" "+why)
		}
	}
	for _, f := range s.filters {
		add(f.leftOut, "where "+f.column.name+" is not "+f.describeValues())
	}
	add(s.day.leftOut, "on other dates")
	add(s.day.blanks, "with both scheduled times 0 (missing)")
	return parts
}

func (s *selection) cautions() []string {
	var parts []string
	if s.arrivals && !s.layout.trip.departure.exists() && s.times.firstStamp.text == "" {
		parts = append(parts, "no column of scheduled departures, so overnight flights count on the day they left")
	}
	if s.layout.dates.onTime && len(s.day.seen) == 0 {
		parts = append(parts, "no full dates, so all rows count as one day")
	}
	if o, _, _ := s.day.calendar.order(); o == dayFirst {
		parts = append(parts, "dates read day first, as the rows show")
	}
	if names := s.layout.overlooked(s.header); len(names) > 0 {
		parts = append(parts, "ignored "+listQuoted(names)+", as costs are named cost_ROUTE")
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
