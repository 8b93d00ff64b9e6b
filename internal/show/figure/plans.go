package figure

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/desim/desim/airspace"
	"github.com/desim/desim/internal/show/chart"
	"github.com/desim/desim/internal/show/history"
)

const (
	mostDayPanels = 6
	mostPlans     = 12 // in a panel
)

var (
	truthLine     = draw.LineStyle{Color: chart.Ink, Width: 2.6}
	firstPlanLine = draw.LineStyle{Color: chart.Styles[2].Colour, Width: 1.4, Dashes: []vg.Length{5, 2}}
	laterPlanLine = draw.LineStyle{Color: chart.Styles[6].Colour, Width: 1}
)

// A planning is the plans that some policies have in common. Each differs from the one before.
type planning struct {
	policies []string
	plans    []history.Plan
}

func plannings(t *history.Timeline) (all []planning) {
	for p, name := range t.Policies {
		plans := slices.CompactFunc(slices.Clone(t.Day.Plans[p]), func(a, b history.Plan) bool { return a.Clears == b.Clears })
		if i := slices.IndexFunc(all, func(other planning) bool {
			return slices.EqualFunc(other.plans, plans, func(a, b history.Plan) bool { return a.Time == b.Time && a.Clears == b.Clears })
		}); i >= 0 {
			all[i].policies = append(all[i].policies, name)
		} else {
			all = append(all, planning{[]string{name}, plans})
		}
	}
	return all
}

// plansFigure sets the capacity that the manager planned for against the true one, and both against demand.
func plansFigure(s *source) *drawing {
	t := s.timeline
	if t == nil || t.Day == nil || len(flown(t)) == 0 || !slices.ContainsFunc(t.Routes, func(r airspace.Route) bool { return !r.Timetable.Unlimited() }) {
		return nil
	}
	span := passingTimes(t)
	p, demand := binDemand(flown(t), span)
	span.Cover(p.start, p.edge(p.count-1))
	all := plannings(t)
	shown := all[:min(len(all), mostDayPanels)]
	truth := capacity(t.Routes, span)
	values := chart.Interval(0, slices.Max(demand))
	truth.cover(&values)
	var panels []chart.Panel
	revised, thinned := false, false
	for _, each := range shown {
		var lines []steps
		for _, i := range spread(len(each.plans), mostPlans) {
			plan := each.plans[i]
			lines = append(lines, capacity(plan.Routes, chart.Interval(min(max(plan.Time, span.Low), span.High), span.High)))
			lines[len(lines)-1].cover(&values)
		}
		revised, thinned = revised || len(lines) > 1, thinned || len(lines) < len(each.plans)
		panels = append(panels, chart.Panel{Title: strings.Join(each.policies, ", "), Note: planNote(t, each.plans), Paint: func(f chart.Frame) {
			paintDemand(f, p, demand[:p.count-1], nil)
			truth.paint(f, truthLine)
			for _, line := range lines[1:] {
				line.paint(f, laterPlanLine)
			}
			lines[0].paint(f, firstPlanLine)
		}})
	}
	ch := timeChart(t, span, "flights or slots an hour")
	ch.Rows = chart.Tile(panels, 1, chart.NumberAxis(values.Padded(0, 0.08)), dayPanelHeight(len(panels)))
	ch.Legend = chart.Legend{swatch("flights flown, as scheduled", chart.Pale), strokeKey("true capacity", truthLine), strokeKey("first plan", firstPlanLine)}
	clears := "never clears"
	if chart.Finite(t.Day.Clears) {
		clears = "clears at " + timeOf(t, t.Day.Clears)
	}
	caption := []string{
		s.replication(t), fmt.Sprintf("The program is issued at %s, and the weather %s.", timeOf(t, t.Day.Issued), clears),
		"Lines are slots an hour, over all routes with a limit, whether or not a policy may use them. Bars are for " + chart.Rounded(p.length) + " minutes each.",
		"Flights that leave on a plan above the truth may hold in the air; a plan below it can leave slots unused.",
	}
	if revised {
		ch.Legend = append(ch.Legend, strokeKey("later plans", laterPlanLine))
		caption = append(caption, "A later plan is drawn from when it is made, if it expects another clearing time than the one before.")
	}
	if thinned {
		caption = append(caption, fmt.Sprintf("A panel has at most %d plans, %s.", mostPlans, evenly))
	}
	return &drawing{"Planned against true capacity", append(caption, leftOut(len(shown), len(all), "ways of planning", "those of the first policies listed")), ch}
}

func planNote(t *history.Timeline, plans []history.Plan) string {
	first, last := plans[0], plans[len(plans)-1]
	if !chart.Finite(first.Clears) {
		return ""
	}
	note := "plans for clearing at " + timeOf(t, first.Clears)
	if len(plans) > 1 {
		note += " at first, and " + timeOf(t, last.Clears) + " in the end"
	}
	return note
}

// steps are rates that each hold for an equal part of a span.
type steps struct {
	span  chart.Extent
	rates []float64
}

// capacity is the slots an hour of the routes with a limit.
func capacity(routes []airspace.Route, span chart.Extent) steps {
	s := steps{span, make([]float64, 480)}
	for r := range routes {
		if timetable := &routes[r].Timetable; !timetable.Unlimited() {
			for i := range s.rates {
				s.rates[i] += slotRate(timetable, s.at(float64(i)+0.5))
			}
		}
	}
	return s
}

// slotRate is the hourly rate at which the next slots are being earned at a time.
func slotRate(t *airspace.Timetable, time float64) float64 {
	before := slotsBefore(t, time)
	next := t.Time(before + 1)
	if math.IsInf(next, 1) {
		return 0
	}
	through := slotsBefore(t, next+airspace.Tolerance)
	if before > 0 {
		return 60 * float64(through-before) / (next - t.Time(before))
	}
	// The first slot has none before it, so the gap after it stands in.
	if gap := t.Time(through+1) - next; time >= next-gap {
		return 60 * float64(through) / gap
	}
	return 0
}

func (s steps) at(i float64) float64 {
	return s.span.Low + (s.span.High-s.span.Low)*i/float64(len(s.rates))
}

func (s steps) cover(values *chart.Extent) { values.Cover(s.rates...) }

func (s steps) paint(f chart.Frame, line draw.LineStyle) {
	points := []vg.Point{f.At(s.span.Low, s.rates[0])}
	for i := 1; i < len(s.rates); i++ {
		if math.Abs(s.rates[i]-s.rates[i-1]) > 1e-6*s.rates[i] {
			points = append(points, f.At(s.at(float64(i)), s.rates[i-1]), f.At(s.at(float64(i)), s.rates[i]))
		}
	}
	chart.Stroke(f.Canvas, line, chart.Polyline(append(points, f.At(s.span.High, s.rates[len(s.rates)-1]))...))
}

func strokeKey(label string, line draw.LineStyle) chart.Key {
	return chart.Key{Label: label, Sample: func(c draw.Canvas, at vg.Point) {
		chart.Stroke(c, line, chart.Polyline(chart.XY(at.X-chart.SampleWidth/2, at.Y), chart.XY(at.X+chart.SampleWidth/2, at.Y)))
	}}
}
