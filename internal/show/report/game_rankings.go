package report

import (
	"fmt"
	"slices"
	"strings"

	"github.com/desim/desim/internal/show/view"
	"github.com/desim/desim/results"
)

// onGameTerms joins comparisons into one paragraph that opens with the terms on which
// they hold, so that none is read without them. Without a game it changes nothing.
func onGameTerms(study *results.Study, comparisons []string) []string {
	all := plays(study)
	if len(all) == 0 || len(comparisons) == 0 {
		return comparisons
	}
	terms := []string{honesty(study, all)}
	if slices.ContainsFunc(all, play.several) {
		terms = append(terms, "taking the dearest of several equilibria")
	}
	if slices.ContainsFunc(all, play.offGridPays) {
		terms = append(terms, "with only the times on offer")
	}
	if failed := those(all, play.unconverged); len(failed) > 0 {
		terms = append(terms, "counting "+view.Count(len(failed), "game")+" that did NOT converge")
	}
	return []string{view.Listed(terms, "and") + ": " + strings.Join(comparisons, " ")}
}

// honesty says whether the players could lie.
func honesty(study *results.Study, all []play) string {
	switch lying := those(all, play.lies); {
	case len(lying) == len(all) && !slices.ContainsFunc(view.Ran(study), func(p results.Point) bool { return p.Policies[0].Game == nil }):
		return "With players that choose how much to overstate"
	case len(lying) > 0:
		return "With players that can choose to lie at only some points"
	case slices.ContainsFunc(all, play.overstatesAnyway):
		return "With exaggerations that are set, not chosen"
	case slices.ContainsFunc(all, play.hasBystanders): // whose exaggerations the results do not hold
		return "For honest players (none can choose to lie here)"
	}
	return "For honest operators (none can choose to lie here)"
}

func (p play) overstatesAnyway() bool {
	return view.Overstates(p.Game) || slices.ContainsFunc(p.Roles, func(r results.Role) bool { return r.Exaggeration != 0 && r.Exaggeration != 1 })
}

// hasBystanders reports whether some operator may have no part in the game.
func (p play) hasBystanders() bool {
	players := 0
	for _, role := range p.Roles {
		players += role.Players
	}
	if p.Players == "flights" {
		return players < p.point.Flights
	}
	return players < len(p.policy.Operators)
}

// rankingCaveats say which pairs of policies could rank otherwise at other equilibria.
func rankingCaveats(study *results.Study) []string {
	const most = 4
	if !slices.ContainsFunc(plays(study), play.several) {
		return nil
	}
	var pairs []string
	names := view.Policies(study)
	for i, a := range names {
		for _, b := range names[i+1:] {
			overlaps := 0
			for k := range study.Points {
				if rangesOverlap(study, &study.Points[k], a, b) {
					overlaps++
				}
			}
			if overlaps > 0 && len(study.Points) > 1 {
				pairs = append(pairs, a+" and "+b+" at "+share(overlaps, len(study.Points)))
			} else if overlaps > 0 {
				pairs = append(pairs, a+" and "+b)
			}
		}
	}
	if pairs == nil {
		return []string{"The other equilibria found would not change the order of the policies' costs."}
	}
	if len(pairs) > most {
		pairs = append(pairs[:most], view.Count(len(pairs)-most, "more pair"))
	}
	return []string{fmt.Sprintf("The order may differ at other equilibria, as the ranges of cost overlap for %s.", strings.Join(pairs, "; for "))}
}

// rangesOverlap reports whether the choice among several equilibria could decide which of two policies is the cheaper.
func rangesOverlap(study *results.Study, point *results.Point, a, b string) bool {
	first, second := point.Policy(a), point.Policy(b)
	if first == nil || second == nil || first.Game == nil || second.Game == nil {
		return false
	}
	p, q := play{first.Game, study, point, first}, play{second.Game, study, point, second}
	below := func(p, q play) bool {
		_, high := p.costRange()
		low, _ := q.costRange()
		return high.Mean+orZero(high.CI95) < low.Mean-orZero(low.CI95)
	}
	varies := func(p play) bool {
		low, high := p.costRange()
		return low.Mean != high.Mean
	}
	return (varies(p) || varies(q)) && !below(p, q) && !below(q, p)
}
