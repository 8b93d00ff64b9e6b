package schedule

import (
	"fmt"

	"github.com/desim/desim/internal/read/cell"
	"github.com/desim/desim/internal/read/clock"
	"github.com/desim/desim/internal/read/rows"
)

// A landing is a row's scheduled time, on a day that may not be the row's own.
type landing struct {
	minutes float64
	later   cell.Day
	unsure  bool // the row has no departure to tell the day by

	leftBefore bool // it is an overnight flight, whose row is dated by its arrival
}

// endsLeg reports whether the scheduled times are arrivals, with a column of departures beside them.
func (s *selection) endsLeg() bool {
	departure := s.layout.ends.departure
	return s.arrivals && departure.Exists() && departure != s.layout.scheduled
}

// datedByDeparture reports whether the rows are arrivals that may land on another day than their date.
func (s *selection) datedByDeparture() bool { return s.endsLeg() && !s.datedByArrival }

// checkDepartures refuses named departures that are numbers in doubt, as they could move a flight by a day.
func (s *selection) checkDepartures() error {
	if !s.layout.namesDeparture() {
		return nil
	}
	return s.trial.Check()
}

// mayBeWanted says in which orders the current row may land on the wanted day. Only then
// do its times have to be sound, so that a slip on another day stops nothing.
func (s *selection) mayBeWanted(r *rows.Row) match {
	m := s.day.match(0)
	lands := s.datedByDeparture() && !s.day.dates.datesArrival(r, s.layout.ends.departure)
	if lands && s.byAirport {
		m = m.or(s.day.match(1))
	}
	if m == (match{true, true}) || !s.day.isNear() {
		return m
	}
	if _, _, marked := clock.CutDayMark(r.Cell(s.layout.scheduled).Text); lands || marked || s.day.dates.dummy.later > 0 {
		if l, err := s.landing(r, s.trial); err == nil && !s.layout.times.isBlank(r) {
			m = m.or(s.day.match(l.later))
		}
	}
	return m
}

// landing reads when the row's flight is due. A mark such as +1 outranks what its leg implies.
func (s *selection) landing(r *rows.Row, times *cell.TimeReader) (landing, error) {
	scheduled := r.Cell(s.layout.scheduled)
	minutes, err := times.Read(scheduled)
	if err != nil {
		return landing{}, err
	}
	if _, days, marked := clock.CutDayMark(scheduled.Text); marked && !cell.IsValue(scheduled.Text) {
		return landing{minutes: minutes - float64(days*cell.MinutesPerDay), later: cell.Day(days)}, nil
	}
	dates := s.day.dates
	if dates.dummy.later > 0 && !dates.fromTimestamp {
		return landing{minutes: minutes, later: dates.dummy.later}, nil
	}
	if !s.endsLeg() || dates.datesArrival(r, s.layout.ends.departure) {
		return landing{minutes: minutes}, nil
	}
	if !s.byAirport { // the user asked nothing of the departures
		times = s.trial
	}
	from := r.Cell(s.layout.ends.departure)
	departure, err := times.Read(from)
	if err != nil && (!s.byAirport || s.skipUnscheduled && from.GivesNoTime()) {
		return landing{minutes: minutes, unsure: !s.datedByArrival}, nil
	}
	if err != nil && from.GivesNoTime() {
		err = from.Refuse(`gives no time, so the day of arrival is unknown; fill it in, or set flights.unscheduled to "skip" to count such flights on the day they left`)
	}
	later := s.layout.leg.read(r, departure, minutes).daysLater()
	if s.datedByArrival {
		return landing{minutes: minutes, leftBefore: later > 0}, err
	}
	return landing{minutes: minutes, later: later}, err
}

// landingCounts are what the summary says of flights that land on another day than their row's.
type landingCounts struct {
	nextDay, later int // kept, where no date is asked for
	dayBefore      int // left out, where no date is asked for
	unsure         int
	leftBefore     int
}

func (c landingCounts) describe() []string {
	var parts []string
	add := func(n int, format string) {
		if n > 0 {
			parts = append(parts, fmt.Sprintf(format, count(n, "flight")))
		}
	}
	add(c.nextDay, "%s landing the next day")
	add(c.later, "%s landing two days later")
	add(c.dayBefore, "left out %s landing the day before, which flights.date can select")
	add(c.unsure, "%s with no readable departure time, counted on the day of departure")
	add(c.leftBefore, "%s taken to have left the day before: if such a flight lands the next day instead, mark its time, as in 05:10+1")
	return parts
}
