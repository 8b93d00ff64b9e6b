package chart

import (
	"math"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// A Sample is a value at a place on an axis. Its mean is NaN if there is none.
type Sample struct {
	At, Mean, CI95 float64
	Crossed        bool // it is marked with a cross, as not to be trusted
	Failed         bool // its point failed, so its mean is NaN, and its place is marked
}

// A Series is samples drawn in one style.
type Series struct {
	Label   string
	Style   Style
	Samples []Sample
}

// Empty reports whether every sample is missing.
func (s Series) Empty() bool {
	return !slices.ContainsFunc(s.Samples, func(p Sample) bool { return Finite(p.Mean) })
}

// CoverSeries makes room for series and their intervals.
func (e *Extent) CoverSeries(all []Series) {
	for _, s := range all {
		for _, p := range s.Samples {
			e.Cover(p.Mean-p.CI95, p.Mean+p.CI95)
		}
	}
}

// runs splits a series where samples are missing.
func (s Series) runs() [][]Sample {
	var runs [][]Sample
	start := 0
	for i := range len(s.Samples) + 1 {
		if i == len(s.Samples) || !Finite(s.Samples[i].Mean) {
			if i > start {
				runs = append(runs, s.Samples[start:i])
			}
			start = i + 1
		}
	}
	return runs
}

// Curves paints series along the x axis, each over the band of its intervals.
func (f Frame) Curves(all []Series) {
	f.markFailedAlong(all)
	for _, s := range all {
		for _, run := range s.runs() {
			f.band(s.Style, run)
		}
	}
	for _, s := range all {
		for _, p := range s.Samples {
			if p.Crossed {
				Cross(f.Canvas, f.At(p.At, p.Mean))
			}
		}
	}
	for _, s := range all {
		for _, run := range s.runs() {
			f.curve(s.Style, run)
		}
	}
}

func (f Frame) band(s Style, run []Sample) {
	if !slices.ContainsFunc(run, func(p Sample) bool { return p.CI95 > 0 }) {
		return
	}
	outline := make([]vg.Point, 2*len(run))
	for i, p := range run {
		outline[i], outline[len(outline)-1-i] = f.At(p.At, p.Mean+p.CI95), f.At(p.At, p.Mean-p.CI95)
	}
	if len(run) == 1 {
		Stroke(f.Canvas, Hairline(s.Colour), Polyline(outline...))
		return
	}
	Fill(f.Canvas, Translucent(s.Colour), polygon(outline...))
}

func (f Frame) curve(s Style, run []Sample) {
	const markerGap = 14
	var points, marked []vg.Point
	for i, p := range run {
		points = append(points, f.At(p.At, p.Mean))
		if i == 0 || points[i].X-marked[len(marked)-1].X >= markerGap {
			marked = append(marked, points[i])
		}
	}
	Stroke(f.Canvas, s.Line(), Polyline(points...))
	s.Marker.Scaled(min(0.6+f.Size().X/FigureWidth/2, 1)).Paint(f.Canvas, s.Colour, marked...)
}

// lane is the offset of the i-th of n series that share each name of a listAxis.
func lane(i, n int) (offset, breadth float64) {
	breadth = 0.76 / float64(n)
	return (float64(i) - float64(n-1)/2) * breadth, breadth
}

// RuleBetweenNames rules a line between each of a listAxis's names and the next.
func (f Frame) RuleBetweenNames(n int) {
	var rules vg.Path
	for i := 1; i < n; i++ {
		y := f.AtY(float64(i) - 0.5)
		rules = append(rules, Polyline(XY(f.Min.X, y), XY(f.Max.X, y))...)
	}
	Stroke(f.Canvas, Hairline(Pale), rules)
}

// Dots paints series down a listAxis, with whiskers for their intervals.
func (f Frame) Dots(all []Series) {
	const serif = 2
	f.markFailedDown(all)
	for i, s := range all {
		offset, _ := lane(i, len(all))
		var whiskers vg.Path
		var points, crossed []vg.Point
		for _, p := range slices.Concat(s.runs()...) {
			low, high, y := f.AtX(p.Mean-p.CI95), f.AtX(p.Mean+p.CI95), f.AtY(p.At+offset)
			points = append(points, XY(f.AtX(p.Mean), y))
			if p.Crossed {
				crossed = append(crossed, XY(f.AtX(p.Mean), y))
			}
			if p.CI95 > 0 {
				whiskers = append(whiskers, Polyline(XY(low, y), XY(high, y))...)
				whiskers = append(whiskers, Polyline(XY(low, y-serif), XY(low, y+serif))...)
				whiskers = append(whiskers, Polyline(XY(high, y-serif), XY(high, y+serif))...)
			}
		}
		Cross(f.Canvas, crossed...) // beneath the dots, which tell the policy
		Stroke(f.Canvas, draw.LineStyle{Color: s.Style.Colour, Width: 0.9}, whiskers)
		s.Style.Dot().Paint(f.Canvas, s.Style.Colour, points...)
	}
}

// WriteBeside writes after a dot's whisker, or else before it, or else above it.
func (f Frame) WriteBeside(p Sample, text string) {
	low, high, y, width := f.AtX(p.Mean-p.CI95), f.AtX(p.Mean+p.CI95), f.AtY(p.At), TickPen.Width(text)
	switch {
	case width <= f.Max.X-high:
		TickPen.Write(f.Canvas, XY(high+Margin, y), Left, text)
	case width <= low-f.Min.X-2*Margin:
		TickPen.Write(f.Canvas, XY(low-Margin, y), Right, text)
	default:
		TickPen.Write(f.Canvas, XY(f.Max.X, y+TickPen.Size), Right, TickPen.Fit(text, f.Size().X))
	}
}

// Dot is the style's marker where no line is drawn, so that it must have one.
func (s Style) Dot() Marker {
	if s.Marker.Sides == 0 {
		return diamond.hollowed()
	}
	return s.Marker
}

// Bars paints series down a listAxis, each bar with its value and its series' name.
// A crossed sample gets the note too.
func (f Frame) Bars(all []Series, crossedNote string) {
	for i, s := range all {
		offset, breadth := lane(i, len(all))
		for _, p := range slices.Concat(s.runs()...) {
			at, end := p.At+offset, f.AtX(p.Mean)
			Fill(f.Canvas, s.Style.Colour, Box(f.AtX(0), f.AtY(at-0.45*breadth), end, f.AtY(at+0.45*breadth)))
			label := s.Label + ": " + Rounded(p.Mean)
			if p.Crossed {
				label += " (" + crossedNote + ")"
			}
			if within := end - f.AtX(0) - 2*TickLength; NotePen.Width(label) > f.Max.X-end && within > f.Max.X-end {
				Pen{Size: NotePen.Size, Colour: InkOn(s.Style.Colour)}.Write(f.Canvas, XY(end-TickLength, f.AtY(at)), Right, NotePen.Fit(label, within))
				continue
			}
			NotePen.Write(f.Canvas, XY(end+TickLength, f.AtY(at)), Left, NotePen.Fit(label, f.Max.X-end))
		}
	}
}

// JoinedWhiskers paints no band, for nothing is measured between two times.
func (f Frame) JoinedWhiskers(s Series) {
	for _, run := range s.runs() {
		for i := range run {
			f.band(s.Style, run[i:i+1])
		}
		f.curve(s.Style, run)
	}
}

// Unsure reports whether the sample's interval includes 0.
func (p Sample) Unsure() bool { return p.CI95 > 0 && math.Abs(p.Mean) <= p.CI95 }
