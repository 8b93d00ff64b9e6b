package figure

import (
	"image/color"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/desim/desim/airspace"
	"github.com/desim/desim/internal/read/clock"
	"github.com/desim/desim/internal/show/chart"
	"github.com/desim/desim/internal/show/history"
	"github.com/desim/desim/internal/show/view"
)

// flown are the flights that were not cancelled, which are the same under every policy.
func flown(t *history.Timeline) []airspace.Flight {
	if t.Day == nil {
		return t.Flights
	}
	var flights []airspace.Flight
	for n, a := range t.Assignments[0] {
		if !a.Cancelled {
			flights = append(flights, t.Flights[n])
		}
	}
	return flights
}

// passingTimes run from the first flight's scheduled time until the last has passed, under any policy.
func passingTimes(t *history.Timeline) (times chart.Extent) {
	for _, assignments := range t.Assignments {
		for n, a := range assignments {
			if !a.Cancelled {
				times.Cover(t.Flights[n].Scheduled, a.Slot+a.Holding)
			}
		}
	}
	times.Cover(times.Low + 1) // a clock has no finer ticks
	return times
}

// timeChart runs along a timeline's times.
func timeChart(t *history.Timeline, times chart.Extent, yLabel string) *chart.Chart {
	if t.Clock {
		return &chart.Chart{X: chart.ClockAxis(times), XLabel: "time of day", YLabel: yLabel}
	}
	return &chart.Chart{X: chart.NumberAxis(times), XLabel: "time (min)", YLabel: yLabel}
}

// timeOf writes a time as a timeline's axes do.
func timeOf(t *history.Timeline, time float64) string {
	if t.Clock {
		return clock.Format(time)
	}
	return "minute " + chart.Number(time, 1)
}

func dayPanelHeight(panels int) vg.Length { return max(170/vg.Length(panels), 64) }

func swatch(label string, colour color.Color) chart.Key {
	return chart.Key{Label: label, Sample: func(c draw.Canvas, at vg.Point) {
		chart.Fill(c, colour, chart.Box(at.X, at.Y-4, at.X+chart.SampleWidth/2+2, at.Y+4))
	}}
}

func (s *source) flownCaption() string {
	if !view.HasDay(s.study) {
		return ""
	}
	return "Cancelled flights are left out."
}
