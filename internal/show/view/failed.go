package view

import (
	"slices"

	"github.com/desim/desim/results"
)

// Failed reports whether a point has no figures.
func Failed(point results.Point) bool { return point.Failure != nil }

// Failures lists the points that failed.
func Failures(study *results.Study) []*results.Point {
	var failed []*results.Point
	for i := range study.Points {
		if point := &study.Points[i]; point.Failure != nil {
			failed = append(failed, point)
		}
	}
	return failed
}

// Ran is the points that did not fail. A study that is shown has at least one.
func Ran(study *results.Study) []results.Point {
	if !slices.ContainsFunc(study.Points, Failed) {
		return study.Points
	}
	return slices.DeleteFunc(slices.Clone(study.Points), Failed)
}
