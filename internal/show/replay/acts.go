package replay

import (
	"math"
	"slices"

	"github.com/desim/desim/internal/show/history"
)

// length is that of the scrubber, on which every step has a whole place.
const length = 1_000_000

// An act is a stretch of the scrubber in which one clock runs. All policies share it.
type act struct {
	Name  string `json:"name"`
	Start int    `json:"start"` // on the scrubber
	End   int    `json:"end"`
	From  number `json:"from"` // on its clock
	To    number `json:"to"`
}

// The acts, in order. Time stands still at the deadline and at the issue, whose steps are shown one by one.
const (
	before   = "before" // the program is issued
	window   = "window"
	deadline = "deadline"
	issue    = "issue" // what operators do as soon as they have slots
	rest     = "day"
)

func actsOf(t *history.Timeline) []act {
	closes := number(t.Window)
	if t.Day == nil {
		return []act{{window, 0, length * 0.7, 0, closes}, {deadline, length * 0.7, length, closes, closes}}
	}
	last := t.Day.Issued
	for p := range t.Assignments {
		for _, a := range t.Assignments[p] {
			if !a.Cancelled {
				last = max(last, a.Slot+a.Holding)
			}
		}
	}
	issued := number(t.Day.Issued)
	return []act{
		{before, 0, length * 0.02, issued, issued},
		{window, length * 0.02, length * 0.14, 0, closes},
		{deadline, length * 0.14, length * 0.22, closes, closes},
		{issue, length * 0.22, length * 0.26, issued, issued},
		{rest, length * 0.26, length, issued, number(last)},
	}
}

// place puts steps on the scrubber, and in its order: by their time if their act's clock runs, and else evenly.
func place(steps []step, acts []act) {
	for _, a := range acts {
		var own []*step
		for i := range steps {
			if steps[i].act == a.Name {
				own = append(own, &steps[i])
			}
		}
		for i, s := range own {
			share := float64(i+1) / float64(len(own))
			if a.To > a.From {
				share = min(max((s.time-float64(a.From))/float64(a.To-a.From), 0), 1)
			}
			s.at = a.Start + max(int(math.Round(share*float64(a.End-a.Start))), 1)
		}
	}
	// Rounding must not put a flight's steps out of order.
	latest := map[int]int{}
	for i := range steps {
		s := &steps[i]
		s.at = max(s.at, latest[s.flight])
		latest[s.flight] = s.at
	}
	slices.SortStableFunc(steps, func(a, b step) int { return a.at - b.at })
}
