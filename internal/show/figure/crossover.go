package figure

import (
	"cmp"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/desim/desim/internal/show/view"
	"github.com/desim/desim/results"
)

const mostCrossovers = 20 // in a panel

var crossoverKey = key{"crossover", func(c draw.Canvas, at vg.Point) {
	x := at.X + sampleWidth/4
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

func crossoverCaption(c *course) string {
	caption := "An upright line marks where two policies cost the same."
	if c.tracks[0].points[0].Replications > 1 {
		caption = "An upright line marks where two policies cost the same, and the grey strip is its 95% interval."
	}
	if slices.ContainsFunc(c.tracks, func(t track) bool { return len(t.crossovers) > mostCrossovers }) {
		caption += " A panel marks at most " + view.Count(mostCrossovers, "crossover") + "."
	}
	return caption
}

func paintCrossover(c draw.Canvas, low, at, high, bottom, top vg.Length) {
	fill(c, wash(grey), box(low, bottom, high, top))
	stroke(c, hairline(ink), polyline(xy(at, bottom), xy(at, top)))
}

// crossovers marks each one, and labels those that there is room for in the top of the frame.
func (f frame) crossovers(all []results.Crossover) {
	const labelHeight = 11
	taken := f.Min.X // labels have reached this far
	for _, c := range all[:min(len(all), mostCrossovers)] {
		low, high := c.At, c.At
		if c.Low != nil && c.High != nil {
			low, high = *c.Low, *c.High
		}
		paintCrossover(f.Canvas, f.x(low), f.x(c.At), f.x(high), f.Min.Y, f.Max.Y-labelHeight)
		for _, label := range crossoverLabels(c, low, high) {
			width := tickPen.width(label)
			start := max(min(f.x(c.At)-width/2, f.Max.X-width), f.Min.X+tickLength)
			if start > taken && width < f.Size().X/vg.Length(min(len(all), 3))-tickLength {
				fill(f.Canvas, white, box(start-2, f.Max.Y-labelHeight, start+width+2, f.Max.Y+1)) // hides the grid
				tickPen.write(f.Canvas, xy(start, f.Max.Y-labelHeight/2+1), left, label)
				taken = start + width + margin
				break
			}
		}
	}
}

// crossoverLabels are ways to label one, from the fullest.
func crossoverLabels(c results.Crossover, low, high float64) []string {
	short := rough(c.At)
	full := short
	if unit := (high - low) / 2; unit > 1e-6*max(high, -low) {
		short = number(c.At, unit)
		full = short + " (" + number(low, unit) + " to " + number(high, unit) + ")"
	}
	return []string{c.B + " overtakes " + c.A + " at " + full, full, short}
}
