package schedule

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/desim/desim/internal/read/cell"
)

const (
	// MaxTurns is how many of a flight's later legs count.
	MaxTurns = 32

	longestStay  = 12 * 60 // minutes on the ground, after which a delay is taken to be absorbed
	daysFollowed = 2       // on either side of the flights' day
	instant      = 1e-6    // minutes; times with seconds are not exact
)

// A Turn is an aircraft's stay on the ground before its next leg.
type Turn struct {
	Minutes float64
	Row     int   // of that leg
	next    *Turn // the stay after it. Flights share these
}

// Turns appends the stays that follow the flight, in order and up to [MaxTurns].
func (f *Flight) Turns(turns []Turn) []Turn {
	start := len(turns)
	for turn := f.FirstTurn; turn != nil && len(turns)-start < MaxTurns; turn = turn.next {
		// By local clocks a leg can land before it leaves, so a faulty file can lead in a circle.
		if turn.Row == f.Row || slices.ContainsFunc(turns[start:], func(t Turn) bool { return t.Row == turn.Row }) {
			break
		}
		turns = append(turns, *turn)
	}
	return turns
}

// follows reports whether the legs of a date count. All do while the flights' own is unknown.
func (s *selection) follows(date cell.Readings, o cell.Order) bool {
	apart := date[o] - s.date[o]
	return apart >= -daysFollowed && apart <= daysFollowed || s.date == cell.Readings{} || date == cell.Readings{}
}

// linkTurns gives each flight its aircraft's later legs, and says which rows could not be followed.
func (s *selection) linkTurns() (cautions []string, err error) {
	t := s.legs
	if err := t.index(); err != nil {
		return nil, err
	}
	var all legFaults
	for date, faults := range t.byDate {
		if !s.follows(date, t.order) {
			continue
		}
		all.noAircraft, all.incomplete = all.noAircraft+faults.noAircraft, all.incomplete+faults.incomplete
		if faults.err != nil && (all.err == nil || faults.row < all.row) {
			all.err, all.row = faults.err, faults.row
		}
	}
	if err := cmp.Or(all.err, t.departures.Check(), t.arrivals.Check()); err != nil {
		return nil, err
	}
	after := map[*flownLeg]*Turn{}
	for i := range s.flights {
		flight := &s.flights[i]
		k, found := slices.BinarySearchFunc(t.legs, flight.Row, func(l flownLeg, row int) int { return cmp.Compare(l.row, row) })
		if flight.NoAircraft = !found; !found {
			continue
		}
		own := &t.legs[k]
		landing := own.arrival[t.order]
		if !own.dated && t.arrival == s.layout.scheduled { // it lands when the program says, however late it left
			landing = flight.Scheduled
		}
		flight.FirstTurn = s.turnsAfter(own, landing, after)
	}
	if all.noAircraft > 0 {
		cautions = append(cautions, fmt.Sprintf("rotations leave out %s with no tail number", count(all.noAircraft, "row")))
	}
	if all.incomplete > 0 {
		cautions = append(cautions, fmt.Sprintf("rotations may end early at %s with no date, time or airport", count(all.incomplete, "row")))
	}
	return cautions, nil
}

// turnsAfter links the stays that follow a landing, until it meets a leg whose own are known.
func (s *selection) turnsAfter(l *flownLeg, landing float64, known map[*flownLeg]*Turn) *Turn {
	t := s.legs
	step := func(l *flownLeg, landing float64) (*Turn, *flownLeg) {
		next := t.next(l, landing)
		if next == nil || !s.follows(next.date, t.order) {
			return nil, nil
		}
		return &Turn{Minutes: max(next.departure[t.order]-landing, 0), Row: next.row}, next
	}
	first, l := step(l, landing)
	for turn := first; turn != nil; turn = turn.next {
		var seen bool
		if turn.next, seen = known[l]; seen {
			break
		}
		from := l
		turn.next, l = step(from, from.arrival[t.order])
		known[from] = turn.next
	}
	return first
}

// index settles how dates are read, and sorts the legs for next.
func (t *legTable) index() error {
	if t.byDeparture != nil {
		return nil
	}
	var settled bool
	t.order, settled, _ = t.dates.order() // the day filter has reported any error
	if !settled && t.ambiguous.Text != "" && t.orderMatters() {
		return cell.RefuseAmbiguousDate(t.ambiguous)
	}
	t.byDeparture = make([]int32, 0, len(t.legs))
	for i := range t.legs {
		if l := &t.legs[i]; l.origin != nowhere && !math.IsNaN(l.departure[t.order]) {
			t.byDeparture = append(t.byDeparture, int32(i))
		}
	}
	slices.SortFunc(t.byDeparture, func(i, j int32) int {
		a, b := &t.legs[i], &t.legs[j]
		if c := t.compare(a, b.aircraft, b.origin, b.departure[t.order]); c != 0 {
			return c
		}
		// Of two that leave together, the order of rows must not choose.
		return cmp.Or(cmp.Compare(a.arrival[t.order], b.arrival[t.order]), cmp.Compare(t.names[a.destination], t.names[b.destination]), cmp.Compare(i, j))
	})
	return nil
}

// orderMatters reports whether the two orders of reading dates put the legs differently far apart.
func (t *legTable) orderMatters() bool {
	shift := math.NaN()
	for i := range t.legs {
		for _, at := range [][2]float64{t.legs[i].departure, t.legs[i].arrival} {
			own := at[cell.DayFirst] - at[cell.MonthFirst]
			if math.Abs(own-shift) > 1 {
				return true
			}
			if math.IsNaN(shift) {
				shift = own
			}
		}
	}
	return false
}

func (t *legTable) compare(l *flownLeg, aircraft, origin int32, departure float64) int {
	return cmp.Or(cmp.Compare(l.aircraft, aircraft), cmp.Compare(l.origin, origin), cmp.Compare(l.departure[t.order], departure))
}

// next is the aircraft's first departure from where a leg lands, within longestStay; or nil.
func (t *legTable) next(l *flownLeg, landing float64) *flownLeg {
	i, _ := slices.BinarySearchFunc(t.byDeparture, landing-instant, func(i int32, at float64) int {
		return t.compare(&t.legs[i], l.aircraft, l.destination, at)
	})
	if i == len(t.byDeparture) || math.IsNaN(landing) {
		return nil
	}
	next := &t.legs[t.byDeparture[i]]
	if next.aircraft != l.aircraft || next.origin != l.destination || next.departure[t.order] > landing+longestStay+instant {
		return nil
	}
	return next
}
