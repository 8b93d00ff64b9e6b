package chart

import (
	"image/color"
	"math"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// XY is a point on the canvas.
func XY(x, y vg.Length) vg.Point { return vg.Point{X: x, Y: y} }

// Box is the rectangle between two opposite corners.
func Box(x0, y0, x1, y1 vg.Length) vg.Path {
	return polygon(XY(x0, y0), XY(x1, y0), XY(x1, y1), XY(x0, y1))
}

// Polyline joins one or more points.
func Polyline(points ...vg.Point) vg.Path {
	var path vg.Path
	path.Move(points[0])
	for _, p := range points[1:] {
		path.Line(p)
	}
	return path
}

func polygon(corners ...vg.Point) vg.Path {
	path := Polyline(corners...)
	path.Close()
	return path
}

// Fill paints a path. Many shapes in one path are far quicker and smaller than one each.
func Fill(c draw.Canvas, colour color.Color, path vg.Path) {
	if len(path) > 0 {
		c.SetColor(colour)
		c.Fill(path)
	}
}

// Stroke draws a line along a path.
func Stroke(c draw.Canvas, line draw.LineStyle, path vg.Path) {
	if len(path) > 0 {
		c.SetLineStyle(line)
		c.Stroke(path)
	}
}

// A Marker is a regular polygon.
type Marker struct {
	Sides  int
	turn   float64   // of its first corner from the top, in whole turns
	Radius vg.Length // chosen so that all look the same size
	hollow bool
}

// The markers.
var (
	Disc     = Marker{Sides: 16, Radius: 2.4}
	square   = Marker{Sides: 4, turn: 0.125, Radius: 3}
	diamond  = Marker{Sides: 4, Radius: 2.9}
	triangle = Marker{Sides: 3, Radius: 3.3}
	wedge    = Marker{Sides: 3, turn: 0.5, Radius: 3.3}
)

func (m Marker) hollowed() Marker {
	m.hollow = true
	return m
}

// Scaled is the marker at a multiple of its size.
func (m Marker) Scaled(factor vg.Length) Marker {
	m.Radius *= factor
	return m
}

// Paint centres the marker on each point.
func (m Marker) Paint(c draw.Canvas, colour color.Color, points ...vg.Point) {
	if m.Sides == 0 {
		return
	}
	var path vg.Path
	corners := make([]vg.Point, m.Sides)
	for _, at := range points {
		for i := range corners {
			sin, cos := math.Sincos(2 * math.Pi * (m.turn + float64(i)/float64(m.Sides)))
			corners[i] = at.Add(XY(vg.Length(sin), vg.Length(cos)).Scale(m.Radius))
		}
		path = append(path, polygon(corners...)...)
	}
	if m.hollow {
		Fill(c, White, path)
		Stroke(c, draw.LineStyle{Color: colour, Width: 0.9}, path)
		return
	}
	Fill(c, colour, path)
}

// Cross marks values that are not to be trusted. Its white rim shows on any colour.
func Cross(c draw.Canvas, points ...vg.Point) {
	const arm = 4.5
	var path vg.Path
	for _, at := range points {
		path = append(path, Polyline(at.Sub(XY(arm, arm)), at.Add(XY(arm, arm)))...)
		path = append(path, Polyline(at.Sub(XY(arm, -arm)), at.Add(XY(arm, -arm)))...)
	}
	Stroke(c, draw.LineStyle{Color: White, Width: 1.9}, path)
	Stroke(c, draw.LineStyle{Color: Ink, Width: 1}, path)
}
