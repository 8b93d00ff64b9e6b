package figure

import (
	"image/color"
	"math"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

func xy(x, y vg.Length) vg.Point { return vg.Point{X: x, Y: y} }

func box(x0, y0, x1, y1 vg.Length) vg.Path {
	return polygon(xy(x0, y0), xy(x1, y0), xy(x1, y1), xy(x0, y1))
}

func polyline(points ...vg.Point) vg.Path {
	var path vg.Path
	path.Move(points[0])
	for _, p := range points[1:] {
		path.Line(p)
	}
	return path
}

func polygon(corners ...vg.Point) vg.Path {
	path := polyline(corners...)
	path.Close()
	return path
}

// fill paints a path. Many shapes in one path are far quicker and smaller than one each.
func fill(c draw.Canvas, colour color.Color, path vg.Path) {
	if len(path) > 0 {
		c.SetColor(colour)
		c.Fill(path)
	}
}

func stroke(c draw.Canvas, line draw.LineStyle, path vg.Path) {
	if len(path) > 0 {
		c.SetLineStyle(line)
		c.Stroke(path)
	}
}

// A marker is a regular polygon.
type marker struct {
	sides  int
	turn   float64   // of its first corner from the top, in whole turns
	radius vg.Length // chosen so that all look the same size
	hollow bool
}

var (
	disc     = marker{sides: 16, radius: 2.4}
	square   = marker{sides: 4, turn: 0.125, radius: 3}
	diamond  = marker{sides: 4, radius: 2.9}
	triangle = marker{sides: 3, radius: 3.3}
	wedge    = marker{sides: 3, turn: 0.5, radius: 3.3}
)

func (m marker) hollowed() marker {
	m.hollow = true
	return m
}

func (m marker) scaled(factor vg.Length) marker {
	m.radius *= factor
	return m
}

func (m marker) paint(c draw.Canvas, colour color.Color, points ...vg.Point) {
	if m.sides == 0 {
		return
	}
	var path vg.Path
	corners := make([]vg.Point, m.sides)
	for _, at := range points {
		for i := range corners {
			sin, cos := math.Sincos(2 * math.Pi * (m.turn + float64(i)/float64(m.sides)))
			corners[i] = at.Add(xy(vg.Length(sin), vg.Length(cos)).Scale(m.radius))
		}
		path = append(path, polygon(corners...)...)
	}
	if m.hollow {
		fill(c, white, path)
		stroke(c, draw.LineStyle{Color: colour, Width: 0.9}, path)
		return
	}
	fill(c, colour, path)
}
