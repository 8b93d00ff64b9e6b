package day

import (
	"math"
	"slices"

	"github.com/desim/desim/airspace"
)

func (m *manager) compressAndSubstitute() error {
	if err := m.compress(); err != nil {
		return err
	}
	return m.askToSubstitute()
}

// compress takes each route's open slots, earliest first, until none is left.
func (m *manager) compress() error {
	m.compressing = true // what it opens, it fills itself
	defer func() { m.compressing = false }()
	for r := range m.ledgers {
		l := &m.ledgers[r]
		for place := 0; place < len(l.held); {
			if !l.held[place].open() {
				place++
			} else if err := m.fill(l, place); err != nil {
				return err
			}
		}
	}
	return nil
}

// fill moves up into an open slot the holder's first flight that can make it, or else
// anyone's first. The slot which that leaves passes to the same holder, and is
// treated next. A slot that nobody can use becomes free.
func (m *manager) fill(l *ledger, place int) error {
	holder := l.held[place].holder
	m.operators[holder].slotsChanged()
	m.findSoonest(l.held, place, holder)
	for {
		open := &l.held[place]
		next := m.firstToMake(l.held, place, m.ownSoonest, holder)
		if next == none {
			next = m.firstToMake(l.held, place, m.soonest, none)
		}
		if next == none {
			l.held = slices.Delete(l.held, place, place+1)
			return nil
		}
		mover := l.held[next]
		open.holder = mover.holder
		if err := m.move(int(mover.flight), open.Slot, Compress); err != nil {
			return err
		}
		m.operators[mover.holder].slotsChanged()
		l.held[next].holder, place = holder, next
	}
}

// findSoonest notes, for each later place in the ledger, the earliest slot that any flight
// from there on can make, and that any of the holder's can. A search can then stop at once if it would fail.
func (m *manager) findSoonest(held []heldSlot, after int, holder int32) {
	m.soonest, m.ownSoonest = slices.Grow(m.soonest[:0], len(held))[:len(held)], slices.Grow(m.ownSoonest[:0], len(held))[:len(held)]
	anyones, own := math.Inf(1), math.Inf(1)
	for place := len(held) - 1; place > after; place-- {
		if earliest := m.canMoveUpTo(&held[place]); earliest < own {
			if anyones = min(anyones, earliest); held[place].holder == holder {
				own = earliest
			}
		}
		m.soonest[place], m.ownSoonest[place] = anyones, own
	}
}

// canMoveUpTo is the earliest slot that the flight in a slot can make; +Inf unless one on the ground has it.
func (m *manager) canMoveUpTo(s *heldSlot) float64 {
	if s.open() || m.flights[s.flight].status != inProgram {
		return math.Inf(1)
	}
	return m.earliest(&m.flights[s.flight])
}

// firstToMake is the place of the first flight with a later slot that can make an open one:
// among one holder's, or with none, among all.
func (m *manager) firstToMake(held []heldSlot, open int, soonest []float64, holder int32) int {
	time, place := held[open].Time+airspace.Tolerance, open+1
	for place < len(held) && held[place].Time <= time {
		place++
	}
	if place == len(held) || soonest[place] > time {
		return none
	}
	for holder != none && held[place].holder != holder || m.canMoveUpTo(&held[place]) > time {
		place++
	}
	return place
}
