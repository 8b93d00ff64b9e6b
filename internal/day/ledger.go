package day

import (
	"cmp"
	"errors"
	"math"
	"slices"

	"github.com/desim/desim/airspace"
)

// A ledger is the slots of one route that are not free, in order.
type ledger struct {
	timetable airspace.Timetable
	all       airspace.FreeSlots // every slot of the timetable
	held      []heldSlot
}

// A heldSlot belongs to an operator. It is open if none of that operator's flights has it.
type heldSlot struct {
	airspace.Slot
	holder, flight int32
}

func (s *heldSlot) open() bool { return s.flight == none }

func (l *ledger) reset(route int, timetable airspace.Timetable) {
	l.timetable, l.all, l.held = timetable, airspace.NewSlotClock(route, timetable).Free(), l.held[:0]
}

// sort puts in order the slots that were appended.
func (l *ledger) sort() {
	slices.SortFunc(l.held, func(a, b heldSlot) int { return cmp.Compare(a.Index, b.Index) })
}

// find gives a slot's place in the ledger, or the place that it would have.
func (l *ledger) find(slot airspace.Slot) (place int, held bool) {
	return slices.BinarySearchFunc(l.held, slot.Index, func(s heldSlot, index int64) int { return cmp.Compare(s.Index, index) })
}

// earliest is the first free slot not before a time.
func (l *ledger) earliest(time float64) (airspace.Slot, bool) {
	slot, found := l.all.Earliest(time)
	if !found || l.timetable.Unlimited() {
		return slot, found
	}
	for place, _ := l.find(slot); place < len(l.held) && l.held[place].Index == slot.Index; place++ {
		slot.Index++
	}
	slot.Time = l.timetable.Time(slot.Index)
	return slot, !math.IsInf(slot.Time, 1)
}

var (
	errNoSuchSlot = errors.New("there is no such slot")
	errTaken      = errors.New("the slot is neither free nor an open one of its operator's")
)

// take gives a flight a free slot, or an open one that its operator holds.
func (l *ledger) take(slot airspace.Slot, holder, flight int32) error {
	if l.timetable.Unlimited() {
		return nil
	}
	switch place, held := l.find(slot); {
	case slot.Index < 1 || !(math.Abs(l.timetable.Time(slot.Index)-slot.Time) <= airspace.Tolerance):
		return errNoSuchSlot
	case !held:
		l.held = slices.Insert(l.held, place, heldSlot{slot, holder, flight})
	case l.held[place].open() && l.held[place].holder == holder:
		l.held[place].flight = flight
	default:
		return errTaken
	}
	return nil
}

// giveUp opens a flight's slot, if it has that one.
func (l *ledger) giveUp(slot airspace.Slot, flight int32) {
	if place, held := l.find(slot); held && l.held[place].flight == flight {
		l.held[place].flight = none
	}
}
