package figure

import (
	"math"

	"gonum.org/v1/plot/vg"

	"github.com/desim/desim/internal/read/clock"
)

func finite(x float64) bool { return !math.IsNaN(x) && !math.IsInf(x, 0) }

// An extent is the range of some values. The zero extent has none yet.
type extent struct {
	low, high float64
	set       bool
}

func (e *extent) cover(values ...float64) {
	for _, x := range values {
		switch {
		case !finite(x):
		case e.set:
			e.low, e.high = min(e.low, x), max(e.high, x)
		default:
			*e = extent{x, x, true}
		}
	}
}

// padded adds a share of the range at each end. Values that differ only by
// rounding get a range around them, so that no axis has length 0.
func (e extent) padded(below, above float64) extent {
	size, span := max(math.Abs(e.low), math.Abs(e.high)), e.high-e.low
	switch {
	case size < 1e-300:
		return extent{-min(math.Ceil(below), 1), 1, true}
	case span <= 1e-11*size:
		return extent{e.low - size/10, e.high + size/10, true}
	}
	return extent{e.low - below*span, e.high + above*span, true}
}

type tick struct {
	at    float64
	label string
}

// An axis maps values to a side of a panel.
type axis struct {
	from, to float64 // the values at its left or bottom end, and at the other
	log      bool
	named    bool                  // its ticks are names, which get no grid lines
	ticks    func(most int) []tick // nil for none
}

// share is how far along the axis a value is. One beyond an end is put at that end.
func (a axis) share(x float64) vg.Length {
	share := (x - a.from) / (a.to - a.from)
	if a.log {
		share = math.Log(max(x, a.from)/a.from) / math.Log(a.to/a.from)
	}
	if math.IsNaN(share) {
		return 0
	}
	return vg.Length(min(max(share, 0), 1))
}

func numberAxis(e extent) axis { return steppedAxis(e, roundStep, number) }

// clockAxis has minutes after midnight, and writes them as times of day.
func clockAxis(e extent) axis {
	return steppedAxis(e, clockStep, func(minutes, _ float64) string { return clock.Format(minutes) })
}

func steppedAxis(e extent, round func(least float64) float64, write func(x, step float64) string) axis {
	return axis{from: e.low, to: e.high, ticks: func(most int) []tick {
		var ticks []tick
		step := round((e.high - e.low) / float64(most))
		first := math.Ceil(e.low / step)
		for i := range most + 1 {
			if x := (first + float64(i)) * step; x <= e.high {
				ticks = append(ticks, tick{x, write(x, step)})
			}
		}
		return ticks
	}}
}

// roundStep is the first of 1, 2, 5, 10, 20, … that is at least so large.
func roundStep(least float64) float64 {
	decade := math.Pow(10, math.Floor(math.Log10(least)))
	for _, multiple := range []float64{1, 2, 5} {
		if multiple*decade >= least {
			return multiple * decade
		}
	}
	return 10 * decade
}

func clockStep(least float64) float64 {
	const day = 24 * 60
	for _, minutes := range []float64{1, 2, 5, 10, 15, 30, 60, 120, 180, 240, 360, 720, day} {
		if minutes >= least {
			return minutes
		}
	}
	return day * roundStep(least/day)
}

// sweepAxis suits sorted values. It is logarithmic if they would otherwise huddle at one end.
func sweepAxis(values []float64) axis {
	low, median, high := values[0], values[(len(values)-1)/2], values[len(values)-1]
	if len(values) < 3 || low <= 0 || high < 100*low || median > high/9 || !finite(high/low) {
		return numberAxis(extent{low, high, true}.padded(0.03, 0.03))
	}
	margin := math.Pow(high/low, 0.03)
	first, last := int(math.Ceil(math.Log10(low/margin))), int(math.Floor(math.Log10(high)+1e-9))
	return axis{from: low / margin, to: high * margin, log: true, ticks: func(most int) []tick {
		var ticks []tick
		for power := first; power <= last; power += (last-first)/most + 1 {
			x := math.Pow10(power)
			ticks = append(ticks, tick{x, number(x, x)})
		}
		return ticks
	}}
}

// nameAxis has names[i] at i, from the left.
func nameAxis(names []string) axis {
	return axis{from: -0.5, to: float64(len(names)) - 0.5, named: true, ticks: func(most int) []tick {
		var ticks []tick
		for i := 0; i < len(names); i += (len(names)-1)/most + 1 {
			ticks = append(ticks, tick{float64(i), names[i]})
		}
		return ticks
	}}
}

// listAxis has names[i] at i, from the top.
func listAxis(names []string) axis {
	a := nameAxis(names)
	a.from, a.to = a.to, a.from
	return a
}

// across is the ticks that fit side by side along a length.
func (a axis) across(length vg.Length) []tick {
	if a.ticks == nil {
		return nil
	}
	most := min(max(int(length/24), 4), 12)
	if a.named {
		most = int(length / 12)
	}
	for ; most > 2; most-- {
		ticks := a.ticks(most)
		if len(ticks) < 2 || tickPen.widest(labels(ticks))+6 <= length*(a.share(ticks[1].at)-a.share(ticks[0].at)) {
			return ticks
		}
	}
	return a.ticks(2)
}

// up is the ticks that fit one above another along a length.
func (a axis) up(length vg.Length) []tick {
	switch {
	case a.ticks == nil:
		return nil
	case a.named:
		return a.ticks(max(int(length/tickPen.size), 1))
	}
	return a.ticks(min(max(int(length/16), 5), 9))
}

func labels(ticks []tick) []string {
	texts := make([]string, len(ticks))
	for i, t := range ticks {
		texts[i] = t.label
	}
	return texts
}
