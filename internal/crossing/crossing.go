// Package crossing finds where a noisy curve rises through 0.
//
// It assumes nothing of the curve's shape. Each end of an interval is a place
// where the curve was measured, and found on its side of 0 beyond doubt.
// Interpolation only chooses where to measure next.
package crossing

import (
	"cmp"
	"math"
	"slices"
)

// A Gap is the curve, measured at X.
type Gap struct {
	X, Mean float64
	Margin  float64 // how far from 0 chance could take Mean, at 95%
}

// caution widens the margin of an interval's ends. Several places lie near the
// crossing, and each has its own chance to show the wrong sign.
const caution = 1.2

// side is -1 or 1 if the gap is surely below or above 0, and otherwise 0.
func (g Gap) side() float64 {
	if math.Abs(g.Mean) > caution*g.Margin {
		return math.Copysign(1, g.Mean)
	}
	return 0
}

// A Bracket is gaps in order of X. The first is below 0, and the last above.
type Bracket []Gap

// Around brackets the rise from gaps[below] to gaps[above], which are past their
// margins. An end that is only just so gives way to a surer one further out.
func Around(gaps []Gap, below, above int) Bracket {
	outward := func(end, step int) int {
		for k := end; k >= 0 && k < len(gaps) && gaps[end].side() == 0; k += step {
			switch outer := float64(step) * gaps[k].Mean; {
			case outer > gaps[k].Margin:
				end = k
			case outer < -gaps[k].Margin: // another crossing
				return end
			}
		}
		return end
	}
	return slices.Clone(gaps[outward(below, -1) : outward(above, 1)+1])
}

// Ends are those of the interval.
func (b Bracket) Ends() (low, high float64) { return b[0].X, b[len(b)-1].X }

// Place is the best guess at the crossing, on a straight line between two gaps.
func (b Bracket) Place() float64 {
	var rises []int // noise may make several; the middle one stands for them
	for k := range len(b) - 1 {
		if b[k].Mean < 0 && b[k+1].Mean >= 0 {
			rises = append(rises, k)
		}
	}
	k := rises[len(rises)/2]
	return b[k].X + (b[k+1].X-b[k].X)*b[k].Mean/(b[k].Mean-b[k+1].Mean)
}

// with adds a gap, which becomes an end if its side is sure.
func (b Bracket) with(g Gap) Bracket {
	b, k := insert(b, g)
	switch g.side() {
	case -1:
		return b[k:]
	case 1:
		return b[:k+1]
	}
	return b
}

func insert(gaps []Gap, g Gap) ([]Gap, int) {
	k := position(gaps, g.X)
	return slices.Insert(slices.Clone(gaps), k, g), k
}

// position is how many gaps lie before x.
func position(gaps []Gap, x float64) int {
	k, _ := slices.BinarySearchFunc(gaps, x, func(g Gap, x float64) int { return cmp.Compare(g.X, x) })
	return k
}
