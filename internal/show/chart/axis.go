package chart

import (
	"math"

	"gonum.org/v1/plot/vg"

	"github.com/desim/desim/internal/read/clock"
)

type tick struct {
	at    float64
	label string
}

// An Axis maps values to a side of a panel.
type Axis struct {
	From, To float64 // the values at its left or bottom end, and at the other
	Log      bool
	named    bool                  // its ticks are names, which get no grid lines
	ticks    func(most int) []tick // nil for none
}

// share is how far along the axis a value is. One beyond an end is put at that end.
func (a Axis) share(x float64) vg.Length {
	share := (x - a.From) / (a.To - a.From)
	if a.Log {
		share = math.Log(max(x, a.From)/a.From) / math.Log(a.To/a.From)
	}
	if math.IsNaN(share) {
		return 0
	}
	return vg.Length(min(max(share, 0), 1))
}

// NumberAxis is linear, with ticks at round numbers.
func NumberAxis(e Extent) Axis { return steppedAxis(e, roundStep, Number) }

// ClockAxis has minutes after midnight, and writes them as times of day.
func ClockAxis(e Extent) Axis {
	return steppedAxis(e, ClockStep, func(minutes, _ float64) string { return clock.Format(minutes) })
}

func steppedAxis(e Extent, round func(least float64) float64, write func(x, step float64) string) Axis {
	return Axis{From: e.Low, To: e.High, ticks: func(most int) []tick {
		var ticks []tick
		step := round((e.High - e.Low) / float64(most))
		first := math.Ceil(e.Low / step)
		for i := range most + 1 {
			if x := (first + float64(i)) * step; x <= e.High {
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

// ClockStep is the first round span of the clock, in minutes, that is at least so long.
func ClockStep(least float64) float64 {
	const day = 24 * 60
	for _, minutes := range []float64{1, 2, 5, 10, 15, 30, 60, 120, 180, 240, 360, 720, day} {
		if minutes >= least {
			return minutes
		}
	}
	return day * roundStep(least/day)
}

// SweepAxis suits sorted values. It is logarithmic if they would otherwise huddle at one end.
func SweepAxis(values []float64) Axis {
	low, median, high := values[0], values[(len(values)-1)/2], values[len(values)-1]
	if len(values) < 3 || low <= 0 || high < 100*low || median > high/9 || !Finite(high/low) {
		return NumberAxis(Extent{low, high, true}.Padded(0.03, 0.03))
	}
	margin := math.Pow(high/low, 0.03)
	first, last := int(math.Ceil(math.Log10(low/margin))), int(math.Floor(math.Log10(high)+1e-9))
	return Axis{From: low / margin, To: high * margin, Log: true, ticks: func(most int) []tick {
		var ticks []tick
		for power := first; power <= last; power += (last-first)/most + 1 {
			x := math.Pow10(power)
			ticks = append(ticks, tick{x, Number(x, x)})
		}
		return ticks
	}}
}

// NameAxis has names[i] at i, from the left.
func NameAxis(names []string) Axis {
	return Axis{From: -0.5, To: float64(len(names)) - 0.5, named: true, ticks: func(most int) []tick {
		var ticks []tick
		for i := 0; i < len(names); i += (len(names)-1)/most + 1 {
			ticks = append(ticks, tick{float64(i), names[i]})
		}
		return ticks
	}}
}

// ListAxis has names[i] at i, from the top.
func ListAxis(names []string) Axis {
	a := NameAxis(names)
	a.From, a.To = a.To, a.From
	return a
}

// across is the ticks that fit side by side along a length.
func (a Axis) across(length vg.Length) []tick {
	if a.ticks == nil {
		return nil
	}
	most := min(max(int(length/24), 4), 12)
	if a.named {
		most = int(length / 12)
	}
	for ; most > 2; most-- {
		ticks := a.ticks(most)
		if len(ticks) < 2 || TickPen.widest(labels(ticks))+6 <= length*(a.share(ticks[1].at)-a.share(ticks[0].at)) {
			return ticks
		}
	}
	return a.ticks(2)
}

// up is the ticks that fit one above another along a length.
func (a Axis) up(length vg.Length) []tick {
	switch {
	case a.ticks == nil:
		return nil
	case a.named:
		return a.ticks(max(int(length/TickPen.Size), 1))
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
