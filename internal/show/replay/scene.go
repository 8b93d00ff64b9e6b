package replay

import (
	"math"
	"slices"

	"github.com/desim/desim/airspace"
	"github.com/desim/desim/internal/input"
	"github.com/desim/desim/internal/show/history"
)

// A scene is all that the script is given.
type scene struct {
	Clock    bool     `json:"clock"`
	Day      *day     `json:"day"`
	Acts     []act    `json:"acts"`
	Kinds    []string `json:"kinds"`
	From     number   `json:"from"` // the times that the routes' clocks span
	To       number   `json:"to"`
	Routes   []route  `json:"routes"`
	Flights  []flight `json:"flights"`
	Policies []policy `json:"policies"`
	// Slots are times, by plan and then route. The first are the true ones.
	Slots [][][]number `json:"slots"`
}

type day struct {
	Issued number `json:"issued"`
	Clears number `json:"clears"`
}

type route struct {
	Name      string `json:"name"`
	ExtraTime number `json:"extraTime"`
	Unlimited bool   `json:"unlimited"`
	Used      bool   `json:"used"`
}

type flight struct {
	ID        string `json:"id"`
	Operator  string `json:"operator"`
	Scheduled number `json:"scheduled"`
}

type policy struct {
	Name  string `json:"name"`
	Steps []step `json:"steps"`
	Scale number `json:"scale"` // the longest wait that is drawn to scale
}

// mostTicks is the most slots of a route that are drawn one by one.
const mostTicks = 4000

// newScene fails only with a tooLargeError.
func newScene(t *history.Timeline, names []string) (*scene, error) {
	if len(t.Flights) > mostFlights {
		return nil, tooLargeError{mostFlights, "flights"}
	}
	s := &scene{Clock: t.Clock, Acts: actsOf(t), Kinds: kinds}
	if t.Day != nil {
		s.Day = &day{number(t.Day.Issued), number(t.Day.Clears)}
	}
	for _, r := range t.Routes {
		s.Routes = append(s.Routes, route{Name: input.Printable(r.Name), ExtraTime: number(r.ExtraTime), Unlimited: r.Timetable.Unlimited()})
	}
	for _, f := range t.Flights {
		s.Flights = append(s.Flights, flight{input.Printable(f.ID), input.Printable(f.Operator), number(f.Scheduled)})
	}
	steps := 0
	for p, name := range names {
		if t.Events[p] == nil {
			return nil, tooLargeError{history.MaxEvents / len(names), "events under one policy"}
		}
		s.Policies = append(s.Policies, policy{input.Printable(name), stepsOf(t, p, s.Acts), number(waitScale(t, p))})
		if steps += len(s.Policies[p].Steps); steps > mostSteps {
			return nil, tooLargeError{mostSteps, "steps"}
		}
	}
	if s.measure() > mostRoutes {
		return nil, tooLargeError{mostRoutes, "routes in use"}
	}
	return s, s.addSlots(t)
}

// waitScale is the longest wait under a policy, unless a few are so long that they would flatten the rest.
func waitScale(t *history.Timeline, p int) float64 {
	waits := []float64{1}
	for n, a := range t.Assignments[p] {
		if !a.Cancelled {
			waits = append(waits, a.Slot+a.Holding-t.Flights[n].Scheduled)
		}
	}
	slices.Sort(waits)
	return max(min(waits[len(waits)-1], 1.4*waits[len(waits)*95/100]), 1)
}

// measure finds the times that all policies share, and the routes in use.
func (s *scene) measure() (used int) {
	from, to := math.Inf(1), math.Inf(-1)
	for _, f := range s.Flights {
		from, to = min(from, float64(f.Scheduled)), max(to, float64(f.Scheduled))
	}
	for _, p := range s.Policies {
		for _, step := range p.Steps {
			if step.route == none {
				continue
			}
			to = max(to, step.slot+step.holding)
			if !s.Routes[step.route].Used {
				s.Routes[step.route].Used = true
				used++
			}
		}
	}
	s.From, s.To = number(from), number(max(to, from+1))
	return used
}

// addSlots lists the true slots and those of each plan, and has each plan's step name its own.
func (s *scene) addSlots(t *history.Timeline) error {
	count := 0
	add := func(routes []airspace.Route) int {
		table := make([][]number, len(routes))
		for r := range routes {
			if s.Routes[r].Used && !s.Routes[r].Unlimited {
				table[r] = slotTimes(routes[r].Timetable, float64(s.From), float64(s.To))
				count += len(table[r])
			}
		}
		s.Slots = append(s.Slots, table)
		return len(s.Slots) - 1
	}
	add(t.Routes)
	if t.Day == nil {
		return nil
	}
	tables := map[float64]int{t.Day.Clears: 0}
	for p, policy := range s.Policies {
		plans := t.Day.Plans[p]
		for i := range policy.Steps {
			step := &policy.Steps[i]
			if step.kind != "plan" {
				continue
			}
			if _, known := tables[plans[0].Clears]; !known {
				tables[plans[0].Clears] = add(plans[0].Routes)
			}
			if count > mostSlots {
				return tooLargeError{mostSlots, "slots in the manager's plans"}
			}
			step.details, plans = append(slices.Clip(step.details), float64(tables[plans[0].Clears])), plans[1:]
		}
	}
	return nil
}

// slotTimes is nil if they are too many to tell apart.
func slotTimes(timetable airspace.Timetable, from, to float64) []number {
	times := []number{}
	first, found := airspace.NewSlotClock(0, timetable).Free().Earliest(from)
	for k := first.Index; found && timetable.Time(k) <= to+airspace.Tolerance; k++ {
		if len(times) == mostTicks {
			return nil
		}
		times = append(times, number(timetable.Time(k)))
	}
	return times
}
