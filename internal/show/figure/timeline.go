package figure

import (
	"cmp"
	"fmt"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/desim/desim/airspace"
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
}

func (w wait) minutes() float64 { return max(w.slot-w.scheduled, 0) }

// A queue is the flights that one policy puts on one route, in the order of their slots.
type queue struct {
	policy string
	style  style
	route  *airspace.Route
	waits  []wait
}

// timelineFigure shows one replication: each route's slots, and who waited how long.
func timelineFigure(s *subject) *drawing {
	t := s.timeline
	if t == nil || len(t.Policies) == 0 || len(t.Routes) == 0 || len(t.Flights) == 0 {
		return nil
	}
	queues := s.queues()
	var times, delays extent
	for _, q := range slices.Concat(queues...) {
		for _, w := range q.waits {
			times.cover(w.scheduled, w.slot)
			delays.cover(0, w.minutes())
		}
	}
	times.cover(times.low + 1) // a clock has no finer ticks
	ch := &chart{xLabel: "time (min)"}
	timeAxis := numberAxis
	if t.Clock {
		ch.xLabel, timeAxis = "time of day", clockAxis
	}
	caption := []string{s.replication(t)}
	for _, q := range queues[0] {
		if unconverged(gameOf(&s.study.Points[t.Point], q.policy)) {
			caption = append(caption, "Under "+legible(q.policy)+" the "+notConverged+".")
		}
	}
	if len(t.Flights) <= mostNamedFlights {
		ch.x = timeAxis(times.padded(0.04, 0.1+0.08*float64(len(queues[0]))))
		caption = append(caption, ch.layNamedWaits(queues))
	} else {
		ch.x = timeAxis(times.padded(0.02, 0.02))
		caption = append(caption, ch.layDelays(queues, delays))
	}
	caption = append(caption,
		"The route's slots run along the foot of each panel; where they are too many to draw, a bar is dark for the share of them used.",
		leftOut(len(queues[0]), len(t.Policies), "policies", "the first listed"),
		leftOut(len(queues), len(t.Routes), "routes", "the busiest"))
	return &drawing{"Slots and waits in one replication", caption, ch}
}

// replication says which one a timeline is.
func (s *subject) replication(t *history.Timeline) string {
	return joined(fmt.Sprintf("Replication %d", t.Replication), " of ", s.timelinePlace()) + ", with " + view.Count(len(t.Flights), "flight") + "."
}

// timelinePlace names the timeline's point. It may be empty.
func (s *subject) timelinePlace() string {
	point := &s.study.Points[s.timeline.Point]
	return legible(view.Label(point.Case, point.Settings))
}

