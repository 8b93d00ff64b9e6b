package main

import (
	"fmt"
	"math"
	"strings"
)

// A row is one result, and the measurements behind it.
type row struct {
	what, measured string
	value          float64 // NaN if this machine cannot tell
	format         func(float64) string
	target         target
}

// A target is a floor or a ceiling. The zero value is neither.
type target struct {
	floor, ceiling float64
	aim            float64 // a higher floor, hoped for but not required
}

func atLeast(floor float64) target { return target{floor: floor} }

func under(ceiling float64) target { return target{ceiling: ceiling} }

func (t target) aiming(aim float64) target {
	t.aim = aim
	return t
}

// speedup says how many times faster the first of two timings is.
func speedup(what string, ours, theirs float64) row {
	return row{what: what, measured: duration(ours) + " against " + duration(theirs), value: theirs / ours, format: times}
}

// increase says how many times a measurement grew.
func increase(what string, from, to float64, unit func(float64) string, t target) row {
	return row{what, unit(from) + " → " + unit(to), to / from, times, t}
}

// judge words a row's target, and whether it is met.
func (r row) judge() (goal, verdict string) {
	switch t := r.target; {
	case t.ceiling > 0:
		return "under " + r.format(t.ceiling), met(r.value < t.ceiling)
	case t.aim > 0:
		return "at least " + r.format(t.floor) + ", aim " + r.format(t.aim), met(r.value >= t.floor) + ", aim " + met(r.value >= t.aim)
	case t.floor > 0:
		return "at least " + r.format(t.floor), met(r.value >= t.floor)
	}
	return "", ""
}

func met(ok bool) string {
	if ok {
		return "met"
	}
	return "**missed**"
}

func table(rows []row) string {
	var b strings.Builder
	b.WriteString("| what | measured | result | target | verdict |\n|---|---|---|---|---|\n")
	for _, r := range rows {
		measured, result := r.measured, r.format(r.value)
		goal, verdict := r.judge()
		if math.IsNaN(r.value) {
			measured, result, verdict = "", "", "not measurable here"
		}
		fmt.Fprintf(&b, "| %s | %s | %s | %s | %s |\n", r.what, measured, result, goal, verdict)
	}
	return b.String()
}

func times(ratio float64) string {
	if ratio >= 100 {
		return fmt.Sprintf("%.0f×", ratio)
	}
	return fmt.Sprintf("%.3g×", ratio)
}

func mebibytes(bytes float64) string { return fmt.Sprintf("%.4g MiB", bytes/(1<<20)) }

func duration(seconds float64) string {
	switch {
	case seconds < 1e-3:
		return fmt.Sprintf("%.3g µs", seconds*1e6)
	case seconds < 1:
		return fmt.Sprintf("%.3g ms", seconds*1e3)
	}
	return fmt.Sprintf("%.3g s", seconds)
}
