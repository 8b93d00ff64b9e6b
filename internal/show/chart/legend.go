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
	SampleWidth vg.Length = 22
	legendPitch vg.Length = 14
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

// A placedKey is a key's label in lines, and its offset from the first key.
type placedKey struct {
	offset vg.Point
	lines  []string
}

// place fits the keys to a figure's width, and gives the size of the whole.
func (l Legend) place(width vg.Length) (keys []placedKey, size vg.Point) {
	room := width - 2*Margin
	var next vg.Point
	for _, k := range l {
		lines := TickPen.wrap(k.Label, room-SampleWidth-Margin, mostNameLines)
		length := SampleWidth + Margin + TickPen.widest(lines)
		if next.X+length > room {
			next = XY(0, -size.Y)
		}
		keys = append(keys, placedKey{next, lines})
		size = XY(max(size.X, next.X+length), max(size.Y, legendPitch+TickPen.extra(lines)-next.Y))
		next.X += length + 2*Margin
	}
	return keys, size
}

func (l Legend) height(width vg.Length) vg.Length {
	if len(l) == 0 {
		return 0
	}
	_, size := l.place(width)
	return size.Y + Margin/2
}

// paint lines the legend up with the indent if it fits there.
func (l Legend) paint(c draw.Canvas, top, indent vg.Length) {
	keys, size := l.place(c.Size().X)
	first := XY(min(indent, c.Size().X-Margin-size.X), top-legendPitch/2)
	for i, k := range keys {
		at := first.Add(k.offset)
		l[i].Sample(c, at.Add(XY(SampleWidth/2, 0)))
		TickPen.writeLines(c, at.Add(XY(SampleWidth+Margin, 0)), Left, k.lines)
	}
}
