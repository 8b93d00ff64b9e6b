package figure

import (
	"cmp"
	"fmt"
	"image/color"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/desim/desim/airspace"
	"github.com/desim/desim/internal/show/chart"
	"github.com/desim/desim/internal/show/history"
	"github.com/desim/desim/internal/show/view"
)

const (
	mostTimelinePolicies = 4
	mostTimelineRoutes   = 6
	mostNamedFlights     = 60   // beyond this, a flight is a dot
	mostDots             = 6000 // in the whole figure
)

// A wait is a flight's time on the ground.
type wait struct {
	flight          string
	scheduled, slot float64
	holding         float64 // in the air, from then until its true slot
}

func (w wait) minutes() float64 { return max(w.slot-w.scheduled, 0) }

// A queue is the flights that one policy puts on one route, in the order of their slots.
type queue struct {
	policy string
	style  chart.Style
	route  *airspace.Route
	waits  []wait
}

// timelineFigure shows one replication: each route's slots, and who waited how long.
func timelineFigure(s *source) *drawing {
	t := s.timeline
	if t == nil || len(t.Policies) == 0 || len(t.Routes) == 0 || len(flown(t)) == 0 {
		return nil
	}
	queues := s.queues()
	var times, delays chart.Extent
	for _, q := range slices.Concat(queues...) {
		for _, w := range q.waits {
			times.Cover(w.scheduled, w.slot+w.holding)
			delays.Cover(0, w.minutes())
		}
	}
	times.Cover(times.Low + 1) // a clock has no finer ticks
	ch := &chart.Chart{XLabel: "time (min)"}
	timeAxis := chart.NumberAxis
	if t.Clock {
		ch.XLabel, timeAxis = "time of day", chart.ClockAxis
	}
	caption := []string{s.replication(t)}
	for _, q := range queues[0] {
		if unconverged(gameOf(&s.study.Points[t.Point], q.policy)) {
			caption = append(caption, "Under "+chart.Legible(q.policy)+" the "+notConverged+".")
		}
	}
	if len(t.Flights) <= mostNamedFlights {
		ch.X = timeAxis(times.Padded(0.04, 0.1+0.08*float64(len(queues[0]))))
		caption = append(caption, layNamedWaits(ch, queues))
	} else {
		ch.X = timeAxis(times.Padded(0.02, 0.02))
		caption = append(caption, layDelays(ch, queues, delays))
	}
	if t.Day != nil {
		caption = append(caption, "A flight's slot is the one on which it left, or its arrival if it was exempt. The slots drawn are the true ones, for which it may then hold.")
	}
	caption = append(caption,
		"The route's slots run along the foot of each panel; where they are too many to draw, a bar is dark for the share of them used.",
		leftOut(len(queues[0]), len(t.Policies), "policies", "the first listed"),
		leftOut(len(queues), len(t.Routes), "routes", "the busiest"))
	return &drawing{"Slots and waits in one replication", caption, ch}
}

// replication says which one a timeline is.
func (s *source) replication(t *history.Timeline) string {
	flights := len(flown(t))
	text := joined(fmt.Sprintf("Replication %d", t.Replication), " of ", s.timelinePlace()) + ", with " + view.Count(flights, "flight")
	if cancelled := len(t.Flights) - flights; cancelled > 0 {
		text += " flown and " + view.Thousands(cancelled) + " cancelled"
	}
	return text + "."
}

// timelinePlace names the timeline's point. It may be empty.
func (s *source) timelinePlace() string {
	point := &s.study.Points[s.timeline.Point]
	return chart.Legible(view.PlaceInProse(s.study, point.Case, point.Settings))
}

// queues are by route, then policy.
func (s *source) queues() [][]queue {
	t := s.timeline
	policies := t.Policies[:min(len(t.Policies), mostTimelinePolicies)]
	all, loads := make([][]queue, len(t.Routes)), make([]float64, len(t.Routes))
	for p, name := range policies {
		for r := range all {
			all[r] = append(all[r], queue{policy: name, style: s.style(name), route: &t.Routes[r]})
		}
		for n, assignment := range t.Assignments[p] {
			if assignment.Cancelled {
				continue
			}
			q := &all[assignment.Route][p]
			q.waits = append(q.waits, wait{t.Flights[n].ID, t.Flights[n].Scheduled, assignment.Slot, assignment.Holding})
			loads[assignment.Route]++
		}
	}
	var shown [][]queue
	for _, r := range busiest(loads, mostTimelineRoutes) {
		for _, q := range all[r] {
			slices.SortStableFunc(q.waits, func(a, b wait) int { return cmp.Compare(a.slot, b.slot) })
		}
		shown = append(shown, all[r])
	}
	return shown
}

// panel paints the route's slots, and leaves the frame above them to paintWaits.
func (q queue) panel(paintWaits func(chart.Frame)) chart.Panel {
	used := make([]float64, len(q.waits))
	total := 0.0
	for i, w := range q.waits {
		used[i], total = w.slot+w.holding, total+w.minutes()
	}
	slices.Sort(used)
	note := view.Count(len(used), "flight")
	if len(used) > mostNamedFlights {
		note += ", mean wait " + chart.Rounded(total/float64(len(used))) + " min"
	}
	return chart.Panel{Title: q.policy + ": " + q.route.Name, Note: note, Paint: func(f chart.Frame) {
		paintSlots(f, &q.route.Timetable, used)
		paintWaits(f)
	}}
}

