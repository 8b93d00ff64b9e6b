package replay

import (
	"math"
	"slices"
	"strconv"

	"github.com/desim/desim/airspace"
	"github.com/desim/desim/internal/show/history"
)

const none = -1

// kinds are the trace's events that the replay shows, and two of its own:
// "reassign", a revision's change of a slot, and "pass", when a flight passes the weather.
var kinds = []string{
	"submit", "revise", "assign", "learn", "plan", "exempt", "cancel", "slip",
	"rebook", "route_out", "substitute", "compress", "reassign", "leave", "hold", "pass",
}

// A step is one thing that happens under a policy, and the totals after it.
type step struct {
	act, kind     string
	at            int // on the scrubber
	time          float64
	flight, route int // or none
	slot          float64
	delay         float64   // on the ground, for that slot
	holding       float64   // in the air
	cost          float64   // the flight's true cost, in the step that makes it final
	details       []float64 // submit, revise: α, weight, then any thresholds. slip: ready. learn: clears. plan: clears, and its slots' place in the scene

	totalCost, totalDelay float64
}

// stepsOf turns a policy's events into steps.
func stepsOf(t *history.Timeline, p int, acts []act) []step {
	r := reader{t: t, final: t.Assignments[p], act: window, routes: map[string]int{}, held: make([]step, len(t.Flights))}
	if t.Day != nil {
		r.act = before
	}
	for i, route := range t.Routes {
		r.routes[route.Name] = i
	}
	for i := range t.Events[p] {
		r.read(&t.Events[p][i])
	}
	if t.Day != nil {
		r.pass()
	}
	r.steps = lastMovesUp(r.steps)
	place(r.steps, acts)
	total(r.steps, len(t.Flights))
	return r.steps
}

// A reader follows one policy's events.
type reader struct {
	t      *history.Timeline
	final  []history.Assignment
	routes map[string]int
	act    string
	plans  int
	now    float64 // on the day's clock
	held   []step  // by flight: the last that gave it a slot
	steps  []step
}

func (r *reader) read(e *history.Event) {
	r.advance(e)
	s := step{act: r.act, kind: e.Kind, time: e.Time, flight: e.Number, route: none}
	revision := r.plans > 1 && e.Clock != history.DayClock
	switch {
	case !slices.Contains(kinds, e.Kind), e.Kind == "hold", revision && e.Slot == nil:
		return
	case e.Slot != nil:
		s.route, s.slot, s.delay = r.routes[e.Route], *e.Slot, r.delay(e.Number, *e.Slot)
		old := r.held[e.Number]
		r.held[e.Number] = s
		if revision && old.route == s.route && math.Abs(old.slot-s.slot) <= airspace.Tolerance {
			return
		}
		if revision {
			s.kind, s.time = "reassign", r.now
		}
		if r.t.Day == nil {
			s.cost = r.final[e.Number].Cost
		}
	case e.Clears != nil:
		s.flight, s.details = none, []float64{float64(*e.Clears)}
	case e.Ready != nil:
		s.details = []float64{*e.Ready}
	case e.Kind == "submit", e.Kind == "revise":
		s.details = append([]float64{e.Alpha, e.Weight}, e.Thresholds...)
	}
	if r.plans == 1 && (e.Kind == "plan" || e.Kind == "exempt") {
		s.act = before
	}
	r.steps = append(r.steps, s)
}

// advance finds the act in which an event falls.
func (r *reader) advance(e *history.Event) {
	if e.Clock == history.DayClock {
		r.now = e.Time
	}
	if e.Kind == "plan" {
		r.plans++
	}
	switch {
	case r.act == before && e.Kind == "plan":
		r.act = window
	case r.act == window && (e.Kind == "deadline" || e.Kind == "revise"):
		r.act = deadline
	case r.act == before || r.act == rest || e.Clock != history.DayClock || e.Kind == "exempt":
	case e.Time > r.t.Day.Issued:
		r.act = rest
	default:
		r.act = issue
	}
}

func (r *reader) delay(flight int, slot float64) float64 {
	return max(slot-r.t.Flights[flight].Scheduled, 0)
}

// pass has each flight that flew reach the weather, hold if it must, and pass. Only then is its cost final.
func (r *reader) pass() {
	for n, a := range r.final {
		if a.Cancelled {
			continue
		}
		s := step{act: rest, kind: "hold", time: a.Slot, flight: n, route: a.Route, slot: a.Slot, delay: r.delay(n, a.Slot), holding: a.Holding}
		if a.Holding > 0 {
			r.steps = append(r.steps, s)
		}
		s.kind, s.time, s.cost = "pass", a.Slot+a.Holding, a.Cost
		r.steps = append(r.steps, s)
	}
}

// lastMovesUp keeps only the last of the moves that one compression gives a flight, slot by slot.
func lastMovesUp(steps []step) []step {
	latest := map[int]*step{}
	for i := range steps {
		s := &steps[i]
		if last := latest[s.flight]; last != nil && last.act == rest && last.kind == "compress" && s.kind == "compress" && last.time == s.time {
			last.kind = ""
		}
		latest[s.flight] = s
	}
	return slices.DeleteFunc(steps, func(s step) bool { return s.kind == "" })
}

// total keeps the running sums: of final costs, and of the ground delay of the slots as they stand.
func total(steps []step, flights int) {
	var cost, delay float64
	delays := make([]float64, flights)
	for i := range steps {
		s := &steps[i]
		if s.route != none || s.kind == "cancel" {
			delay += s.delay - delays[s.flight]
			delays[s.flight] = s.delay
		}
		cost += s.cost
		s.totalCost, s.totalDelay = cost, max(delay, 0)
	}
}

// MarshalJSON writes a row, in the order that run.js reads. Names would triple the page.
func (s step) MarshalJSON() ([]byte, error) {
	row := []byte{'['}
	for _, whole := range []int{s.at, slices.Index(kinds, s.kind), s.flight, s.route} {
		row = append(strconv.AppendInt(row, int64(whole), 10), ',')
	}
	for _, x := range append([]float64{s.time, s.slot, s.delay, s.holding, s.cost, s.totalCost, s.totalDelay}, s.details...) {
		row = append(number(x).appendTo(row), ',')
	}
	row[len(row)-1] = ']'
	return row, nil
}

// A number is written to three decimals, and as null if it is infinite: a closed route, or weather that never clears.
type number float64

func (n number) MarshalJSON() ([]byte, error) { return n.appendTo(nil), nil }

func (n number) appendTo(text []byte) []byte {
	x := math.Round(float64(n)*1000) / 1000
	if math.IsInf(x, 0) || math.IsNaN(x) {
		return append(text, "null"...)
	}
	return strconv.AppendFloat(text, x, 'f', -1, 64)
}
