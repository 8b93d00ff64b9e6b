package figure

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/desim/desim/internal/show/view"
	"github.com/desim/desim/results"
)

// A grid colours one policy's cost less another's, at each point of each line.
type grid struct {
	chart
	cells   [][]sample // by row, then column
	limit   float64    // the size of the largest
	a, b    string
	meaning string
}

const (
	mostGridRows    = 40
	mostGridColumns = 60
	scaleRoom       = 46
)

func gridFigure(s *subject) *drawing {
	a, b, ok := view.Rivals(s.study)
	if !ok || len(s.lines) < 2 {
		return nil
	}
	g := &grid{a: legible(a), b: legible(b)}
	measure := func(p *results.Point) results.Estimate { return difference(p, a, b) }
	g.meaning = fmt.Sprintf("%s − %s (min)", g.a, g.b)
	unit := "in minutes"
	if view.ByRatio(s.study) {
		measure = func(p *results.Point) results.Estimate { return relativeDifference(p, a, b) }
		baseline := legible(s.study.Points[0].Baseline)
		g.meaning, unit = fmt.Sprintf("(%s − %s) ÷ %s", g.a, g.b, baseline), "over the cost of "+baseline
	}
	note := g.lay(s, a, b, measure)
	cells := slices.Concat(g.cells...)
	if (series{samples: cells}).empty() { // the two never ran at one point
		return nil
	}
	caption := []string{
		fmt.Sprintf("The mean total cost of %s less that of %s on the same draws, %s.", g.a, g.b, unit),
		fmt.Sprintf("In orange cells, below 0, %s is cheaper; in blue cells, above 0, %s is.", g.a, g.b),
	}
	if slices.ContainsFunc(cells, sample.unsure) {
		caption = append(caption, "A grey corner marks a difference whose 95% interval includes 0.")
	}
	if slices.ContainsFunc(cells, func(p sample) bool { return p.crossed }) {
		caption = append(caption, "A cross marks a cell where a "+notConverged+".")
	}
	return &drawing{fmt.Sprintf("Which is cheaper, %s or %s", g.a, g.b), append(caption, note), g}
}

func relativeDifference(p *results.Point, a, b string) results.Estimate {
	d, ok := p.Difference(a, b)
	switch {
	case !ok || d.Relative == nil:
		return missing
	case difference(p, a, b) == results.Estimate{}:
		return results.Estimate{}
	}
	return *d.Relative
}

func (p sample) unsure() bool { return p.ci95 > 0 && math.Abs(p.mean) <= p.ci95 }

// lay fills in the cells and the axes, and says what it left out.
func (g *grid) lay(s *subject, a, b string, measure func(*results.Point) results.Estimate) (note string) {
	first := s.lines[0].Points
	columns, headings := []int{0}, []string{g.meaning}
	if len(s.study.Sweeps) > 0 {
		order, _ := sweepOrder(first)
		columns, headings = nil, nil
		for _, i := range spread(len(order), mostGridColumns) {
			columns, headings = append(columns, order[i]), append(headings, swept(&first[order[i]]).Label())
		}
		key := swept(&first[0]).Key
		g.xLabel, note = axisLabel(key), leftOut(len(columns), len(order), "values of "+legible(key), evenly)
	}
	byValue := len(s.study.Sweeps) == 2 && s.lines[0].Case == s.lines[len(s.lines)-1].Case
	var names []string
	lines, linesNote := s.pickLines(mostGridRows)
	for _, l := range lines {
		line := &s.lines[l]
		name := line.Label()
		if byValue {
			name, g.yLabel = line.Settings[0].Label(), axisLabel(line.Settings[0].Key)
		}
		cells := make([]sample, len(columns))
		for i, column := range columns {
			cells[i] = sampleOf(float64(i), measure(&line.Points[column]))
			if finite(cells[i].mean) {
				cells[i].crossed = unconverged(gameOf(&line.Points[column], a)) || unconverged(gameOf(&line.Points[column], b))
				g.limit = max(g.limit, math.Abs(cells[i].mean))
			}
		}
		names, g.cells = append(names, name), append(g.cells, cells)
	}
	if g.limit == 0 {
		g.limit = 1
	}
	height := vg.Length(len(names)) * min(max(220/vg.Length(len(names)), 12), 26)
	g.x, g.rows = nameAxis(headings), []row{{listAxis(names), height, []panel{{paint: g.paintCells}}}}
	return joined(linesNote, " ", note)
}

