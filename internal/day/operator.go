package day

import (
	"math"

	"github.com/desim/desim/agents/operator"
	"github.com/desim/desim/airspace"
	"github.com/desim/desim/engine"
	"github.com/desim/desim/internal/draw"
)

// Traits say how a flight's day may go. One that is nil has its default.
type Traits struct {
	EnRoute      draw.Dist // minutes from the gate to the slot's place; 0
	Notice       draw.Dist // its update comes so many minutes before its scheduled departure; 60
	CancelChance draw.Dist // that the update cancels it; 0
	SlipChance   draw.Dist // that the update makes it ready later; 0
	Slip         draw.Dist // by so many minutes; 0
}

// An airline is an operator, between and after the submission windows. It acts on
// its true costs, as far as it has learnt them. It names a flight by its place among its own.
type airline struct {
	day     *Day
	self    engine.AgentID
	number  int32
	agent   *operator.Operator
	routes  []airspace.Route
	numbers []int // of its flights in the program

	futures []future // read only by the update that brings each to light
	updated []bool
	substitution
}

// A future is what a flight's update will say, and when.
type future struct {
	enRoute, due, slip float64
	cancels            bool
}

const (
	updateEvent int32 = iota
	departureEvent
)

func newAirline(d *Day, config operator.Config) *airline {
	flights := len(config.Flights)
	a := &airline{day: d, number: int32(len(d.operators)), routes: config.Routes, futures: make([]future, flights), updated: make([]bool, flights)}
	for _, flight := range config.Flights {
		a.numbers = append(a.numbers, flight.Number)
	}
	config.Day = a
	a.agent, a.self = operator.New(d.engine, config), d.engine.Join(a)
	return a
}

// Issued reports whether the first submission window has closed.
func (a *airline) Issued() bool { return a.day.manager.issued() }

// Updated reports whether a flight's update has come.
func (a *airline) Updated(flight int) bool { return a.updated[flight] }

func (a *airline) draw(root draw.Stream) {
	config := &a.day.manager.config
	for i, n := range a.numbers {
		traits, own := config.Traits[n], root.For(draw.Update).Sub(n)
		if traits == nil {
			traits = &Traits{}
		}
		trait := func(place int, dist draw.Dist, fallback float64) float64 {
			if dist == nil {
				return fallback
			}
			return dist.Quantile(own.Uniform(place))
		}
		f := future{enRoute: trait(0, traits.EnRoute, 0), cancels: own.Uniform(1) < trait(2, traits.CancelChance, 0)}
		f.due = config.Flights[n].Scheduled - f.enRoute - trait(3, traits.Notice, 60)
		if own.Uniform(4) < trait(5, traits.SlipChance, 0) {
			f.slip = trait(6, traits.Slip, 0)
		}
		a.futures[i] = f
	}
}

func (a *airline) begin(lottery []int32) {
	clear(a.updated)
	if a.day.manager.rules.Substitute {
		a.beginSubstituting(lottery)
	}
	for i, n := range a.numbers {
		a.day.manager.expect(n, a.futures[i].enRoute)
		at := engine.Moment{Time: max(a.futures[i].due, 0), Phase: updatePhase, Tie: lottery[n]}
		a.day.engine.Schedule(at, engine.Event{To: a.self, Kind: updateEvent, Subject: int32(i)})
	}
}

// Handle takes in a flight's update, or has it leave.
func (a *airline) Handle(event engine.Event) error {
	i := int(event.Subject)
	if event.Kind == updateEvent {
		return a.update(i)
	}
	// It may have been moved or cancelled since this departure was scheduled.
	if f := a.record(i); (f.status == inProgram || f.status == routedOut) && a.departure(f) <= a.day.engine.Now() {
		a.day.manager.leave(a.numbers[i])
	}
	return nil
}

// record is what the manager has on file of a flight, which its operator may read.
func (a *airline) record(i int) *flight { return &a.day.manager.flights[a.numbers[i]] }

// departure is a hair late, so that a flight can be moved at that instant however each time was rounded.
func (a *airline) departure(f *flight) float64 { return f.slot.Time - f.enRoute + airspace.Tolerance/2 }

func (a *airline) notify(i int) {
	f := a.record(i)
	at := engine.Moment{Time: max(a.departure(f), a.day.engine.Now()), Phase: departurePhase, Tie: f.lottery}
	a.day.engine.Schedule(at, engine.Event{To: a.self, Kind: departureEvent, Subject: int32(i)})
}

