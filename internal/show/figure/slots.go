package figure

import (
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/desim/desim/airspace"
	"github.com/desim/desim/internal/show/chart"
)

// stripHeight is the room at the foot of a frame for a route's slots.
const stripHeight vg.Length = 10

var slotKeys = chart.Legend{
	{Label: "slot used", Sample: func(c draw.Canvas, at vg.Point) {
		chart.Fill(c, chart.Ink, slotMark(at.Add(chart.XY(chart.SampleWidth/4, -4)), 1.4, 8))
	}},
	{Label: "slot unused", Sample: func(c draw.Canvas, at vg.Point) {
		chart.Fill(c, chart.Pale, slotMark(at.Add(chart.XY(chart.SampleWidth/4, -4)), 1.4, 8))
	}},
}

func slotMark(foot vg.Point, width, height vg.Length) vg.Path {
	return chart.Box(foot.X-width/2, foot.Y, foot.X+width/2, foot.Y+height)
}

// slotsBefore counts the slots before a time by bisection, for there may be billions.
func slotsBefore(t *airspace.Timetable, time float64) int64 {
	low, high := int64(0), int64(1)<<53
	for low < high {
		if k := (low + high + 1) / 2; t.Time(k) < time {
			low = k
		} else {
			high = k - 1
		}
	}
	return low
}

// paintSlots paints a route's slots along the foot of the frame, given the times of those used.
func paintSlots(f chart.Frame, t *airspace.Timetable, used []float64) {
	const closest = 1.6 // that marks can be and still be told apart
	before, through := slotsBefore(t, f.XAxis.From), slotsBefore(t, f.XAxis.To)
	n := max(through-before, int64(len(used)), 1)
	if vg.Length(n)*closest > f.Size().X {
		paintSlotShares(f, t, used)
		return
	}
	width := min(f.Size().X/vg.Length(n)/2, 1.4)
	mark := func(time float64) vg.Path { return slotMark(chart.XY(f.AtX(time), f.Min.Y+1), width, stripHeight-3) }
	var all, taken vg.Path
	for k := before + 1; k <= through; k++ {
		all = append(all, mark(t.Time(k))...)
	}
	for _, time := range used {
		taken = append(taken, mark(time)...)
	}
	chart.Fill(f.Canvas, chart.Pale, all)
	chart.Fill(f.Canvas, chart.Ink, taken)
}

// paintSlotShares stands in for slots too many to draw: each period's bar is dark for the share used.
func paintSlotShares(f chart.Frame, t *airspace.Timetable, used []float64) {
	const barWidth, height = 4, stripHeight - 3
	periods := int(f.Size().X / barWidth)
	edge := func(i int) float64 { return f.XAxis.From + (f.XAxis.To-f.XAxis.From)*float64(i)/float64(periods) }
	var all, taken vg.Path
	next := 0 // of used, which is sorted
	for i := range periods {
		first := next
		for next < len(used) && used[next] < edge(i+1) {
			next++
		}
		n := int64(next - first)
		slots := max(slotsBefore(t, edge(i+1))-slotsBefore(t, edge(i)), n)
		foot := chart.XY((f.AtX(edge(i))+f.AtX(edge(i+1)))/2, f.Min.Y+1)
		if slots > 0 {
			all = append(all, slotMark(foot, barWidth-0.6, height)...)
		}
		if n > 0 {
			taken = append(taken, slotMark(foot, barWidth-0.6, max(height*vg.Length(n)/vg.Length(slots), 0.6))...)
		}
	}
	chart.Fill(f.Canvas, chart.Pale, all)
	chart.Fill(f.Canvas, chart.Ink, taken)
}
