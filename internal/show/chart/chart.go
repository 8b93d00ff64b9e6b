// Package chart has the parts that figures are made of: axes, legends, colours,
// shapes and text, and their rendering as SVG and PNG. It knows nothing of studies.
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
	Margin      vg.Length = 6
	gutter      vg.Length = 14 // between panels
	TickLength  vg.Length = 3
	tickRoom    vg.Length = 16 // under a panel
	titleRoom   vg.Length = 16
	labelRoom   vg.Length = 16 // for an axis's label
	longestName vg.Length = 150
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

func (r Row) headroom() vg.Length {
	if slices.ContainsFunc(r.Panels, func(p Panel) bool { return p.Title != "" }) {
		return titleRoom
	}
	return Margin
}

// Height includes the legend and the labels.
func (ch *Chart) Height() vg.Length {
	height := 2*Margin + ch.Legend.height() + labelRoom
	for _, r := range ch.Rows {
		height += r.headroom() + r.Height + tickRoom
	}
	return height
}

// leftEdge is where the panels begin, past the labels of the y axes.
func (ch *Chart) leftEdge() vg.Length {
	var widest vg.Length
	for _, r := range ch.Rows {
		widest = max(widest, min(TickPen.widest(labels(r.Y.up(r.Height))), longestName))
	}
	edge := Margin + widest + 2*TickLength
	if ch.YLabel != "" {
		edge += labelRoom
	}
	return edge
}

// Paint lays the chart out from the top of the canvas.
func (ch *Chart) Paint(c draw.Canvas) {
	leftEdge, rightEdge := ch.leftEdge(), FigureWidth-2*Margin
	pitch := (rightEdge - leftEdge + gutter) / vg.Length(len(ch.Rows[0].Panels))
	ch.Legend.paint(c, c.Max.Y-Margin, leftEdge)
	top := c.Max.Y - Margin - ch.Legend.height()
	y := top
	for _, r := range ch.Rows {
		y -= r.headroom() + r.Height
		for i, p := range r.Panels {
			x := leftEdge + vg.Length(i)*pitch
			f := Frame{c, ch.X, r.Y}
			f.Rectangle = vg.Rectangle{Min: XY(x, y), Max: XY(x+pitch-gutter, y+r.Height)}
			f.paintAxes(i == 0)
			f.paintTitle(p)
			p.Paint(f)
		}
		y -= tickRoom
	}
	middle := (top - ch.Rows[0].headroom() + y + tickRoom) / 2
	labelPen.Write(c, XY((leftEdge+rightEdge)/2, y-labelRoom/2), Centre, labelPen.Fit(ch.XLabel, rightEdge-leftEdge))
	labelPen.writeUp(c, XY(Margin+labelPen.Size/2, middle), labelPen.Fit(ch.YLabel, 2*min(middle, c.Max.Y-middle)))
}
