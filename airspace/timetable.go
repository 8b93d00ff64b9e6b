package airspace

import (
	"math"
	"slices"
	"sort"
)

// A Timetable is the times of a route's slots. It never changes. The zero
// value has no slots.
type Timetable struct {
	// The slots up to steady are at start + k·headway: a short cut past the stretches.
	steady         int64
	start, headway float64
	opening        []float64 // the times of the first of them, from slot 1

	stretches []stretch
	listed    []float64
	count     int64
	unlimited bool
}

// A stretch is a period of constant, positive capacity.
type stretch struct {
	from    float64
	served  float64 // the integral of capacity up to from
	headway float64
	last    int64 // its last slot
}

// endless is the slot count of a route that never closes. Past it, a float64
// could not tell one slot from the next.
const endless = 1 << 53

// Spaced is the timetable with slot k at start + k·headway, for k = 1, 2, …
func Spaced(start, headway float64) Timetable {
	t := Timetable{
		steady: endless, start: start, headway: headway,
		stretches: []stretch{{from: start, headway: headway, last: endless}}, count: endless, opening: make([]float64, 64),
	}
	for i := range t.opening {
		t.opening[i] = t.Time(int64(i + 1))
	}
	return t
}

// Listed is the timetable with a slot at each of the given times.
func Listed(times []float64) Timetable {
	return Timetable{listed: slices.Sorted(slices.Values(times)), count: int64(len(times))}
}

// A Rate is a route's capacity, in aircraft an hour, from a time on.
type Rate struct {
	From, Capacity float64
}

// Varying is the timetable with slot k where the integral of capacity from start
// reaches k. The rates must be in order of time. Before the first, the route is closed.
func Varying(start float64, rates []Rate) Timetable {
	var t Timetable
	served := 0.0
	for i, rate := range rates {
		from, until := max(rate.From, start), math.Inf(1)
		if i+1 < len(rates) {
			until = rates[i+1].From
		}
		if rate.Capacity <= 0 || until <= from {
			continue
		}
		s := stretch{from: from, served: served, headway: 60 / rate.Capacity}
		served += (until - from) * rate.Capacity / 60
		s.last = int64(min(served+Tolerance, endless))
		t.stretches, t.count = append(t.stretches, s), s.last
	}
	return t
}

// Unlimited is the timetable of a route that takes any flight on schedule.
func Unlimited() Timetable { return Timetable{unlimited: true} }

// Unlimited reports whether the route takes any flight on schedule. It then has no numbered slots.
func (t *Timetable) Unlimited() bool { return t.unlimited }

// Time is when slot k is, for k from 1, and +Inf past the last slot.
func (t *Timetable) Time(k int64) float64 {
	if k <= t.steady {
		return t.start + float64(k)*t.headway
	}
	return t.lookUp(k)
}

func (t *Timetable) lookUp(k int64) float64 {
	switch {
	case k > t.count:
		return math.Inf(1)
	case t.listed != nil:
		return t.listed[k-1]
	}
	s := &t.stretches[0]
	if k > s.last {
		s = &t.stretches[sort.Search(len(t.stretches), func(i int) bool { return t.stretches[i].last >= k })]
	}
	return s.from + (float64(k)-s.served)*s.headway
}

// Endless reports whether the route never runs out of slots.
func (t *Timetable) Endless() bool { return t.unlimited || t.count == endless }

// firstFrom is the first slot not before the given time, or one past the last.
func (t *Timetable) firstFrom(time float64) int64 {
	time -= Tolerance
	if estimate := (time - t.start) / t.headway; estimate >= 0 && estimate+1 < float64(t.steady) {
		if k := int64(estimate); t.start+float64(k)*t.headway < time && t.start+float64(k+1)*t.headway >= time {
			return k + 1
		}
	}
	if len(t.stretches) == 0 {
		return int64(sort.SearchFloat64s(t.listed, time)) + 1
	}
	s := &t.stretches[0]
	if len(t.stretches) > 1 {
		s = &t.stretches[sort.Search(len(t.stretches)-1, func(i int) bool { return t.stretches[i+1].from >= time })]
	}
	estimate := math.Ceil(s.served + (time-s.from)/s.headway)
	if !(estimate < endless) {
		return s.last + 1
	}
	k := min(int64(max(estimate, 1)), s.last+1)
	// The division may round to a neighbour of the slot that Time would pick.
	for k > 1 && t.Time(k-1) >= time {
		k--
	}
	for t.Time(k) < time {
		k++
	}
	return k
}
