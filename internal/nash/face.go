// The best-response polytopes of a two-player game, walked by simplex pivots. See von Stengel, "Equilibrium
// computation for two-player games in strategic and extensive form", in Algorithmic Game Theory (2007).
// Bland's least-index rule (Mathematics of Operations Research 2, 1977) keeps ties from causing cycles.
//
// A player's polytope holds weights w ≥ 0 on its strategies, against which no strategy of the rival earns
// more than 1. Every strategy of either player is a label, and names one variable in each polytope: the
// weight in its owner's, and in the other the slack, which is 0 when the strategy is a best reply. Two
// points other than the origins are an equilibrium if every label is 0 in at least one of them.

package nash

import (
	"math"
	"slices"
)

// A face is the part of a polytope where some labels are held at 0, as a simplex dictionary at one vertex.
type face struct {
	basic, free []int       // the labels of the rows and columns; any other is held at 0
	rows        [][]float64 // label basic[r] equals rows[r][0] less the sum of rows[r][c+1] × label free[c]
	work        *budget
}

// polytopes returns both players' polytopes, at their origins. The costs must lie in [0, 1].
func polytopes(t Table, work *budget) [2]*face {
	var faces [2]*face
	first := [2]int{0, t.Strategies[0]}
	for player := range faces {
		f, rival := &face{work: work}, 1-player
		for s := range t.Strategies[player] {
			f.free = append(f.free, first[player]+s)
		}
		for reply := range t.Strategies[rival] {
			row := []float64{1}
			for s := range t.Strategies[player] {
				row = append(row, 2-t.Costs[s*t.stride(player)+reply*t.stride(rival)][rival])
			}
			f.basic, f.rows = append(f.basic, first[rival]+reply), append(f.rows, row)
		}
		faces[player] = f
	}
	return faces
}

func (f *face) clone() *face {
	width := len(f.free) + 1
	g := &face{slices.Clone(f.basic), slices.Clone(f.free), make([][]float64, len(f.rows)), f.work}
	cells := make([]float64, len(f.rows)*width)
	for r, row := range f.rows {
		g.rows[r] = cells[r*width : (r+1)*width]
		copy(g.rows[r], row)
	}
	f.work.left -= len(cells) + 200
	return g
}

// pivot swaps the labels of row r and column c.
func (f *face) pivot(r, c int) {
	lead := f.rows[r]
	scale := 1 / lead[c+1]
	lead[c+1] = 1
	for k := range lead {
		lead[k] *= scale
	}
	for i, row := range f.rows {
		factor := row[c+1]
		if i == r || factor == 0 {
			continue
		}
		row[c+1] = 0
		row = row[:len(lead)]
		for k, x := range lead {
			// What cancels to within rounding is a tie, and must not become a later pivot.
			left := row[k] - factor*x
			if math.Abs(left) < tie/100 {
				left = 0
			}
			row[k] = left
		}
		if row[0] <= tie {
			row[0] = 0
		}
	}
	f.basic[r], f.free[c] = f.free[c], f.basic[r]
	f.work.left -= len(f.rows)*len(lead) + 50
}

// leaving is the row that first falls to 0 as column c rises, or -1 if rounding has left none.
func (f *face) leaving(c int) int {
	best, least := -1, math.Inf(1)
	for r, row := range f.rows {
		if row[c+1] <= tie {
			continue
		}
		if ratio := row[0] / row[c+1]; ratio < least || ratio == least && f.basic[r] < f.basic[best] {
			best, least = r, ratio
		}
	}
	return best
}

// improve makes one pivot that lowers a label (sign 1) or raises it (sign -1). It reports whether there was one.
func (f *face) improve(label int, sign float64) bool {
	c := -1
	if r := slices.Index(f.basic, label); r >= 0 {
		steepest := tie
		first := -1
		for k, slope := range f.rows[r][1:] {
			if sign*slope > steepest {
				c, steepest = k, sign*slope
			}
			if sign*slope > tie && (first < 0 || f.free[k] < f.free[first]) {
				first = k
			}
		}
		if c >= 0 {
			if out := f.leaving(c); out < 0 || f.rows[out][0] == 0 {
				c = first // a step of no length needs Bland's rule
			}
		}
	} else if sign < 0 {
		c = slices.Index(f.free, label)
	}
	if c < 0 || f.work.left < 0 {
		return false
	}
	r := f.leaving(c)
	if r < 0 {
		f.work.left = -1 // the polytope is bounded, so the arithmetic has failed: claim nothing
		return false
	}
	f.pivot(r, c)
	return true
}

func (f *face) value(label int) float64 {
	if r := slices.Index(f.basic, label); r >= 0 {
		return f.rows[r][0]
	}
	return 0
}

// point is the value of every label at the vertex.
func (f *face) point(labels int) []float64 {
	values := make([]float64, labels)
	for r, label := range f.basic {
		values[label] = f.rows[r][0]
	}
	return values
}

// hold shrinks the face to where a label is 0, and reports whether any of it is left.
func (f *face) hold(label int) bool {
	for f.value(label) > 0 {
		if !f.improve(label, 1) {
			return false
		}
	}
	if r := slices.Index(f.basic, label); r >= 0 {
		c, largest := -1, tie
		for k, slope := range f.rows[r][1:] {
			if math.Abs(slope) > largest {
				c, largest = k, math.Abs(slope)
			}
		}
		if c < 0 {
			f.basic, f.rows = slices.Delete(f.basic, r, r+1), slices.Delete(f.rows, r, r+1)
			return true
		}
		f.pivot(r, c)
	}
	if c := slices.Index(f.free, label); c >= 0 {
		f.free = slices.Delete(f.free, c, c+1)
		for r, row := range f.rows {
			f.rows[r] = slices.Delete(row, c+1, c+2)
		}
	}
	return true
}

// varying marks the labels that the dictionary does not show to be 0 on the whole face.
func (f *face) varying(labels int) []bool {
	marks := make([]bool, labels)
	for _, label := range f.free {
		marks[label] = true
	}
	for r, label := range f.basic {
		marks[label] = slices.ContainsFunc(f.rows[r], func(x float64) bool { return math.Abs(x) > tie })
	}
	return marks
}

// vertices returns the face's vertices, each under the set of its labels above 0. Bland's rule reaches
// any vertex from any basis, so one leaving row for each column is enough.
func (f *face) vertices(labels int) (keys []string, points [][]float64) {
	bases, seen := map[string]bool{}, map[string]bool{}
	for stack := []*face{f}; len(stack) > 0 && !f.work.spent(); {
		g := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		basis, above := make([]byte, labels), make([]byte, labels)
		for r, label := range g.basic {
			basis[label] = 1
			if g.rows[r][0] > 0 {
				above[label] = 1
			}
		}
		bases[string(basis)] = true
		if key := string(above); !seen[key] {
			seen[key] = true
			keys, points = append(keys, key), append(points, g.point(labels))
		}
		for c, label := range g.free {
			r := g.leaving(c)
			if r < 0 {
				f.work.left = -1
				break
			}
			basis[label], basis[g.basic[r]] = 1, 0
			if !bases[string(basis)] {
				bases[string(basis)] = true
				h := g.clone()
				h.pivot(r, c)
				stack = append(stack, h)
				f.work.left -= 20 * len(h.rows) * len(h.free) // bounds the stack's memory
			}
			basis[label], basis[g.basic[r]] = 0, 1
		}
	}
	return keys, points
}