// update tells the manager a flight's news. Once the program is issued, the operator also acts on it.
func (a *airline) update(i int) error {
	m, n, f, news := a.day.manager, a.numbers[i], a.record(i), a.futures[i]
	before := a.cost(i, f.slot, 0)
	a.updated[i] = true
	switch {
	case news.cancels:
		m.cancel(n)
	case news.slip > 0:
		m.slip(n, f.ready+news.slip)
	default:
		a.day.log(Entry{Time: m.now(), Kind: Update, Flight: n})
	}
	if !m.issued() {
		return nil
	}
	// News that leaves a flight's own slot as good as it was can only make other slots worse.
	if news.cancels || a.cost(i, f.slot, 0) != before {
		a.slotsChanged()
	}
	if err := a.rebook(i); err != nil {
		return err
	}
	if err := a.considerRoutingOut(i); err != nil {
		return err
	}
	if err := a.substitute(); err != nil {
		return err
	}
	return m.afterUpdate()
}

// rebook finds the cheapest free slot for a flight that can no longer make its own.
func (a *airline) rebook(i int) error {
	m, f := a.day.manager, a.record(i)
	if f.status == cancelled || f.slot.Time >= f.ready-airspace.Tolerance {
		return nil
	}
	routes := m.routes
	if f.status == routedOut {
		routes = 1 << f.slot.Route
	}
	slot, cost := a.cheapestFree(i, routes, m.earliest(f), func(slot airspace.Slot) float64 { return a.cost(i, slot, 0) })
	if math.IsInf(cost, 1) {
		return m.stranded(a.numbers[i])
	}
	a.slotsChanged()
	return m.move(a.numbers[i], slot, Rebook)
}

// considerRoutingOut moves a flight to its cheapest unlimited route, if that is cheaper than its slot.
func (a *airline) considerRoutingOut(i int) error {
	m, f := a.day.manager, a.record(i)
	if !m.rules.RouteOut || f.status != inProgram {
		return nil
	}
	var unlimited airspace.RouteSet
	for r := range a.routes {
		if a.routes[r].Timetable.Unlimited() {
			unlimited |= 1 << r
		}
	}
	slot, cost := a.cheapestFree(i, unlimited, m.earliest(f), func(slot airspace.Slot) float64 { return a.cost(i, slot, 0) })
	if cost >= a.cost(i, f.slot, 0)-airspace.Tolerance {
		return nil
	}
	a.slotsChanged()
	return m.move(a.numbers[i], slot, RouteOut)
}

// routeWhileExempt picks the slot of a flight in the air, counting its wait there.
func (a *airline) routeWhileExempt(i int) (airspace.Slot, bool) {
	arrival := a.record(i).ready
	slot, cost := a.cheapestFree(i, airspace.AllRoutes, arrival, func(slot airspace.Slot) float64 {
		return a.cost(i, airspace.Slot{Route: slot.Route, Time: arrival}, max(slot.Time-arrival, 0))
	})
	return slot, !math.IsInf(cost, 1)
}

// cheapestFree compares the earliest free slots from a time, on those of some routes that are
// open to the flight. A tie goes to the route listed first. The cost is +Inf if there is none.
func (a *airline) cheapestFree(i int, routes airspace.RouteSet, from float64, cost func(airspace.Slot) float64) (cheapest airspace.Slot, least float64) {
	m := a.day.manager
	routes &= m.config.Flights[a.numbers[i]].Open
	least = math.Inf(1)
	for r := range m.ledgers {
		if !routes.Has(r) {
			continue
		}
		if slot, found := m.ledgers[r].earliest(from); found && cost(slot) < least-airspace.Tolerance {
			cheapest, least = slot, cost(slot)
		}
	}
	return cheapest, least
}

// cost is a slot's to a flight that then holds, as far as the operator knows.
func (a *airline) cost(i int, slot airspace.Slot, holding float64) float64 {
	known := a.agent.Known(i)
	threshold := a.agent.Thresholds(i)[slot.Route] + a.agent.Accounts()[i].Alpha*holding
	return known.Cost(threshold, max(slot.Time-a.scheduled(i), 0), a.routes[slot.Route].ExtraTime+holding)
}

func (a *airline) scheduled(i int) float64 {
	return a.day.manager.config.Flights[a.numbers[i]].Scheduled
}

// settle books each flight's true cost, at the end of the day.
func (a *airline) settle() {
	for i := range a.numbers {
		if f := a.record(i); f.status == cancelled {
			account := &a.agent.Accounts()[i]
			account.Route, account.Slot, account.GroundDelay, account.Cost = 0, 0, 0, 0
		} else {
			a.agent.Settle(i, f.slot, f.holding, !f.exempt)
		}
	}
}
