package config

import (
	"fmt"

	"github.com/desim/desim/internal/draw"
	"github.com/desim/desim/internal/read/tree"
)

// Submission says when operators submit.
type Submission struct {
	Window     float64
	Time       draw.Dist
	ByOperator bool
	LeadCost   float64
}

var submissionTable = &tree.Table{Path: "submission", Keys: []string{"window", "time", "by", "lead_cost"}}

func readSubmission(f tree.Field) Submission {
	f.Only(submissionTable.Keys)
	window := f.At("window").AtLeast(0)
	return Submission{
		Window:     window,
		Time:       readSubmitTime(f.At("time"), window),
		ByOperator: f.At("by").OneOf("choice", "flight", "operator") == "operator",
		LeadCost:   f.At("lead_cost").Or(0).AtLeast(0),
	}
}

// readSubmitTime reads a number or distribution for a time in the window.
func readSubmitTime(f tree.Field, window float64) draw.Dist {
	if f.Is(tree.NumberKind) {
		return draw.Fixed(readTimeInWindow(f, window))
	}
	return readDist(f, 0, window, false)
}

func readTimeInWindow(f tree.Field, window float64) float64 {
	time := f.Finite()
	if time < 0 || time > window {
		f.Refuse(fmt.Sprintf("%s is outside the submission window; give a time from 0 to %s, or change submission.window",
			tree.FormatNumber(time), tree.FormatNumber(window)))
	}
	return time
}