// layNamedWaits gives each flight a line of its own, and returns a caption.
func layNamedWaits(ch *chart.Chart, queues [][]queue) string {
	longest := make([]int, len(queues))
	lines := 0
	for r := range queues {
		for _, q := range queues[r] {
			longest[r] = max(longest[r], len(q.waits))
		}
		lines += longest[r]
	}
	pitch := min(max(160/vg.Length(max(lines, 1)), 8), 18)
	for r := range queues {
		route := chart.Row{Height: stripHeight + 2 + pitch*vg.Length(max(longest[r], 1))}
		for _, q := range queues[r] {
			route.Panels = append(route.Panels, q.panel(func(f chart.Frame) { q.paintNamed(f, pitch) }))
		}
		ch.Rows = append(ch.Rows, route)
	}
	ch.YLabel = "flights, by slot"
	ch.Legend = append(chart.Legend{{Label: "flight (minutes from scheduled time to slot)", Sample: func(c draw.Canvas, at vg.Point) {
		paintWait(c, chart.Style{Colour: chart.Grey, Marker: chart.Disc}, at.X-chart.SampleWidth/2, at.X+chart.SampleWidth/2, at.Y)
	}}}, slotKeys...)
	return "Each line is a flight's wait on the ground, from its scheduled time to its slot. Its label is the flight and, in brackets, the minutes it waited."
}

func paintWait(c draw.Canvas, s chart.Style, from, to, y vg.Length) {
	line := append(chart.Polyline(chart.XY(from, y-2), chart.XY(from, y+2)), chart.Polyline(chart.XY(from, y), chart.XY(to, y))...)
	chart.Stroke(c, draw.LineStyle{Color: s.Colour, Width: 1.1}, line)
	s.Dot().Scaled(0.85).Paint(c, s.Colour, chart.XY(to, y))
}

func (q queue) paintNamed(f chart.Frame, pitch vg.Length) {
	for i, w := range q.waits {
		from, to, y := f.AtX(w.scheduled), f.AtX(w.slot), f.Min.Y+stripHeight+pitch*(vg.Length(i)+0.5)
		paintWait(f.Canvas, q.style, from, to, y)
		at, side, room := to+5, chart.Left, f.Max.X+chart.Margin-to-5
		minutes := " (" + chart.Rounded(w.minutes()) + ")"
		if before := from - f.Min.X - chart.Margin; chart.NotePen.Width(w.flight+minutes) > room && before > room {
			at, side, room = from-4, chart.Right, before
		}
		chart.NotePen.Write(f.Canvas, chart.XY(at, y), side, chart.NotePen.Fit(w.flight, room-chart.NotePen.Width(minutes))+minutes)
	}
}

// layDelays makes each flight a dot at the height of its wait, and returns a caption.
func layDelays(ch *chart.Chart, queues [][]queue, delays chart.Extent) string {
	const height vg.Length = 72
	all := slices.Concat(queues...)
	flights := 0
	for _, q := range all {
		flights += len(q.waits)
	}
	every := (flights-1)/mostDots + 1
	var panels []chart.Panel
	for _, q := range all {
		panels = append(panels, q.panel(func(f chart.Frame) { q.paintDots(f, every) }))
	}
	columns := len(queues[0])
	if len(panels) <= 6 { // the whole width shows more of a long day
		columns = 1
	}
	delays = delays.Padded(0, 0.06)
	y := chart.NumberAxis(delays)
	y.From -= (delays.High - delays.Low) * float64((stripHeight+2)/(height-stripHeight-2)) // 0 lies above the slots
	ch.Rows, ch.YLabel = chart.Tile(panels, columns, y, height), "wait on the ground (min)"
	ch.Legend = append(chart.Legend{chart.MarkerKey("a flight, at the time of its slot", chart.Disc.Scaled(0.6), chart.Grey)}, slotKeys...)
	caption := "Each dot is a flight, at the time of its slot and the height of its wait on the ground."
	if every > 1 {
		caption += fmt.Sprintf(" The dots are thinned to one flight in %s, and the longest wait in each panel.", view.Thousands(every))
	}
	return caption
}

func (q queue) paintDots(f chart.Frame, every int) {
	dots := make([]dot, len(q.waits))
	for i, w := range q.waits {
		dots[i] = dot{w.slot, w.minutes()}
	}
	paintDots(f, dots, every, chart.Marker{Sides: 6, Radius: 1.1}, q.style.Colour)
}

// A dot is a wait of so many minutes, at a time.
type dot struct{ time, minutes float64 }

// paintDots paints the longest wait, and one in so many.
func paintDots(f chart.Frame, dots []dot, every int, marker chart.Marker, colour color.Color) {
	if len(dots) == 0 {
		return
	}
	longest := slices.MaxFunc(dots, func(a, b dot) int { return cmp.Compare(a.minutes, b.minutes) })
	points := []vg.Point{f.At(longest.time, longest.minutes)}
	for i := 0; i < len(dots); i += every {
		points = append(points, f.At(dots[i].time, dots[i].minutes))
	}
	marker.Paint(f.Canvas, colour, points...)
}
