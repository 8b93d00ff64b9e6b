package figure

import (
	"fmt"
	"slices"

	"github.com/desim/desim/internal/show/chart"
	"github.com/desim/desim/internal/show/history"
	"github.com/desim/desim/internal/show/view"
)

// holdingFigure shows who waited in the air in one replication, if anyone did.
func holdingFigure(s *source) *drawing {
	t := s.timeline
	if t == nil || t.Day == nil {
		return nil
	}
	policies := t.Policies[:min(len(t.Policies), mostDayPanels)]
	every := (len(policies)*len(t.Flights)-1)/mostDots + 1
	values := chart.Extent{Set: true}
	var panels []chart.Panel
	for p, name := range policies {
		var exempt, others []dot
		total := 0.0
		for _, a := range t.Assignments[p] {
			switch w := (dot{a.Slot, a.Holding}); {
			case a.Holding == 0:
			case a.Exempt:
				exempt = append(exempt, w)
			default:
				others = append(others, w)
			}
			values.Cover(a.Holding)
			total += a.Holding
		}
		note := "no flight holds"
		if held := len(exempt) + len(others); held > 0 {
			note = view.Count(held, "flight") + ", " + chart.Rounded(total) + " min in all"
		}
		panels = append(panels, chart.Panel{Title: name, Note: note, Paint: func(f chart.Frame) {
			paintDots(f, exempt, every, holdingDot(len(t.Flights), chart.Styles[2]), chart.Styles[2].Colour)
			paintDots(f, others, every, holdingDot(len(t.Flights), chart.Styles[1]), chart.Styles[1].Colour)
		}})
	}
	if values.High == 0 {
		return nil
	}
	ch := timeChart(t, passingTimes(t).Padded(0.02, 0.02), "holding (min)")
	ch.Rows = chart.Tile(panels, 1, chart.NumberAxis(values.Padded(0.04, 0.08)), dayPanelHeight(len(panels)))
	ch.Legend = chart.Legend{chart.MarkerKey("a flight that left on a planned slot", chart.Styles[1].Marker, chart.Styles[1].Colour)}
	if slices.ContainsFunc(t.Assignments[0], func(a history.Assignment) bool { return a.Exempt }) {
		ch.Legend = append(ch.Legend, chart.MarkerKey("an exempt flight", chart.Styles[2].Marker, chart.Styles[2].Colour))
	}
	caption := []string{s.replication(t), "Each mark is a flight that holds, at the time of its arrival and the height of its wait in the air for a true slot."}
	if every > 1 {
		caption = append(caption, fmt.Sprintf("The marks are thinned to one flight in %s, and the longest wait of each kind.", view.Thousands(every)))
	}
	return &drawing{"Holding in one replication", append(caption, leftOut(len(policies), len(t.Policies), "policies", "the first listed")), ch}
}

func holdingDot(flights int, style chart.Style) chart.Marker {
	if flights > mostNamedFlights {
		return style.Marker.Scaled(0.5)
	}
	return style.Marker
}
