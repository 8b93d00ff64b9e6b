package view

import (
	"regexp"
	"slices"

	"github.com/desim/desim/internal/read/clock"
	"github.com/desim/desim/results"
)

// HasDay reports whether the program runs on after it is issued, at some point.
func HasDay(study *results.Study) bool {
	return slices.ContainsFunc(study.Points, func(p results.Point) bool { return len(p.Policies) > 0 && p.Policies[0].Moves != nil })
}

// Itemised reports whether costs have more parts than routes and minutes on the ground.
func Itemised(study *results.Study) bool {
	return HasLateness(study) || Shows(study, func(p *results.Policy) *results.Estimate { return p.HoldingCost })
}

// Flown is how many flights an operator's figures are over, on average.
func Flown(op results.Operator) float64 {
	if op.Flown != nil {
		return *op.Flown
	}
	return float64(op.Flights)
}

var timeKey = regexp.MustCompile(`(?i)^(day\.issued|weather\.actual|weather\.clears(\.(min|max|mean|mode|median))?)$`)

// OnClock reports whether a key is one of the day's times of day.
func OnClock(key string) bool { return timeKey.MatchString(key) }

// Position is where a swept value lies on an axis: a number, or the minutes after midnight of one of the day's times.
func Position(s results.Setting) (float64, bool) {
	if x, isNumber := s.Number(); isNumber || !OnClock(s.Key) {
		return x, isNumber
	}
	return clock.Parse(s.Label())
}

// Value is a swept value as a reader sees it. One of the day's times is on the clock, unless that would round it.
func Value(s results.Setting) string {
	if x, isNumber := s.Number(); isNumber && OnClock(s.Key) && x == float64(int(x)) {
		return clock.Format(x)
	}
	return s.Label()
}
