package figure

import (
	"image/color"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// A legend is keys in lines above a chart.
type legend []key

// A key names a mark. Its sample paints the mark, centred on a point.
type key struct {
	label  string
	sample func(c draw.Canvas, at vg.Point)
}

const (
	sampleWidth  vg.Length = 22
	legendPitch  vg.Length = 14
	legendWidth            = sheetWidth - 2*margin
	longestLabel vg.Length = 200
)

func lineKey(label string, s style) key {
	return key{label, func(c draw.Canvas, at vg.Point) {
		stroke(c, s.line(), polyline(at.Sub(xy(sampleWidth/2, 0)), at.Add(xy(sampleWidth/2, 0))))
		s.marker.paint(c, s.colour, at)
	}}
}

func markerKey(label string, m marker, colour color.Color) key {
	return key{label, func(c draw.Canvas, at vg.Point) { m.paint(c, colour, at.Add(xy(sampleWidth/4, 0))) }}
}

// places gives each key's offset from the first, and the width of the whole.
func (l legend) places() (offsets []vg.Point, width vg.Length) {
	var next vg.Point
	for _, k := range l {
		length := sampleWidth + margin + min(tickPen.width(k.label), longestLabel)
		if next.X+length > legendWidth {
			next = xy(0, next.Y-legendPitch)
		}
		offsets, width = append(offsets, next), max(width, next.X+length)
		next.X += length + 2*margin
	}
	return offsets, width
}

func (l legend) height() vg.Length {
	if len(l) == 0 {
		return 0
	}
	offsets, _ := l.places()
	return legendPitch - offsets[len(l)-1].Y + margin/2
}

// paint lines the legend up with the indent if it fits there.
func (l legend) paint(c draw.Canvas, top, indent vg.Length) {
	offsets, width := l.places()
	first := xy(min(indent, margin+legendWidth-width), top-legendPitch/2)
	for i, k := range l {
		at := first.Add(offsets[i])
		k.sample(c, at.Add(xy(sampleWidth/2, 0)))
		tickPen.write(c, at.Add(xy(sampleWidth+margin, 0)), left, tickPen.fit(k.label, longestLabel))
	}
}
