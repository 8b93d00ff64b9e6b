package runner

import (
	"cmp"
	"slices"
)

func (c *comparison) failed(point int) bool { return c.points[point].Failure != nil }

// unbroken cuts a line at its failed points, in the order of the swept numbers,
// since the curves may do anything there.
func (c *comparison) unbroken(l line) []line {
	if !slices.ContainsFunc(l.points, c.failed) {
		return []line{l}
	}
	place := func(point int) float64 {
		x, _ := c.points[point].Settings[l.sweep].Number()
		return x
	}
	rest := slices.SortedStableFunc(slices.Values(l.points), func(a, b int) int { return cmp.Compare(place(a), place(b)) })
	var parts []line
	for len(rest) > 0 {
		end := slices.IndexFunc(rest, c.failed)
		if end < 0 {
			end = len(rest)
		}
		if end > 1 {
			l.points = rest[:end:end]
			parts = append(parts, l)
		}
		rest = rest[min(end+1, len(rest)):]
	}
	return parts
}

// weighsFailure reports whether a prior needs the cost at a failed point.
func (c *comparison) weighsFailure(l line, weights []float64) bool {
	for k, point := range l.points {
		if weights[k] > 0 && c.failed(point) {
			return true
		}
	}
	return false
}
