package figure

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/desim/desim/internal/read/clock"
	"github.com/desim/desim/internal/show/chart"
	"github.com/desim/desim/internal/show/view"
	"github.com/desim/desim/results"
)

const mostCrossovers = 20 // in a panel

var crossoverKey = chart.Key{Label: "crossover", Sample: func(c draw.Canvas, at vg.Point) {
	x := at.X + chart.SampleWidth/4
	paintCrossover(c, x-4, x, x+4, at.Y-5, at.Y+5)
}}

// between is the crossovers of these policies, from the left, as their labels are laid out.
func between(crossovers []results.Crossover, policies []string) []results.Crossover {
	kept := slices.DeleteFunc(slices.Clone(crossovers), func(c results.Crossover) bool {
		return !slices.Contains(policies, c.A) || !slices.Contains(policies, c.B)
	})
	slices.SortStableFunc(kept, func(a, b results.Crossover) int { return cmp.Compare(a.At, b.At) })
	return kept
}

func crossoverCaption(l *layout) string {
	caption := "An upright line marks where two policies cost the same."
	if slices.ContainsFunc(l.groups, func(g pointGroup) bool { return len(g.crossovers) > 0 && g.crossovers[0].Low != nil }) {
		caption = "An upright line marks where two policies cost the same, and the grey strip is its 95% interval."
	}
	bracketed := func(g pointGroup) bool {
		return slices.ContainsFunc(g.crossovers, func(c results.Crossover) bool { return c.Bracket })
	}
	if slices.ContainsFunc(l.groups, bracketed) {
		caption += " Where no point could be run between the swept values, the line is a guess, and any strip is the bracket between two of them."
	}
	if slices.ContainsFunc(l.groups, func(g pointGroup) bool { return len(g.crossovers) > mostCrossovers }) {
		caption += " A panel marks at most " + view.Count(mostCrossovers, "crossover") + "."
	}
	return caption
}

func paintCrossover(c draw.Canvas, low, at, high, bottom, top vg.Length) {
	chart.Fill(c, chart.Translucent(chart.Grey), chart.Box(low, bottom, high, top))
	chart.Stroke(c, chart.Hairline(chart.Ink), chart.Polyline(chart.XY(at, bottom), chart.XY(at, top)))
}

// paintCrossovers marks each one, and labels those that there is room for in the top of the frame.
func paintCrossovers(f chart.Frame, all []results.Crossover) {
	const labelHeight = 11
	taken := f.Min.X // labels have reached this far
	for _, c := range all[:min(len(all), mostCrossovers)] {
		low, high := c.At, c.At
		if c.Low != nil && c.High != nil {
			low, high = *c.Low, *c.High
		}
		paintCrossover(f.Canvas, f.AtX(low), f.AtX(c.At), f.AtX(high), f.Min.Y, f.Max.Y-labelHeight)
		for _, label := range crossoverLabels(c, low, high) {
			width := chart.TickPen.Width(label)
			start := max(min(f.AtX(c.At)-width/2, f.Max.X-width), f.Min.X+chart.TickLength)
			if start > taken && width < f.Size().X/vg.Length(min(len(all), 3))-chart.TickLength {
				chart.Fill(f.Canvas, chart.White, chart.Box(start-2, f.Max.Y-labelHeight, start+width+2, f.Max.Y+1)) // hides the grid
				chart.TickPen.Write(f.Canvas, chart.XY(start, f.Max.Y-labelHeight/2+1), chart.Left, label)
				taken = start + width + chart.Margin
				break
			}
		}
	}
}

// crossoverLabels are ways to label one, from the fullest.
func crossoverLabels(c results.Crossover, low, high float64) []string {
	short := chart.Rounded(c.At)
	full := short
	if view.OnClock(c.Key) {
		short, full = clock.Format(c.At), clock.Format(c.At)
		if high > low {
			full += " (" + clock.Format(math.Floor(low)) + " to " + clock.Format(math.Ceil(high)) + ")"
		}
	} else if unit := view.CrossoverUnit(low, high); unit > 1e-6*max(high, -low) {
		low, high = view.Outward(low, high, -int(math.Floor(math.Log10(unit)+1e-9)))
		short = chart.Number(c.At, unit)
		full = short + " (" + chart.Number(low, unit) + " to " + chart.Number(high, unit) + ")"
	}
	if c.Bracket {
		short, full = "about "+short, "about "+full
	}
	return []string{c.B + " overtakes " + c.A + " at " + full, full, short}
}
