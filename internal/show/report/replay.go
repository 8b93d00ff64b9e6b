package report

import (
	"html/template"

	"github.com/desim/desim/internal/show/history"
	"github.com/desim/desim/internal/show/replay"
	"github.com/desim/desim/internal/show/view"
	"github.com/desim/desim/results"
)

// A pageReplay is the replay's part of a page, which is empty without a timeline.
type pageReplay struct {
	Section      template.HTML
	Style        template.CSS
	ScriptSource string
}

func newReplay(study *results.Study, t *history.Timeline) (pageReplay, error) {
	if t == nil || len(t.Policies) == 0 || len(t.Flights) == 0 {
		return pageReplay{ScriptSource: "'none'"}, nil
	}
	point := &study.Points[t.Point]
	section, err := replay.Section(t, replay.Words{Point: view.Place(study, point.Case, point.Settings), Policies: t.Policies})
	return pageReplay{section, replay.Style(), replay.ScriptSource()}, err
}
