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

func (f Frame) paintTitle(p Panel) {
	y, room := f.Max.Y+titleRoom/2-1, f.Size().X
	titlePen.Write(f.Canvas, XY(f.Min.X, y), Left, titlePen.Fit(p.Title, room))
	if titlePen.Width(p.Title)+Margin+NotePen.Width(p.Note) <= room {
		NotePen.Write(f.Canvas, XY(f.Max.X, y), Right, p.Note)
	}
}

// paintAxes writes the values of the y axis only beside the first panel of a row.
func (f Frame) paintAxes(first bool) {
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
		if first {
			TickPen.Write(f.Canvas, XY(f.Min.X-2*TickLength, y), Right, TickPen.Fit(t.label, longestName))
		}
	}
	Stroke(f.Canvas, Hairline(faint), grid)
	Stroke(f.Canvas, Hairline(Ink), lines)
}
