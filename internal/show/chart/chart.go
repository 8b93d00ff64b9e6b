// Package chart has the parts that figures are made of: axes, legends, colours,
// shapes and text, and their rendering as SVG, PNG and PDF. It knows nothing of studies.
package chart

import (
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// A Chart is rows of panels over one x axis, under a legend that has its own space.
type Chart struct {
	X              Axis
	XLabel, YLabel string
	Legend         Legend
	Rows           []Row
}

// A Row is panels that share a y axis. None has more panels than the first.
type Row struct {
	Y      Axis
	Height vg.Length
	Panels []Panel
}

// A Panel is one plot of a chart.
type Panel struct {
	Title string
	Note  string // at the right of the title, if there is room
	Paint func(Frame)
}

// The spacing of a chart.
const (
	Margin     vg.Length = 6
	gutter     vg.Length = 14 // between panels
	TickLength vg.Length = 3
	tickRoom   vg.Length = 16 // under a panel
	titleRoom  vg.Length = 16
	labelRoom  vg.Length = 16 // for an axis's label
)

// Tile lays panels of one height out in rows.
func Tile(panels []Panel, columns int, y Axis, height vg.Length) []Row {
	var rows []Row
	for chunk := range slices.Chunk(panels, columns) {
		rows = append(rows, Row{y, height, chunk})
	}
	return rows
}

// ColumnsFor leaves few gaps in a tiling of n panels.
func ColumnsFor(n int) int {
	if n == 4 {
		return 2
	}
	return min(n, 3)
}

// ColumnsInGroups is columnsFor, but gives a row to each group of panels if those are pairs.
func ColumnsInGroups(n, group int) int {
	if group == 2 {
		return min(n, 2)
	}
	return ColumnsFor(n)
}

// PanelHeight keeps a panel in proportion when so many share the figure's width.
func PanelHeight(columns int) vg.Length {
	return []vg.Length{230, 140, 105}[min(columns, 3)-1]
}

// Height includes the legend and the labels.
func (ch *Chart) Height(width vg.Length) vg.Length {
	l := ch.lay(width)
	height := 2*Margin + ch.Legend.height(width) + l.overhead()
	for i, r := range l.rows {
		height += l.headroom(r) + r.Height + l.footroom(i)
	}
	return height
}

// Paint lays the chart out from the top of the canvas.
func (ch *Chart) Paint(c draw.Canvas) {
	l := ch.lay(c.Size().X)
	ch.Legend.paint(c, c.Max.Y-Margin, l.left)
	top := c.Max.Y - Margin - ch.Legend.height(c.Size().X)
	y := top - l.overhead()
	for n, r := range l.rows {
		y -= l.headroom(r) + r.Height
		for i, p := range r.Panels {
			x := l.left + vg.Length(i)*(l.panelWidth+gutter)
			f := Frame{c, ch.X, r.Y}
			f.Rectangle = vg.Rectangle{Min: XY(x, y), Max: XY(x+l.panelWidth, y+r.Height)}
			f.paintAxes()
			if i == 0 {
				f.paintYTicks(l.nameRoom)
			}
			f.paintTitle(l.title(p), p.Note)
			p.Paint(f)
		}
		if l.labelled(n) {
			labelPen.writeLines(c, XY((l.left+l.right)/2, y-tickRoom-labelRoom/2), Centre, l.xLabel)
		}
		y -= l.footroom(n)
	}
	if l.narrow {
		labelPen.writeLines(c, XY(Margin, top-labelPen.Size/2), Left, l.yLabel)
		return
	}
	middle := (top - l.headroom(l.rows[0]) + y + l.footroom(len(l.rows)-1)) / 2
	labelPen.writeUp(c, XY(Margin+labelPen.Size/2, middle), l.yLabel)
}
