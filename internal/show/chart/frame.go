package chart

import (
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// A Frame is a panel's area, and the axes that place values in it.
type Frame struct {
	draw.Canvas
	XAxis, yAxis Axis
}

// AtX places a value of the x axis.
func (f Frame) AtX(value float64) vg.Length { return f.X(float64(f.XAxis.share(value))) }

// AtY places a value of the y axis.
func (f Frame) AtY(value float64) vg.Length { return f.Y(float64(f.yAxis.share(value))) }

// At places a pair of values.
func (f Frame) At(x, y float64) vg.Point { return XY(f.AtX(x), f.AtY(y)) }

func (f Frame) paintTitle(lines []string, note string) {
	y := f.Max.Y + titleRoom/2 - 1
	titlePen.writeLines(f.Canvas, XY(f.Min.X, y+titlePen.extra(lines)), Left, lines)
	if titlePen.widest(lines)+Margin+NotePen.Width(note) <= f.Size().X {
		NotePen.Write(f.Canvas, XY(f.Max.X, y), Right, note)
	}
}

// paintYTicks writes the values of the y axis. A name is wrapped to the lines that fit between it and the next.
func (f Frame) paintYTicks(room vg.Length) {
	ticks := f.yAxis.up(f.Size().Y)
	for _, t := range ticks {
		lines := TickPen.wrap(t.label, room, min(int(f.Size().Y/TickPen.depth(len(ticks))), mostNameLines))
		TickPen.writeLines(f.Canvas, XY(f.Min.X-2*TickLength, f.AtY(t.at)+TickPen.extra(lines)/2), Right, lines)
	}
}

func (f Frame) paintAxes() {
	var grid vg.Path
	lines := Polyline(XY(f.Min.X, f.Max.Y), f.Min, XY(f.Max.X, f.Min.Y))
	ticks := f.XAxis.across(f.Size().X)
	for _, t := range ticks {
		x := f.AtX(t.at)
		lines = append(lines, Polyline(XY(x, f.Min.Y), XY(x, f.Min.Y-TickLength))...)
		if !f.XAxis.named {
			grid = append(grid, Polyline(XY(x, f.Min.Y), XY(x, f.Max.Y))...)
		}
		label := TickPen.Fit(t.label, f.Size().X/vg.Length(len(ticks)))
		half := TickPen.Width(label) / 2
		x = min(max(x, f.Min.X+half-Margin), f.Max.X-half+Margin) // clear of the next panel's
		TickPen.Write(f.Canvas, XY(x, f.Min.Y-TickLength-Margin), Centre, label)
	}
	for _, t := range f.yAxis.up(f.Size().Y) {
		y := f.AtY(t.at)
		lines = append(lines, Polyline(XY(f.Min.X, y), XY(f.Min.X-TickLength, y))...)
		if !f.yAxis.named {
			grid = append(grid, Polyline(XY(f.Min.X, y), XY(f.Max.X, y))...)
		}
	}
	Stroke(f.Canvas, Hairline(faint), grid)
	Stroke(f.Canvas, Hairline(Ink), lines)
}
