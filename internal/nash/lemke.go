// Some equilibria of a two-player game too large to enumerate: Lemke and Howson, "Equilibrium points of
// bimatrix games" (Journal of the SIAM 12, 1964). From the origins one label is let rise, and the
// polytopes take turns to raise whichever label the other has just brought to 0, until the first is 0 again.

package nash

import "slices"

// lemkeHowson follows the path of every label. Ties can make a path cycle, so each has a share of the work.
func lemkeHowson(t Table, work *budget) []Profile {
	var found []Profile
	labels := t.Strategies[0] + t.Strategies[1]
	for missing := range labels {
		share := &budget{work.ctx, work.left / labels}
		faces := polytopes(t, share)
		side := 0
		if missing >= t.Strategies[0] {
			side = 1
		}
		for rising := missing; !share.spent(); side = 1 - side {
			f := faces[side]
			c := slices.Index(f.free, rising)
			r := f.leaving(c)
			if r < 0 {
				break
			}
			f.pivot(r, c)
			if rising = f.free[c]; rising == missing {
				if p, ok := t.mixes(faces[0].point(labels), faces[1].point(labels)); ok && t.Regret(p) <= maxRegret {
					found = append(found, p)
				}
				break
			}
		}
	}
	return found
}
