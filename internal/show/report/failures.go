package report

import (
	"fmt"

	"github.com/desim/desim/internal/show/view"
	"github.com/desim/desim/results"
)

// failedCell stands in a table for a figure of a point that failed.
const failedCell = "failed"

// failureFindings come first, as they bound what the others say.
func failureFindings(study *results.Study) []string {
	const most = 5
	failed := view.Failures(study)
	if failed == nil {
		return nil
	}
	opening := fmt.Sprintf("%s FAILED. The findings hold only for the points that ran.", share(len(failed), len(study.Points)))
	if len(study.Sweeps) > 0 {
		opening += " No crossover is sought across a failed point, and no expected cost is given that would weigh one."
	}
	sentences := []string{opening}
	for _, point := range failed[:min(len(failed), most)] {
		sentence := fmt.Sprintf("Failed at %s: %s.", view.PlaceInProse(study, point.Case, point.Settings), point.Failure.Cause)
		if advice := replayAdvice(point.Failure); advice != "" {
			sentence += " To replay it, " + advice + "."
		}
		sentences = append(sentences, sentence)
	}
	if len(failed) > most {
		sentences = append(sentences, "The JSON and CSV outputs give the cause of every failure.")
	}
	return sentences
}

func replayAdvice(failure *results.Failure) string {
	if failure.Replay == "" {
		return ""
	}
	return "run with " + failure.Replay + " and no -out"
}

// thatRan follows "point" or "points" in a finding, where some failed.
func thatRan(study *results.Study) string {
	if view.Failures(study) == nil {
		return ""
	}
	return " that ran"
}
