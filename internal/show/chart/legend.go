package chart

import (
	"image/color"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// A Legend is keys in lines above a chart.
type Legend []Key

// A Key names a mark. Its sample paints the mark, centred on a point.
type Key struct {
	Label  string
	Sample func(c draw.Canvas, at vg.Point)
}

// The spacing of a legend.
const (
	SampleWidth  vg.Length = 22
	legendPitch  vg.Length = 14
	legendWidth            = FigureWidth - 2*Margin
	longestLabel vg.Length = 200
)

// LineKey shows a style's line and marker.
func LineKey(label string, s Style) Key {
	return Key{label, func(c draw.Canvas, at vg.Point) {
		Stroke(c, s.Line(), Polyline(at.Sub(XY(SampleWidth/2, 0)), at.Add(XY(SampleWidth/2, 0))))
		s.Marker.Paint(c, s.Colour, at)
	}}
}

// MarkerKey shows a marker alone.
func MarkerKey(label string, m Marker, colour color.Color) Key {
	return Key{label, func(c draw.Canvas, at vg.Point) { m.Paint(c, colour, at.Add(XY(SampleWidth/4, 0))) }}
}

// places gives each key's offset from the first, and the width of the whole.
func (l Legend) places() (offsets []vg.Point, width vg.Length) {
	var next vg.Point
	for _, k := range l {
		length := SampleWidth + Margin + min(TickPen.Width(k.Label), longestLabel)
		if next.X+length > legendWidth {
			next = XY(0, next.Y-legendPitch)
		}
		offsets, width = append(offsets, next), max(width, next.X+length)
		next.X += length + 2*Margin
	}
	return offsets, width
}

func (l Legend) height() vg.Length {
	if len(l) == 0 {
		return 0
	}
	offsets, _ := l.places()
	return legendPitch - offsets[len(l)-1].Y + Margin/2
}

// paint lines the legend up with the indent if it fits there.
func (l Legend) paint(c draw.Canvas, top, indent vg.Length) {
	offsets, width := l.places()
	first := XY(min(indent, Margin+legendWidth-width), top-legendPitch/2)
	for i, k := range l {
		at := first.Add(offsets[i])
		k.Sample(c, at.Add(XY(SampleWidth/2, 0)))
		TickPen.Write(c, at.Add(XY(SampleWidth+Margin, 0)), Left, TickPen.Fit(k.Label, longestLabel))
	}
}
