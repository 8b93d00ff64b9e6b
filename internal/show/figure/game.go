package figure

import (
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/desim/desim/internal/show/chart"
	"github.com/desim/desim/internal/show/view"
	"github.com/desim/desim/results"
)

// gameOf is the named policy's game at a point, or nil.
func gameOf(p *results.Point, name string) *results.Game {
	if policy := p.Policy(name); policy != nil {
		return policy.Game
	}
	return nil
}

func timeless(g *results.Game) bool { return g != nil && !g.TimingMatters }

func unconverged(g *results.Game) bool { return view.Searched(g) && !g.Converged }

func several(g *results.Game) bool { return g != nil && len(g.Equilibria) > 1 }

// games counts the points at which a policy's game passes a test.
func (s *source) games(policy string, test func(*results.Game) bool) int {
	n := 0
	for i := range s.study.Points {
		if test(gameOf(&s.study.Points[i], policy)) {
			n++
		}
	}
	return n
}

// allGames counts the games of all policies that pass a test.
func (s *source) allGames(test func(*results.Game) bool) int {
	n := 0
	for _, name := range s.policies {
		n += s.games(name, test)
	}
	return n
}

// searchCaption says what the mixes are, and how far they hold.
func (s *source) searchCaption() string {
	caption := s.convergenceCaption()
	if n := s.allGames(several); n > 0 {
		caption += " In " + view.Count(n, "game") + " there are several equilibria, of which the dearest is shown."
	}
	if n := s.allGames(view.OffGridPays); n > 0 {
		caption += " In " + view.Count(n, "game") + " a time that is not on offer would pay, so what is shown holds only for those on offer."
	}
	return caption
}

// convergenceCaption speaks of an equilibrium only if every search found one.
func (s *source) convergenceCaption() string {
	all, failed := s.allGames(view.Searched), s.allGames(unconverged)
	switch {
	case all == 0:
		return ""
	case failed == 0 && s.allGames(func(g *results.Game) bool { return view.Searched(g) && !g.Complete }) == 0:
		return "Each search found every equilibrium of its sampled payoff table."
	case failed == 0:
		return "Each search found an equilibrium, to within the tolerance; there may be others."
	case all == 1:
		return "The search did not converge, so its mixes are only the best that were found."
	}
	return "Of " + view.Thousands(all) + " searches, " + view.Thousands(failed) + " did not converge, and the mixes there are only the best that were found."
}

// paymentCaption is for a figure of costs that leaves payments out.
func (s *source) paymentCaption() string {
	if charging := view.Charging(s.study); len(charging) > 0 {
		return "Payments under " + chart.Legible(view.Listed(charging, "and")) + " are transfers, and are left out."
	}
	return ""
}

// timelessCaption names the policies under which timing cannot matter.
func (s *source) timelessCaption() string {
	var names []string
	for _, name := range s.policies {
		switch {
		case s.games(name, timeless) == 0:
		case s.games(name, timeless) < len(s.study.Points):
			names = append(names, chart.Legible(name)+" (at some points)")
		default:
			names = append(names, chart.Legible(name))
		}
	}
	if len(names) == 0 {
		return ""
	}
	return "Timing cannot matter under " + view.Listed(names, "or") + " as set here."
}

const notConverged = "search did not converge"

var crossKey = chart.Key{Label: notConverged, Sample: func(c draw.Canvas, at vg.Point) { chart.Cross(c, at.Add(chart.XY(chart.SampleWidth/4, 0))) }}

// crossKeys explains the crosses, if the series have any.
func crossKeys(all []chart.Series) chart.Legend {
	for _, s := range all {
		if slices.ContainsFunc(s.Samples, func(p chart.Sample) bool { return p.Crossed }) {
			return chart.Legend{crossKey}
		}
	}
	return nil
}

// roleNames lists the games' roles, in the order they first appear.
func roleNames(games []*results.Game) []string {
	var names []string
	seen := map[string]bool{}
	for _, g := range games {
		for _, role := range g.Roles {
			if !seen[role.Name] {
				names, seen[role.Name] = append(names, role.Name), true
			}
		}
	}
	return names
}

// someRoles picks at most so many of the games' roles, and says what it left out.
func someRoles(games []*results.Game, most int) (names []string, note string) {
	all := roleNames(games)
	for _, i := range spread(len(all), most) {
		names = append(names, all[i])
	}
	return names, leftOut(len(names), len(all), "roles", evenly)
}
