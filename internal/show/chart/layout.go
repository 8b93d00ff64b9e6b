package chart

import (
	"gonum.org/v1/plot/vg"
)

// The most lines that a text is wrapped to.
const (
	mostLabelLines = 6
	mostTitleLines = 3
	mostNameLines  = 3
)

// A layout is a chart fitted to a width.
type layout struct {
	narrow         bool
	rows           []Row
	xLabel, yLabel []string
	nameRoom       vg.Length // for the ticks of the y axes
	left, right    vg.Length // the edges of the panels
	panelWidth     vg.Length
}

// lay fits the chart to a width. A narrow one has one panel to a row, with the x label
// under each, as a reader sees few at once, and the y label on top, where it takes no width.
func (ch *Chart) lay(width vg.Length) layout {
	l := layout{narrow: narrow(width), rows: ch.Rows, nameRoom: 0.3 * width, right: width - 2*Margin}
	if l.narrow {
		l.rows = stacked(ch.Rows)
	}
	var widest vg.Length
	span := -tickRoom - Margin
	for _, r := range l.rows {
		widest = max(widest, min(TickPen.widest(labels(r.Y.up(r.Height))), l.nameRoom))
		span += Margin + r.Height + tickRoom
	}
	l.left = Margin + widest + 2*TickLength
	switch {
	case ch.YLabel == "":
	case l.narrow && l.rows[0].Y.named: // it heads the names below it
		l.yLabel = labelPen.wrap(ch.YLabel, width-2*Margin, mostLabelLines)
	case l.narrow:
		l.yLabel = labelPen.wrap("↑ "+ch.YLabel, width-2*Margin, mostLabelLines)
	default:
		l.yLabel = labelPen.wrap(ch.YLabel, span+3*Margin, mostLabelLines)
		l.left += labelRoom + labelPen.extra(l.yLabel)
	}
	l.xLabel = labelPen.wrap(ch.XLabel, l.right-l.left, mostLabelLines)
	l.panelWidth = (l.right-l.left+gutter)/vg.Length(len(l.rows[0].Panels)) - gutter
	return l
}

// stacked gives each panel a row.
func stacked(rows []Row) (single []Row) {
	const tallest = 170 // of a plot of numbers; a list needs the height that it has
	for _, r := range rows {
		if r.Y.ticks != nil && !r.Y.named {
			r.Height = min(r.Height, tallest)
		}
		single = append(single, Tile(r.Panels, 1, r.Y, r.Height)...)
	}
	return single
}

func (l *layout) title(p Panel) []string { return titlePen.wrap(p.Title, l.panelWidth, mostTitleLines) }

// overhead is the room for a y label on top.
func (l *layout) overhead() vg.Length {
	if !l.narrow {
		return 0
	}
	return labelPen.depth(len(l.yLabel))
}

// headroom is the room above a row's panels.
func (l *layout) headroom(r Row) vg.Length {
	room := Margin
	for _, p := range r.Panels {
		if p.Title != "" {
			room = max(room, titleRoom+titlePen.extra(l.title(p)))
		}
	}
	return room
}

// labelled reports whether the x label stands under the i-th row.
func (l *layout) labelled(i int) bool { return i == len(l.rows)-1 || l.narrow && l.xLabel != nil }

// footroom is the room below the i-th row's panels.
func (l *layout) footroom(i int) vg.Length {
	if l.labelled(i) {
		return tickRoom + labelRoom + labelPen.extra(l.xLabel)
	}
	return tickRoom
}
