package day

import (
	"cmp"
	"slices"

	"github.com/desim/desim/airspace"
	"github.com/desim/desim/internal/assign"
	"github.com/desim/desim/internal/order"
)

// substitution is an operator's problem of putting its flights in the slots that it holds.
type substitution struct {
	// settled says that no substitution can save. Time passing only takes choices
	// away, so that lasts until the operator has news or its slots change.
	settled bool

	solver    assign.Series
	problem   assign.Problem
	sorter    order.Sorter
	known     []airspace.Lateness
	byLottery []int       // the operator's flights
	slotOf    []*ownSlot  // by flight; nil unless it may move
	slots     [][]ownSlot // by route
	movers    []mover     // in lottery order
	moves     []airspace.Assignment
}

type ownSlot struct {
	airspace.Slot
	mover  int  // that has it, or none
	wanted bool // by another mover
}

// A mover is a flight that may change slots.
type mover struct {
	flight   int      // among the operator's
	from, to *ownSlot // to is nil if it stays
}

// beginSubstituting forgets the last run, so that none depends on the one before.
func (a *airline) beginSubstituting(lottery []int32) {
	a.settled, a.byLottery, a.slotOf = false, a.byLottery[:0], a.slotOf[:0]
	a.solver.Reset()
	for i := range a.numbers {
		a.byLottery, a.slotOf = append(a.byLottery, i), append(a.slotOf, nil)
	}
	slices.SortFunc(a.byLottery, func(i, j int) int { return cmp.Compare(lottery[a.numbers[i]], lottery[a.numbers[j]]) })
}

func (a *airline) slotsChanged() { a.settled = false }

// substitute gives the operator's flights on the ground the least cost on the slots
// that it holds, open ones included. Nothing moves unless that saves.
func (a *airline) substitute() error {
	if !a.day.manager.rules.Substitute || a.settled {
		return nil
	}
	a.settled = true
	if a.gather(); len(a.movers) == 0 {
		return nil
	}
	a.pose()
	routes, from, err := a.solver.Place(&a.problem)
	if err != nil {
		return err
	}
	a.match(routes, from)
	a.moves = a.moves[:0]
	for k := range a.movers { // chains, which end in an open slot
		if !a.movers[k].from.wanted {
			a.keepIfItSaves(k)
		}
	}
	for k := range a.movers { // cycles
		a.keepIfItSaves(k)
	}
	return a.day.manager.swap(a.moves)
}

// gather finds the slots that the operator can rearrange, and the flights in them.
func (a *airline) gather() {
	m := a.day.manager
	clear(a.slotOf)
	a.slots, a.movers = slices.Grow(a.slots[:0], len(m.ledgers))[:len(m.ledgers)], a.movers[:0]
	for r := range m.ledgers {
		own := a.slots[r][:0]
		for _, held := range m.ledgers[r].held {
			switch {
			case held.holder != a.number:
			case held.open():
				own = append(own, ownSlot{Slot: held.Slot, mover: none})
			case m.flights[held.flight].status == inProgram:
				own = append(own, ownSlot{Slot: held.Slot, mover: int(m.flights[held.flight].index)})
			}
		}
		a.slots[r] = own
		for k := range own {
			if own[k].mover != none {
				a.slotOf[own[k].mover] = &own[k]
			}
		}
	}
	for _, flight := range a.byLottery {
		if slot := a.slotOf[flight]; slot != nil {
			slot.mover, a.movers = len(a.movers), append(a.movers, mover{flight: flight, from: slot})
		}
	}
}

func (a *airline) pose() {
	p := &a.problem
	p.Ready, p.Due, p.Cost, p.Lateness = p.Ready[:0], p.Due[:0], p.Cost[:0], p.Lateness[:0]
	a.known = slices.Grow(a.known[:0], len(a.movers))[:len(a.movers)]
	for k, mover := range a.movers {
		a.known[k] = a.agent.Known(mover.flight)
		p.Ready = append(p.Ready, min(a.day.manager.earliest(a.record(mover.flight)), mover.from.Time))
		p.Due, p.Lateness = append(p.Due, min(a.scheduled(mover.flight), p.Ready[k])), append(p.Lateness, &a.known[k])
		p.Cost = append(p.Cost, a.agent.Thresholds(mover.flight)...)
	}
	p.Routes = slices.Grow(p.Routes[:0], len(a.slots))[:len(a.slots)]
	for r, slots := range a.slots {
		times := p.Routes[r].Slots[:0]
		for _, slot := range slots {
			times = append(times, slot.Time)
		}
		p.Routes[r] = assign.Route{Slots: times, ExtraTime: a.routes[r].ExtraTime}
	}
}

// match turns the solver's answer into slots: in order of time, each flight takes its route's first from its own.
func (a *airline) match(routes []int32, from []float64) {
	var next [airspace.MaxRoutes]int
	for _, turn := range a.sorter.Sort(from) {
		mover, r := &a.movers[turn.Index], routes[turn.Index]
		for a.slots[r][next[r]].Time < turn.Value-airspace.Tolerance {
			next[r]++
		}
		if slot := &a.slots[r][next[r]]; slot != mover.from {
			mover.to, slot.wanted = slot, true
		}
		next[r]++
	}
}

// keepIfItSaves follows the flights that each take the next one's slot, and keeps their moves if together they save.
func (a *airline) keepIfItSaves(first int) {
	kept, saving := len(a.moves), 0.0
	for k := first; k != none && a.movers[k].to != nil; {
		mover := &a.movers[k]
		saving += a.cost(mover.flight, mover.from.Slot, 0) - a.cost(mover.flight, mover.to.Slot, 0)
		a.moves = append(a.moves, airspace.Assignment{Flight: a.numbers[mover.flight], Slot: mover.to.Slot})
		k, mover.to = mover.to.mover, nil
	}
	if saving <= airspace.Tolerance*float64(len(a.moves)-kept) {
		a.moves = a.moves[:kept]
	}
}