// queues are by route, then policy.
func (s *subject) queues() [][]queue {
	t := s.timeline
	policies := t.Policies[:min(len(t.Policies), mostTimelinePolicies)]
	all, loads := make([][]queue, len(t.Routes)), make([]float64, len(t.Routes))
	for p, name := range policies {
		for r := range all {
			all[r] = append(all[r], queue{policy: name, style: s.style(name), route: &t.Routes[r]})
		}
		for n, assignment := range t.Assignments[p] {
			q := &all[assignment.Route][p]
			q.waits = append(q.waits, wait{t.Flights[n].ID, t.Flights[n].Scheduled, assignment.Slot})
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
func (q queue) panel(paintWaits func(frame)) panel {
	used := make([]float64, len(q.waits))
	total := 0.0
	for i, w := range q.waits {
		used[i], total = w.slot, total+w.minutes()
	}
	note := view.Count(len(used), "flight")
	if len(used) > mostNamedFlights {
		note += ", mean wait " + rough(total/float64(len(used))) + " min"
	}
	return panel{title: q.policy + ": " + q.route.Name, note: note, paint: func(f frame) {
		f.slots(&q.route.Timetable, used)
		paintWaits(f)
	}}
}

// layNamedWaits gives each flight a line of its own, and returns a caption.
func (ch *chart) layNamedWaits(queues [][]queue) string {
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
		route := row{height: stripHeight + 2 + pitch*vg.Length(max(longest[r], 1))}
		for _, q := range queues[r] {
			route.panels = append(route.panels, q.panel(func(f frame) { q.paintNamed(f, pitch) }))
		}
		ch.rows = append(ch.rows, route)
	}
	ch.yLabel = "flights, by slot"
	ch.legend = append(legend{{"flight (minutes from scheduled time to slot)", func(c draw.Canvas, at vg.Point) {
		paintWait(c, style{colour: grey, marker: disc}, at.X-sampleWidth/2, at.X+sampleWidth/2, at.Y)
	}}}, slotKeys...)
	return "Each line is a flight's wait on the ground, from its scheduled time to its slot. Its label is the flight and, in brackets, the minutes it waited."
}

func paintWait(c draw.Canvas, s style, from, to, y vg.Length) {
	line := append(polyline(xy(from, y-2), xy(from, y+2)), polyline(xy(from, y), xy(to, y))...)
	stroke(c, draw.LineStyle{Color: s.colour, Width: 1.1}, line)
	s.dot().scaled(0.85).paint(c, s.colour, xy(to, y))
}

func (q queue) paintNamed(f frame, pitch vg.Length) {
	for i, w := range q.waits {
		from, to, y := f.x(w.scheduled), f.x(w.slot), f.Min.Y+stripHeight+pitch*(vg.Length(i)+0.5)
		paintWait(f.Canvas, q.style, from, to, y)
		at, side, room := to+5, left, f.Max.X+margin-to-5
		minutes := " (" + rough(w.minutes()) + ")"
		if before := from - f.Min.X - margin; notePen.width(w.flight+minutes) > room && before > room {
			at, side, room = from-4, right, before
		}
		notePen.write(f.Canvas, xy(at, y), side, notePen.fit(w.flight, room-notePen.width(minutes))+minutes)
	}
}

// layDelays makes each flight a dot at the height of its wait, and returns a caption.
func (ch *chart) layDelays(queues [][]queue, delays extent) string {
	const height vg.Length = 72
	all := slices.Concat(queues...)
	flights := 0
	for _, q := range all {
		flights += len(q.waits)
	}
	every := (flights-1)/mostDots + 1
	var panels []panel
	for _, q := range all {
		panels = append(panels, q.panel(func(f frame) { q.paintDots(f, every) }))
	}
	columns := len(queues[0])
	if len(panels) <= 6 { // the whole width shows more of a long day
		columns = 1
	}
	delays = delays.padded(0, 0.06)
	y := numberAxis(delays)
	y.from -= (delays.high - delays.low) * float64((stripHeight+2)/(height-stripHeight-2)) // 0 lies above the slots
	ch.rows, ch.yLabel = tile(panels, columns, y, height), "wait on the ground (min)"
	ch.legend = append(legend{markerKey("a flight, at the time of its slot", disc.scaled(0.6), grey)}, slotKeys...)
	caption := "Each dot is a flight, at the time of its slot and the height of its wait on the ground."
	if every > 1 {
		caption += fmt.Sprintf(" The dots are thinned to one flight in %s, and the longest wait in each panel.", view.Thousands(every))
	}
	return caption
}

func (q queue) paintDots(f frame, every int) {
	if len(q.waits) == 0 {
		return
	}
	longest := slices.MaxFunc(q.waits, func(a, b wait) int { return cmp.Compare(a.minutes(), b.minutes()) })
	dots := []vg.Point{f.at(longest.slot, longest.minutes())}
	for i := 0; i < len(q.waits); i += every {
		dots = append(dots, f.at(q.waits[i].slot, q.waits[i].minutes()))
	}
	marker{sides: 6, radius: 1.1}.paint(f.Canvas, q.style.colour, dots...)
}
