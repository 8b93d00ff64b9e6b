package report

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/desim/desim/internal/show/view"
	"github.com/desim/desim/results"
)

// brief writes a strategy as "minute 30", "×1.5" or "minute 30 ×1.5", by what the game leaves to choose.
func (p play) brief(s results.Strategy) string {
	switch {
	case !p.timed():
		return "×" + short(s.Exaggeration)
	case view.Overstates(p.Game):
		return "minute " + short(s.Time) + " ×" + short(s.Exaggeration)
	}
	return "minute " + short(s.Time)
}

func (p play) briefMix(role *results.Role, mix []float64) string {
	return strings.Join(withShares(view.Choices(p.Game, role, mix), p.brief), ", ")
}

// withShares words the choices in use, each with its share unless it is certain. It sums up the rarest of many.
func withShares(all []view.Choice, word func(results.Strategy) string) []string {
	const most = 5
	used := inUse(all)
	if used[0].Share >= 1-view.LeastShare {
		return []string{word(used[0].Strategy)}
	}
	var rare []view.Choice
	if len(used) > most {
		slices.SortStableFunc(used, func(a, b view.Choice) int { return cmp.Compare(b.Share, a.Share) })
		used, rare = used[:most-1], used[most-1:]
	}
	var words []string
	rest := 1.0
	for _, c := range used {
		words, rest = append(words, word(c.Strategy)+" ("+percent(c.Share)+")"), rest-c.Share
	}
	if rare != nil {
		words = append(words, "otherwise ("+percent(rest)+")")
	}
	return words
}

// conduct words what one player of a role does, such as "submits at minute 30 (65%) or at minute 60 (35%)".
func (p play) conduct(role *results.Role, mix []float64) string {
	verb := "submits "
	if !p.timed() {
		verb = "reports "
	}
	return verb + view.Listed(withShares(view.Choices(p.Game, role, mix), func(s results.Strategy) string {
		report := "its true costs"
		if s.Exaggeration != 1 {
			report = short(s.Exaggeration) + " times its costs"
		}
		switch {
		case !p.timed():
			return report
		case p.lies() || s.Exaggeration != 1:
			return report + " at minute " + short(s.Time)
		}
		return "at minute " + short(s.Time)
	}), "or")
}

// profile words what each role does. Roles share a clause only if they do the same.
func (p play) profile(mixOf func(role int) []float64) string {
	const mostClauses = 6
	var conducts []string
	names := map[string][]string{}
	for r, role := range p.Roles {
		conduct := p.conduct(&p.Roles[r], mixOf(r))
		if names[conduct] == nil {
			conducts = append(conducts, conduct)
		}
		names[conduct] = append(names[conduct], role.Name)
	}
	var clauses []string
	told := 0
	for _, conduct := range conducts[:min(len(conducts), mostClauses)] {
		clauses, told = append(clauses, p.subject(names[conduct])+" "+conduct), told+len(names[conduct])
	}
	if told < len(p.Roles) {
		clauses = append(clauses, fmt.Sprintf("the tables give %s more", view.Count(len(p.Roles)-told, "role")))
	}
	return strings.Join(clauses, "; ")
}

// subject names any one player of some roles.
func (p play) subject(roles []string) string {
	const most = 4
	who := view.Listed(roles, "and")
	if len(roles) > most {
		who = strings.Join(roles[:most-1], ", ") + " and " + view.Count(len(roles)-most+1, "other role")
	}
	players := 0
	for _, role := range p.Roles {
		players += role.Players
	}
	switch flights := p.Players == "flights"; {
	case flights && len(roles) == len(p.Roles) && players == p.point.Flights:
		return "each flight"
	case flights && players == p.point.Flights:
		return "each flight of " + who
	case flights:
		return "each playing flight of " + who
	case len(roles) > 1:
		return "each of " + who
	}
	return who
}
