package figure

import (
	"math"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/desim/desim/results"
)

// A sample is a value at a place on an axis. Its mean is NaN if there is none.
type sample struct {
	at, mean, ci95 float64
	crossed        bool // it comes of a search that did not converge
}

var missing = results.Estimate{Mean: math.NaN()}

func sampleOf(at float64, e results.Estimate) sample {
	s := sample{at: at, mean: e.Mean}
	if e.CI95 != nil && finite(*e.CI95) {
		s.ci95 = *e.CI95
	}
	return s
}

// policySample is a measure of the named policy at a point.
func policySample(at float64, e results.Estimate, p *results.Point, policy string) sample {
	s := sampleOf(at, e)
	s.crossed = finite(s.mean) && unconverged(gameOf(p, policy))
	return s
}

// A series is samples drawn in one style.
type series struct {
	label   string
	style   style
	samples []sample
}

func (s series) empty() bool {
	return !slices.ContainsFunc(s.samples, func(p sample) bool { return finite(p.mean) })
}

// coverSeries makes room for series and their intervals.
func (e *extent) coverSeries(all []series) {
	for _, s := range all {
		for _, p := range s.samples {
			e.cover(p.mean-p.ci95, p.mean+p.ci95)
		}
	}
}

// runs splits a series where samples are missing.
func (s series) runs() [][]sample {
	var runs [][]sample
	start := 0
	for i := range len(s.samples) + 1 {
		if i == len(s.samples) || !finite(s.samples[i].mean) {
			if i > start {
				runs = append(runs, s.samples[start:i])
			}
			start = i + 1
		}
	}
	return runs
}

// curves paints series along the x axis, each over the band of its intervals.
func (f frame) curves(all []series) {
	for _, s := range all {
		for _, run := range s.runs() {
			f.band(s.style, run)
		}
	}
	for _, s := range all {
		for _, p := range s.samples {
			if p.crossed {
				cross(f.Canvas, f.at(p.at, p.mean))
			}
		}
	}
	for _, s := range all {
		for _, run := range s.runs() {
			f.curve(s.style, run)
		}
	}
}

func (f frame) band(s style, run []sample) {
	if !slices.ContainsFunc(run, func(p sample) bool { return p.ci95 > 0 }) {
		return
	}
	outline := make([]vg.Point, 2*len(run))
	for i, p := range run {
		outline[i], outline[len(outline)-1-i] = f.at(p.at, p.mean+p.ci95), f.at(p.at, p.mean-p.ci95)
	}
	if len(run) == 1 {
		stroke(f.Canvas, hairline(s.colour), polyline(outline...))
		return
	}
	fill(f.Canvas, wash(s.colour), polygon(outline...))
}

func (f frame) curve(s style, run []sample) {
	const markerGap = 14
	var points, marked []vg.Point
	for i, p := range run {
		points = append(points, f.at(p.at, p.mean))
		if i == 0 || points[i].X-marked[len(marked)-1].X >= markerGap {
			marked = append(marked, points[i])
		}
	}
	stroke(f.Canvas, s.line(), polyline(points...))
	s.marker.scaled(min(0.6+f.Size().X/sheetWidth/2, 1)).paint(f.Canvas, s.colour, marked...)
}

// lane is the offset of the i-th of n series that share each name of a listAxis.
func lane(i, n int) (offset, breadth float64) {
	breadth = 0.76 / float64(n)
	return (float64(i) - float64(n-1)/2) * breadth, breadth
}

// partNames rules a line between each of a listAxis's names and the next.
func (f frame) partNames(n int) {
	var rules vg.Path
	for i := 1; i < n; i++ {
		y := f.y(float64(i) - 0.5)
		rules = append(rules, polyline(xy(f.Min.X, y), xy(f.Max.X, y))...)
	}
	stroke(f.Canvas, hairline(pale), rules)
}

// dots paints series down a listAxis, with whiskers for their intervals.
func (f frame) dots(all []series) {
	const serif = 2
	for i, s := range all {
		offset, _ := lane(i, len(all))
		var whiskers vg.Path
		var points, crossed []vg.Point
		for _, p := range slices.Concat(s.runs()...) {
			low, high, y := f.x(p.mean-p.ci95), f.x(p.mean+p.ci95), f.y(p.at+offset)
			points = append(points, xy(f.x(p.mean), y))
			if p.crossed {
				crossed = append(crossed, xy(f.x(p.mean), y))
			}
			if p.ci95 > 0 {
				whiskers = append(whiskers, polyline(xy(low, y), xy(high, y))...)
				whiskers = append(whiskers, polyline(xy(low, y-serif), xy(low, y+serif))...)
				whiskers = append(whiskers, polyline(xy(high, y-serif), xy(high, y+serif))...)
			}
		}
		cross(f.Canvas, crossed...) // beneath the dots, which tell the policy
		stroke(f.Canvas, draw.LineStyle{Color: s.style.colour, Width: 0.9}, whiskers)
		s.style.dot().paint(f.Canvas, s.style.colour, points...)
	}
}

// dot is the style's marker where no line is drawn, so that it must have one.
func (s style) dot() marker {
	if s.marker.sides == 0 {
		return diamond.hollowed()
	}
	return s.marker
}

// bars paints series down a listAxis, each bar with its value and its series' name.
func (f frame) bars(all []series) {
	for i, s := range all {
		offset, breadth := lane(i, len(all))
		for _, p := range slices.Concat(s.runs()...) {
			at, end := p.at+offset, f.x(p.mean)
			fill(f.Canvas, s.style.colour, box(f.x(0), f.y(at-0.45*breadth), end, f.y(at+0.45*breadth)))
			label := s.label + ": " + rough(p.mean)
			if p.crossed {
				label += " (" + notConverged + ")"
			}
			notePen.write(f.Canvas, xy(end+tickLength, f.y(at)), left, notePen.fit(label, f.Max.X-end))
		}
	}
}
