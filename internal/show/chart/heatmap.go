package chart

import (
	"math"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// A Heatmap colours a table of signed values, under a key to the colours.
type Heatmap struct {
	Chart
	Cells              [][]Sample // by row, then column
	Meaning            string     // of the values
	Negative, Positive string     // what each sign means
	limit              float64    // the size of the largest value
}

// The size of the key to the colours.
const (
	scaleRoom      vg.Length = 46 // with one line above it
	scaleHalfWidth vg.Length = 80
)

// Lay names the columns and the rows. The cells must be filled in first.
func (h *Heatmap) Lay(headings, names []string) {
	for _, cell := range slices.Concat(h.Cells...) {
		if Finite(cell.Mean) {
			h.limit = max(h.limit, math.Abs(cell.Mean))
		}
	}
	if h.limit == 0 {
		h.limit = 1
	}
	height := vg.Length(len(names)) * min(max(220/vg.Length(len(names)), 12), 26)
	h.X, h.Rows = NameAxis(headings), []Row{{ListAxis(names), height, []Panel{{Paint: h.paintCells}}}}
}

// A scaleWords is the text around the key to the colours.
type scaleWords struct {
	meaning, negative, positive []string
	below                       bool // the signs' meanings are under its ends, for they do not fit beside them
	height                      vg.Length
}

func (h *Heatmap) scaleWords(width vg.Length) scaleWords {
	w := scaleWords{meaning: labelPen.wrap(h.Meaning, width-2*Margin, mostLabelLines)}
	w.below = TickPen.widest([]string{h.Negative, h.Positive}) > width/2-scaleHalfWidth-2*Margin
	w.negative, w.positive = TickPen.wrap(h.Negative, width/2-2*Margin, mostNameLines), TickPen.wrap(h.Positive, width/2-2*Margin, mostNameLines)
	w.height = scaleRoom + labelPen.extra(w.meaning)
	if w.below {
		w.height += TickPen.depth(max(len(w.negative), len(w.positive)))
	}
	return w
}

// Height includes the key to the colours.
func (h *Heatmap) Height(width vg.Length) vg.Length {
	return h.Chart.Height(width) + h.scaleWords(width).height
}

// Paint puts the key to the colours above the cells.
func (h *Heatmap) Paint(c draw.Canvas) {
	words := h.scaleWords(c.Size().X)
	h.paintScale(c, words)
	c.Max.Y -= words.height
	h.Chart.Paint(c)
}

func (h *Heatmap) paintCells(f Frame) {
	const seam, corner = 0.4, 4
	values := h.values(f.Size().X/vg.Length(len(h.Cells[0])) - 2)
	for r, cells := range h.Cells {
		for i, cell := range cells {
			if !Finite(cell.Mean) {
				mark := "·"
				if cell.Failed && NotePen.Width(failedLabel) < f.Size().X/vg.Length(len(cells)) {
					mark = failedLabel
				}
				NotePen.Write(f.Canvas, f.At(cell.At, float64(r)), Centre, mark)
				continue
			}
			low := f.At(cell.At-0.5, float64(r)+0.5).Add(XY(seam, seam))
			high := f.At(cell.At+0.5, float64(r)-0.5).Sub(XY(seam, seam))
			colour := diverging(cell.Mean / h.limit)
			Fill(f.Canvas, colour, Box(low.X, low.Y, high.X, high.Y))
			if cell.Unsure() {
				Fill(f.Canvas, Grey, polygon(high, high.Sub(XY(corner, 0)), high.Sub(XY(0, corner))))
			}
			if cell.Crossed {
				Cross(f.Canvas, low.Add(XY(corner+1, corner+1)))
			}
			if values != nil {
				Pen{Size: NotePen.Size, Colour: InkOn(colour)}.Write(f.Canvas, f.At(cell.At, float64(r)), Centre, values[r][i])
			}
		}
	}
}

// values writes the cells to three figures of the largest, or to two, or not at all, as room allows.
func (h *Heatmap) values(room vg.Length) [][]string {
	for _, unit := range []float64{h.limit / 100, h.limit / 10} {
		texts := make([][]string, len(h.Cells))
		for r, cells := range h.Cells {
			for _, cell := range cells {
				texts[r] = append(texts[r], Number(cell.Mean, unit))
			}
		}
		if !slices.ContainsFunc(texts, func(row []string) bool { return NotePen.widest(row) > room }) {
			return texts
		}
	}
	return nil
}

// paintScale hangs the key to the colours from the top of the canvas.
func (h *Heatmap) paintScale(c draw.Canvas, words scaleWords) {
	const halfWidth, thickness, steps = scaleHalfWidth, 9, 64
	middle, top := c.Center().X, c.Max.Y-Margin
	labelPen.writeLines(c, XY(middle, top-labelPen.Size/2), Centre, words.meaning)
	top -= labelPen.extra(words.meaning)
	f := Frame{Canvas: c, XAxis: NumberAxis(Extent{-h.limit, h.limit, true})}
	f.Rectangle = vg.Rectangle{Min: XY(middle-halfWidth, top-labelRoom-thickness), Max: XY(middle+halfWidth, top-labelRoom)}
	for i := range steps { // each runs to the end, so that no seam shows between them
		Fill(c, diverging(2*(float64(i)+0.5)/steps-1), Box(f.X(float64(i)/steps), f.Min.Y, f.Max.X, f.Max.Y))
	}
	for _, t := range f.XAxis.across(2 * halfWidth) {
		Stroke(c, Hairline(Ink), Polyline(XY(f.AtX(t.at), f.Min.Y), XY(f.AtX(t.at), f.Min.Y-TickLength)))
		TickPen.Write(c, XY(f.AtX(t.at), f.Min.Y-TickLength-Margin), Centre, t.label)
	}
	Stroke(c, Hairline(Ink), f.Path())
	if words.below {
		y := f.Min.Y - TickLength - Margin - TickPen.depth(1) - 2
		TickPen.writeLines(c, XY(middle/2, y), Centre, words.negative)
		TickPen.writeLines(c, XY(3*middle/2, y), Centre, words.positive)
		return
	}
	TickPen.writeLines(c, XY(f.Min.X-Margin, f.Center().Y), Right, words.negative)
	TickPen.writeLines(c, XY(f.Max.X+Margin, f.Center().Y), Left, words.positive)
}
