package figure

import (
	"slices"

	"github.com/desim/desim/internal/show/chart"
	"github.com/desim/desim/internal/show/view"
)

func failedSample(at float64) chart.Sample {
	return chart.Sample{At: at, Mean: missing.Mean, Failed: true}
}

// failureCaption names the points that no figure can show.
func (s *source) failureCaption() string {
	switch failed := view.Failures(s.study); len(failed) {
	case 0:
		return ""
	case 1:
		return "The point at " + chart.Legible(view.PlaceInProse(s.study, failed[0].Case, failed[0].Settings)) + " failed, and has no results."
	default:
		return "Of " + view.Count(len(s.study.Points), "point") + ", " + view.Thousands(len(failed)) + " failed, and have no results."
	}
}

// withFailed adds to the picked places in an order those where some line failed, lest a curve be drawn across one.
func (s *source) withFailed(picked, order []int) []int {
	for place, i := range order {
		if slices.ContainsFunc(s.lines, func(l view.Line) bool { return l.Points[i].Failure != nil }) {
			picked = append(picked, place)
		}
	}
	slices.Sort(picked)
	return slices.Compact(picked)
}
