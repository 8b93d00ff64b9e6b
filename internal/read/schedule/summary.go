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
	return strings.Join(slices.Concat(parts, s.landings.describe(), s.omissions(), s.namingCautions(), s.times.Cautions(), s.day.dates.doubts.cautions(), s.cautions(), s.blankTraits(), s.describeElapsed()), "; ")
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
	add(s.unscheduled, "with no time or date")
	return parts
}

func (s *selection) cautions() []string {
	var parts []string
	if s.arrivals && !s.layout.ends.departure.Exists() && (!s.times.HasTimestamps() || s.day.dates.dummy.exists()) {
		parts = append(parts, "no column of scheduled departures, so overnight flights count on the day they left: if the file has one, name it in flights.columns.departure")
	}
	if s.takesDatesAsDepartures() {
		parts = append(parts, "a row's day is taken as that of departure: if it is that of arrival, remove flights.columns.departure")
	}
	if stacked := s.undated.caution(); stacked != "" && !s.countsOnPastADay() {
		parts = append(parts, stacked)
	} else if s.layout.dates.onTime && len(s.day.seen) == 0 {
		parts = append(parts, "no full dates, so all rows count as one day")
	}
	if s.day.seemsDayFirst() && s.day.wanted != 0 {
		parts = append(parts, `dates read month first, but they lie closer together with the day first: if so, set flights.date_format to "dmy"`)
	}
	for _, failed := range s.failed {
		parts = append(parts, failed.String())
	}
	if s.blankIDs > 0 && s.layout.id.Exists() {
		parts = append(parts, "made up an id for "+count(s.blankIDs, "flight")+" with a blank one")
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

// takesDatesAsDepartures reports whether a key alone, and no layout, may have moved flights to another day.
func (s *selection) takesDatesAsDepartures() bool {
	return s.layout.namesDeparture() && s.datedByDeparture() && !s.layout.dates.isDepartureDate() && s.legs == nil &&
		!s.times.HasTimestamps() && (s.landings.nextDay > 0 || s.day.wanted != 0)
}

// countsOnPastADay reports whether the times are minutes that keep several days apart by themselves.
func (s *selection) countsOnPastADay() bool {
	return !s.times.OfDay() && slices.ContainsFunc(s.flights, func(f Flight) bool { return f.Scheduled > cell.MinutesPerDay })
}

func (s *selection) namingCautions() []string {
	var parts []string
	for _, f := range s.filters {
		if caution := f.naming.caution(f); caution != "" {
			parts = append(parts, caution)
		}
	}
	return parts
}

func count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
}