func (g *grid) height() vg.Length { return g.chart.height() + scaleRoom }

func (g *grid) paint(c draw.Canvas) {
	g.chart.paint(draw.Crop(c, 0, 0, 0, -scaleRoom))
	g.paintScale(c, (g.leftEdge()+sheetWidth-2*margin)/2, c.Max.Y-margin)
}

func (g *grid) paintCells(f frame) {
	const seam, corner = 0.4, 4
	values := g.values(f.Size().X/vg.Length(len(g.cells[0])) - 2)
	for r, cells := range g.cells {
		for i, cell := range cells {
			if !finite(cell.mean) {
				notePen.write(f.Canvas, f.at(cell.at, float64(r)), centre, "·")
				continue
			}
			low := f.at(cell.at-0.5, float64(r)+0.5).Add(xy(seam, seam))
			high := f.at(cell.at+0.5, float64(r)-0.5).Sub(xy(seam, seam))
			colour := diverging(cell.mean / g.limit)
			fill(f.Canvas, colour, box(low.X, low.Y, high.X, high.Y))
			if cell.unsure() {
				fill(f.Canvas, grey, polygon(high, high.Sub(xy(corner, 0)), high.Sub(xy(0, corner))))
			}
			if cell.crossed {
				cross(f.Canvas, low.Add(xy(corner+1, corner+1)))
			}
			if values != nil {
				pen{size: notePen.size, colour: inkOn(colour)}.write(f.Canvas, f.at(cell.at, float64(r)), centre, values[r][i])
			}
		}
	}
}

// values writes the cells to three figures of the largest, or to two, or not at all, as room allows.
func (g *grid) values(room vg.Length) [][]string {
	for _, unit := range []float64{g.limit / 100, g.limit / 10} {
		texts := make([][]string, len(g.cells))
		for r, cells := range g.cells {
			for _, cell := range cells {
				texts[r] = append(texts[r], number(cell.mean, unit))
			}
		}
		if !slices.ContainsFunc(texts, func(row []string) bool { return notePen.widest(row) > room }) {
			return texts
		}
	}
	return nil
}

// paintScale hangs the key to the colours from a point.
func (g *grid) paintScale(c draw.Canvas, middle, top vg.Length) {
	const halfWidth, thickness, steps = 80, 9, 64
	room := sheetWidth - middle - halfWidth - 2*margin
	labelPen.write(c, xy(middle, top-labelPen.size/2), centre, labelPen.fit(g.meaning, 2*(halfWidth+room)))
	f := frame{Canvas: c, xAxis: numberAxis(extent{-g.limit, g.limit, true})}
	f.Rectangle = vg.Rectangle{Min: xy(middle-halfWidth, top-labelRoom-thickness), Max: xy(middle+halfWidth, top-labelRoom)}
	for i := range steps { // each runs to the end, so that no seam shows between them
		fill(c, diverging(2*(float64(i)+0.5)/steps-1), box(f.X(float64(i)/steps), f.Min.Y, f.Max.X, f.Max.Y))
	}
	for _, t := range f.xAxis.across(2 * halfWidth) {
		stroke(c, hairline(ink), polyline(xy(f.x(t.at), f.Min.Y), xy(f.x(t.at), f.Min.Y-tickLength)))
		tickPen.write(c, xy(f.x(t.at), f.Min.Y-tickLength-margin), centre, t.label)
	}
	stroke(c, hairline(ink), f.Path())
	tickPen.write(c, xy(f.Min.X-margin, f.Center().Y), right, tickPen.fit(g.a+" is cheaper", room))
	tickPen.write(c, xy(f.Max.X+margin, f.Center().Y), left, tickPen.fit(g.b+" is cheaper", room))
}
