// Every extreme equilibrium of a two-player game, by branching on each strategy: either it is unused, or it
// is used and is a best reply. The tree is that of Audet, Hansen, Jaumard and Savard, "Enumeration of all
// extreme equilibria of bimatrix games" (SIAM Journal on Scientific Computing 23, 2001). Here each node
// first drops the strategies that can no longer be best replies, which settles most of a table that has
// structure. A leaf is a pair of faces on which every pair of points is an equilibrium, and ties only make
// those faces larger than a point.

package nash

import "slices"

// maxListed bounds the list, since ties can make exponentially many corners.
const maxListed = 10_000

type enumeration struct {
	table  Table
	labels int
	work   *budget
	seen   map[[2]string]bool
	found  []Profile
	sound  bool // whether every leaf passed a check against the table itself
}

func enumerate(t Table, work *budget) (found []Profile, complete bool) {
	e := enumeration{table: t, labels: t.Strategies[0] + t.Strategies[1], work: work, seen: map[[2]string]bool{}, sound: true}
	e.search(polytopes(t, work), nil)
	return e.found, e.sound && !work.spent() && len(e.found) > 0
}

func (e *enumeration) owner(label int) int {
	if label < e.table.Strategies[0] {
		return 0
	}
	return 1
}

// search lists the equilibria on a pair of faces that give weight to every label in used. It consumes the faces.
func (e *enumeration) search(faces [2]*face, used []int) {
	if e.work.spent() || !e.narrow(faces) {
		return
	}
	for _, label := range used {
		for own := faces[e.owner(label)]; own.value(label) == 0; {
			if !own.improve(label, -1) {
				return // the branch without this strategy has whatever is here
			}
		}
	}
	label := e.branch(faces)
	if label < 0 {
		e.leaf(faces)
		return
	}
	owner := e.owner(label)
	if with := [2]*face{faces[0].clone(), faces[1].clone()}; with[1-owner].hold(label) {
		e.search(with, append(used, label))
	}
	if faces[owner].hold(label) {
		e.search(faces, used)
	}
}

// open lists the labels that neither face yet holds at 0.
func (e *enumeration) open(faces [2]*face) []int {
	var open []int
	first, second := faces[0].varying(e.labels), faces[1].varying(e.labels)
	for label := range e.labels {
		if first[label] && second[label] {
			open = append(open, label)
		}
	}
	e.work.left -= 20 * e.labels
	return open
}

// narrow holds at 0 in one face each label that cannot be 0 in the other, and reports whether both survive.
func (e *enumeration) narrow(faces [2]*face) bool {
	for again := true; again; {
		again = false
		for side, f := range faces {
			for doubted := e.open(faces); len(doubted) > 0; {
				label := doubted[0]
				if f.value(label) > 0 && !f.improve(label, 1) {
					if e.work.spent() || !faces[1-side].hold(label) {
						return false
					}
					doubted, again = doubted[1:], true
				}
				// Every vertex on the way clears all the labels that are 0 at it.
				doubted = slices.DeleteFunc(doubted, func(label int) bool { return f.value(label) == 0 })
				e.work.left -= len(doubted) * len(f.basic) / 2
			}
		}
	}
	return true
}

// branch picks the open label that is furthest from 0 at both vertices, or -1 if none is open.
func (e *enumeration) branch(faces [2]*face) int {
	best, most := -1, -1.0
	for _, label := range e.open(faces) {
		if product := faces[0].value(label) * faces[1].value(label); product > most {
			best, most = label, product
		}
	}
	return best
}

func (e *enumeration) leaf(faces [2]*face) {
	xKeys, xs := faces[0].vertices(e.labels)
	yKeys, ys := faces[1].vertices(e.labels)
	for i, x := range xs {
		for j, y := range ys {
			key := [2]string{xKeys[i], yKeys[j]}
			e.work.left -= e.labels
			if e.seen[key] {
				continue
			}
			if len(e.found) == maxListed {
				e.work.left = -1
				return
			}
			e.seen[key] = true
			if p, ok := e.table.mixes(x, y); ok && e.table.Regret(p) <= maxRegret {
				e.found = append(e.found, p)
			} else if ok {
				e.sound = false
			}
		}
	}
}

// mixes turns a point of each polytope into a profile. An origin makes none.
func (t Table) mixes(x, y []float64) (Profile, bool) {
	p := Profile{slices.Clone(x[:t.Strategies[0]]), slices.Clone(y[t.Strategies[0]:])}
	return p, normalise(p[0]) && normalise(p[1])
}
