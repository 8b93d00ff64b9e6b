package figure

import (
	"slices"

	"github.com/desim/desim/internal/show/view"
	"github.com/desim/desim/results"
)

// A part is one of the two things that a strategy settles. Each has a figure of mixes, and one of costs.
type part struct {
	chosen func(*results.Game) bool
	of     func(results.Strategy) float64

	noun, plural, other string
	unit, key           string // for an axis, and a format for a legend
	mixTitle, scale     string
}

var (
	timing = &part{
		chosen: view.ChoosesTime, of: view.Time, noun: "submission time", plural: "times", other: "exaggeration", unit: "min", key: "at %s min",
		mixTitle: "When players submit", scale: "in minutes after the window opens, from early (dark) to late (light)",
	}
	overstating = &part{
		chosen: view.ChoosesExaggeration, of: view.Exaggeration, noun: "exaggeration", plural: "exaggerations", other: "time", unit: "multiple of true costs", key: "× %s",
		mixTitle: "How much players overstate", scale: "as a multiple of its true costs, from least (dark) to most (light)",
	}
)

func (p *part) levels(g *results.Game, role *results.Role) []view.Level {
	return view.Levels(g, role, p.of)
}

// policies are those under which players choose this part at some point.
func (p *part) policies(s *source) []string {
	return slices.DeleteFunc(slices.Clone(s.policies), func(name string) bool { return s.games(name, p.chosen) == 0 })
}

// roleOf is the named role in a game whose players choose this part, or nil.
func (p *part) roleOf(g *results.Game, name string) *results.Role {
	if p.chosen(g) {
		if i := slices.IndexFunc(g.Roles, func(r results.Role) bool { return r.Name == name }); i >= 0 {
			return &g.Roles[i]
		}
	}
	return nil
}

// values are all that this part takes in some games, in rising order.
func (p *part) values(games []*results.Game) []float64 {
	var values []float64
	for _, g := range games {
		for _, s := range view.Strategies(g) {
			values = append(values, p.of(s))
			for r := range g.Roles {
				if own := p.of(view.Played(&g.Roles[r], s)); own != p.of(s) {
					values = append(values, own)
				}
			}
		}
	}
	slices.Sort(values)
	return slices.Compact(values)
}

// absentCaption explains the policies that a figure of this part lacks.
func (p *part) absentCaption(s *source) string {
	if p == timing {
		return s.timelessCaption()
	}
	return ""
}
