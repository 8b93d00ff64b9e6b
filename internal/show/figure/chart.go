package figure

import (
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// A chart is rows of panels over one x axis, under a legend that has its own space.
type chart struct {
	x              axis
	xLabel, yLabel string
	legend         legend
	rows           []row
}

// A row is panels that share a y axis. None has more panels than the first.
type row struct {
	y      axis
	height vg.Length
	panels []panel
}

type panel struct {
	title string
	note  string // at the right of the title, if there is room
	paint func(frame)
}

// A frame is a panel's area, and the axes that place values in it.
type frame struct {
	draw.Canvas
	xAxis, yAxis axis
}

func (f frame) x(value float64) vg.Length { return f.X(float64(f.xAxis.share(value))) }
func (f frame) y(value float64) vg.Length { return f.Y(float64(f.yAxis.share(value))) }
func (f frame) at(x, y float64) vg.Point  { return xy(f.x(x), f.y(y)) }

const (
	margin      vg.Length = 6
	gutter      vg.Length = 14 // between panels
	tickLength  vg.Length = 3
	tickRoom    vg.Length = 16 // under a panel
	titleRoom   vg.Length = 16
	labelRoom   vg.Length = 16 // for an axis's label
	longestName vg.Length = 150
)

// tile lays panels of one height out in rows.
func tile(panels []panel, columns int, y axis, height vg.Length) []row {
	var rows []row
	for chunk := range slices.Chunk(panels, columns) {
		rows = append(rows, row{y, height, chunk})
	}
	return rows
}

// columnsFor leaves few gaps in a tiling of n panels.
func columnsFor(n int) int {
	if n == 4 {
		return 2
	}
	return min(n, 3)
}

// columnsInGroups is columnsFor, but gives a row to each group of panels if those are pairs.
func columnsInGroups(n, group int) int {
	if group == 2 {
		return min(n, 2)
	}
	return columnsFor(n)
}

// panelHeight keeps a panel in proportion when so many share the sheet's width.
func panelHeight(columns int) vg.Length {
	return []vg.Length{230, 140, 105}[min(columns, 3)-1]
}

func (r row) headroom() vg.Length {
	if slices.ContainsFunc(r.panels, func(p panel) bool { return p.title != "" }) {
		return titleRoom
	}
	return margin
}

func (ch *chart) height() vg.Length {
	height := 2*margin + ch.legend.height() + labelRoom
	for _, r := range ch.rows {
		height += r.headroom() + r.height + tickRoom
	}
	return height
}

// leftEdge is where the panels begin, past the labels of the y axes.
func (ch *chart) leftEdge() vg.Length {
	var widest vg.Length
	for _, r := range ch.rows {
		widest = max(widest, min(tickPen.widest(labels(r.y.up(r.height))), longestName))
	}
	edge := margin + widest + 2*tickLength
	if ch.yLabel != "" {
		edge += labelRoom
	}
	return edge
}

func (ch *chart) paint(c draw.Canvas) {
	leftEdge, rightEdge := ch.leftEdge(), sheetWidth-2*margin
	pitch := (rightEdge - leftEdge + gutter) / vg.Length(len(ch.rows[0].panels))
	ch.legend.paint(c, c.Max.Y-margin, leftEdge)
	top := c.Max.Y - margin - ch.legend.height()
	y := top
	for _, r := range ch.rows {
		y -= r.headroom() + r.height
		for i, p := range r.panels {
			x := leftEdge + vg.Length(i)*pitch
			f := frame{c, ch.x, r.y}
			f.Rectangle = vg.Rectangle{Min: xy(x, y), Max: xy(x+pitch-gutter, y+r.height)}
			f.paintAxes(i == 0)
			f.paintTitle(p)
			p.paint(f)
		}
		y -= tickRoom
	}
	middle := (top - ch.rows[0].headroom() + y + tickRoom) / 2
	labelPen.write(c, xy((leftEdge+rightEdge)/2, y-labelRoom/2), centre, labelPen.fit(ch.xLabel, rightEdge-leftEdge))
	labelPen.writeUp(c, xy(margin+labelPen.size/2, middle), labelPen.fit(ch.yLabel, 2*min(middle, c.Max.Y-middle)))
}

func (f frame) paintTitle(p panel) {
	y, room := f.Max.Y+titleRoom/2-1, f.Size().X
	titlePen.write(f.Canvas, xy(f.Min.X, y), left, titlePen.fit(p.title, room))
	if titlePen.width(p.title)+margin+notePen.width(p.note) <= room {
		notePen.write(f.Canvas, xy(f.Max.X, y), right, p.note)
	}
}

// paintAxes writes the values of the y axis only beside the first panel of a row.
func (f frame) paintAxes(first bool) {
	var grid vg.Path
	lines := polyline(xy(f.Min.X, f.Max.Y), f.Min, xy(f.Max.X, f.Min.Y))
	ticks := f.xAxis.across(f.Size().X)
	for _, t := range ticks {
		x := f.x(t.at)
		lines = append(lines, polyline(xy(x, f.Min.Y), xy(x, f.Min.Y-tickLength))...)
		if !f.xAxis.named {
			grid = append(grid, polyline(xy(x, f.Min.Y), xy(x, f.Max.Y))...)
		}
		label := tickPen.fit(t.label, f.Size().X/vg.Length(len(ticks)))
		half := tickPen.width(label) / 2
		x = min(max(x, f.Min.X+half-margin), f.Max.X-half+margin) // clear of the next panel's
		tickPen.write(f.Canvas, xy(x, f.Min.Y-tickLength-margin), centre, label)
	}
	for _, t := range f.yAxis.up(f.Size().Y) {
		y := f.y(t.at)
		lines = append(lines, polyline(xy(f.Min.X, y), xy(f.Min.X-tickLength, y))...)
		if !f.yAxis.named {
			grid = append(grid, polyline(xy(f.Min.X, y), xy(f.Max.X, y))...)
		}
		if first {
			tickPen.write(f.Canvas, xy(f.Min.X-2*tickLength, y), right, tickPen.fit(t.label, longestName))
		}
	}
	stroke(f.Canvas, hairline(faint), grid)
	stroke(f.Canvas, hairline(ink), lines)
}
