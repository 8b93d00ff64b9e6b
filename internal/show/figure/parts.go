package figure

import (
	"image/color"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/desim/desim/internal/measure"
	"github.com/desim/desim/internal/show/chart"
	"github.com/desim/desim/internal/show/view"
	"github.com/desim/desim/results"
)

// partsFigure stacks the parts of each policy's cost. It has a panel for each point, so that the policies lie side by side.
func partsFigure(s *source) *drawing {
	const mostPanels, mostPolicies = 12, 12
	parts := view.Parts(s.study)
	if !view.Itemised(s.study) || len(parts) == 0 {
		return nil
	}
	split := slices.DeleteFunc(slices.Clone(view.Ran(s.study)), func(p results.Point) bool { return !view.Split(&p.Policies[0]) })
	policies := s.policies[:min(len(s.policies), mostPolicies)]
	values := chart.Extent{Set: true}
	var panels []chart.Panel
	for _, i := range spread(len(split), mostPanels) {
		bars := make([]costBar, len(policies))
		for place, name := range policies {
			bars[place] = newCostBar(split[i].Policy(name), parts)
			values.Cover(bars[place].low, bars[place].high)
		}
		panels = append(panels, chart.Panel{Title: s.pointTitle(&split[i]), Paint: func(f chart.Frame) {
			for place, bar := range bars {
				bar.paint(f, float64(place), len(split) == 1)
			}
		}})
	}
	ch := &chart.Chart{X: chart.NumberAxis(values.Padded(0, 0.04)), XLabel: s.unit.Heading("total cost"), YLabel: "policy"}
	for i, part := range parts {
		ch.Legend = append(ch.Legend, swatch(part.Part, partColour(i, parts)))
	}
	pitch := vg.Length(14)
	if len(panels) == 1 {
		pitch = 26
	}
	ch.Rows = chart.Tile(panels, chart.ColumnsFor(len(panels)), chart.ListAxis(policies), max(pitch*vg.Length(len(policies)), 40))
	caption := []string{"Each policy's mean total cost, part by part, with the flights' weights. Rerouting is what the routes taken cost before any delay. " +
		"Waiting is ground delay, and all that a delay curve adds for arriving late."}
	if view.HasDay(s.study) {
		caption = append(caption, "Holding is α for each minute of waiting in the air.")
	}
	if values.Low < 0 {
		caption = append(caption, "A part left of 0 is a gain, and a line then marks the total.")
	}
	if len(split) < len(view.Ran(s.study)) {
		caption = append(caption, "Points whose stored work did not measure the parts are left out.")
	}
	caption = append(caption, s.titlesCaption(), leftOut(len(policies), len(s.policies), "policies", "the first listed"), leftOut(len(panels), len(split), "points", evenly))
	return &drawing{"What the cost is made of", caption, ch}
}

// pointTitle gives only the values if their keys would crowd them out. The caption then names the keys.
func (s *source) pointTitle(p *results.Point) string {
	if !s.crowded() {
		return view.Place(s.study, p.Case, p.Settings)
	}
	title := p.Case
	for _, setting := range p.Settings {
		title = joined(title, ", ", view.Value(setting))
	}
	return title
}

func (s *source) crowded() bool {
	const room = 30
	last := &s.study.Points[len(s.study.Points)-1]
	return len(last.Settings) > 0 && len(view.Place(s.study, last.Case, last.Settings)) > room
}

func (s *source) titlesCaption() string {
	if !s.crowded() {
		return ""
	}
	var terms []string
	for _, setting := range s.study.Points[0].Settings {
		terms = append(terms, chart.Legible(view.TermIn(s.study, setting.Key).InProse()))
	}
	return "The values over each panel are of " + view.Listed(terms, "and") + "."
}

// partColour is the same for a part in every study.
func partColour(i int, parts []measure.Measure) color.NRGBA {
	all := slices.DeleteFunc(slices.Clone(measure.All), func(m measure.Measure) bool { return m.Part == "" })
	return chart.Sequential(slices.IndexFunc(all, func(m measure.Measure) bool { return m.Name == parts[i].Name }), len(all))
}

// A costBar has costs stacked to the right of 0, and gains to the left.
type costBar struct {
	segments  []segment
	low, high float64
}

type segment struct {
	from, size float64
	colour     color.NRGBA
}

func newCostBar(policy *results.Policy, parts []measure.Measure) (bar costBar) {
	if !view.Split(policy) {
		return bar
	}
	for i := range parts {
		size, end := view.PartOf(policy, &parts[i]).Mean, &bar.high
		if size < 0 {
			end = &bar.low
		}
		bar.segments = append(bar.segments, segment{*end, size, partColour(i, parts)})
		*end += size
	}
	return bar
}

func (bar costBar) paint(f chart.Frame, place float64, labelled bool) {
	const halfBreadth = 0.38
	for _, s := range bar.segments {
		from, to := f.At(s.from, place-halfBreadth), f.At(s.from+s.size, place+halfBreadth)
		chart.Fill(f.Canvas, s.colour, chart.Box(from.X, from.Y, to.X, to.Y))
		if text := chart.Rounded(s.size); labelled && chart.NotePen.Width(text)+chart.Margin < max(to.X-from.X, from.X-to.X) {
			chart.Pen{Size: chart.NotePen.Size, Colour: chart.InkOn(s.colour)}.Write(f.Canvas, from.Add(to).Scale(0.5), chart.Centre, text)
		}
	}
	if total := bar.low + bar.high; bar.low < 0 {
		mark := chart.Polyline(f.At(total, place-0.48), f.At(total, place+0.48))
		chart.Stroke(f.Canvas, draw.LineStyle{Color: chart.White, Width: 3}, mark)
		chart.Stroke(f.Canvas, draw.LineStyle{Color: chart.Ink, Width: 1.2}, mark)
	}
}
