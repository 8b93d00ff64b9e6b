package airspace

import (
	"errors"
	"math"
	"slices"
)

// A SlotClock keeps track of which of one route's slots are taken.
type SlotClock struct {
	timetable Timetable
	front     Slot    // the first free slot; its Time is +Inf if there is none
	beyond    slotSet // the taken slots past front
	smooth    int64   // from front up to this slot, all are free and evenly spaced
	queue     queue
}

// A queue is the run of slots last taken past the front. Flights in schedule order mostly join it.
type queue struct {
	after float64 // the time of the slot before the run
	end   Slot    // the first free one after it
}

// NewSlotClock returns the clock of a route with all its slots free.
func NewSlotClock(route int, timetable Timetable) *SlotClock {
	c := &SlotClock{timetable: timetable, front: Slot{Route: route}}
	c.Reset()
	return c
}

// Reset frees every slot.
func (c *SlotClock) Reset() {
	c.beyond.clear()
	c.front, c.smooth, c.queue = c.slot(1), c.timetable.steady, queue{after: math.Inf(1)}
}

var (
	errNoSuchSlot = errors.New("there is no such slot")
	errTaken      = errors.New("the slot is taken")
)

// Take marks a slot as taken, or says why it cannot be.
func (c *SlotClock) Take(s Slot) error { return c.takeNextOr(s, (*SlotClock).take) }

// takeNextOr is the common case. The rest comes as a parameter, whose call the
// compiler counts as cheap, so that it inlines Take.
func (c *SlotClock) takeNextOr(s Slot, rest func(*SlotClock, Slot) error) error {
	if s != c.front || s.Index >= c.smooth {
		return rest(c, s)
	}
	c.step()
	return nil
}

func (c *SlotClock) step() {
	c.front.Index++
	c.front.Time = c.timetable.start + float64(c.front.Index)*c.timetable.headway
}

func (c *SlotClock) take(s Slot) error {
	switch {
	case s == c.front && s.Time <= math.MaxFloat64:
		c.front.Index = c.beyond.gapFrom(s.Index + 1)
		c.front.Time = c.timetable.Time(c.front.Index)
	case s == c.queue.end && s.Index > c.front.Index && s.Time < horizon:
		c.takeBeyond(s.Index)
	case !c.exists(s):
		return errNoSuchSlot
	case c.timetable.unlimited:
	case s.Index == c.front.Index:
		return c.take(c.front) // its time was a hair off
	case s.Index < c.front.Index || c.beyond.gapFrom(s.Index) != s.Index:
		return errTaken
	default:
		c.queue.after = c.timetable.Time(s.Index - 1)
		c.takeBeyond(s.Index)
	}
	return nil
}

func (c *SlotClock) takeBeyond(k int64) {
	c.beyond.add(k)
	c.smooth, c.queue.end = 0, c.slot(c.beyond.gapFrom(k+1))
}

const horizon = 1e18 // of slots' times, which keeps every sum of costs finite

func (c *SlotClock) exists(s Slot) bool {
	switch {
	case !(s.Time < horizon):
		return false
	case c.timetable.unlimited:
		return s.Index == 0
	}
	return s.Index >= 1 && math.Abs(c.timetable.Time(s.Index)-s.Time) <= Tolerance
}

func (c *SlotClock) slot(k int64) Slot {
	return Slot{Route: c.front.Route, Index: k, Time: c.timetable.Time(k)}
}

// Free returns a view of the clock that cannot take slots.
func (c *SlotClock) Free() FreeSlots { return FreeSlots{c} }

// FreeSlots shows the slots of one route that are free at the moment of asking.
type FreeSlots struct {
	clock *SlotClock
}

// Unlimited reports whether the route takes any flight on schedule.
func (f FreeSlots) Unlimited() bool { return f.clock.timetable.unlimited }

// Earliest returns the first free slot not before the given time, if there is one.
// If not, the slot's Time is +Inf.
func (f FreeSlots) Earliest(time float64) (Slot, bool) {
	return f.clock.frontOr(time, (*SlotClock).search)
}

// frontOr is the common case, set apart as takeNextOr is.
func (c *SlotClock) frontOr(time float64, rest func(*SlotClock, float64) (Slot, bool)) (Slot, bool) {
	if c.front.Time >= time && c.front.Time <= math.MaxFloat64 {
		return c.front, true
	}
	return rest(c, time)
}

func (c *SlotClock) search(time float64) (Slot, bool) {
	s := c.front
	switch {
	case c.timetable.unlimited:
		return Slot{Route: s.Route, Time: time}, true
	case !(s.Time < time-Tolerance):
	case c.queue.after < time-Tolerance && time-Tolerance <= c.queue.end.Time:
		s = c.queue.end
	default:
		s = c.slot(c.beyond.gapFrom(c.timetable.firstFrom(time)))
	}
	return s, s.Time <= math.MaxFloat64
}

// AppendQueue appends the times of the slots that flights would get if they all
// took this route, given their scheduled times in rising order. No subset of
// those flights has use for any other slot. It ends early if the slots run out.
func (f FreeSlots) AppendQueue(times, scheduled []float64) []float64 {
	c := f.clock
	if c.timetable.unlimited {
		return append(times, scheduled...)
	}
	k, t := c.front.Index, &c.timetable
	if n := len(scheduled); n > 0 && k+int64(n) <= c.smooth && c.front.Time >= scheduled[n-1] {
		// Nobody is too late for any slot, so they simply follow one another.
		if last := k - 1 + int64(n); last <= int64(len(t.opening)) {
			return append(times, t.opening[k-1:last]...)
		}
		times = slices.Grow(times, n)[:len(times)+n]
		added, start, headway, index := times[len(times)-n:], t.start, t.headway, float64(k)
		for i := range added {
			added[i] = start + index*headway
			index++
		}
		return times
	}
	for _, ready := range scheduled {
		time := c.timetable.Time(k)
		if time < ready-Tolerance {
			k = c.beyond.gapFrom(c.timetable.firstFrom(ready))
			time = c.timetable.Time(k)
		}
		if time > math.MaxFloat64 {
			break
		}
		times, k = append(times, time), c.beyond.gapFrom(k+1)
	}
	return times
}
