package report

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/desim/desim/internal/show/view"
	"github.com/desim/desim/results"
)

// NFG is a game between operators in Gambit's payoff format, or nil if there is no payoff table.
func NFG(point *results.Point, policy *results.Policy) []byte {
	g := policy.Game
	if !view.Searched(g) || len(g.Payoffs) == 0 {
		return nil
	}
	f, title := normalFormOf(g), strings.TrimSpace(policy.Name+" "+view.Label(point.Case, point.Settings))
	var strategies []string
	for _, own := range f.strategies {
		strategies = append(strategies, strconv.Itoa(len(own)))
	}
	if view.Overstates(g) {
		title += "; a strategy is a minute and an exaggeration"
		for player, own := range f.strategies {
			strategies[player] = nfgStrategies(own)
		}
	} else {
		title += fmt.Sprintf("; the strategies are minutes %v", g.Times)
	}
	out := fmt.Appendf(nil, "NFG 1 R %s\n{ %s } { %s }\n\n", nfgLabel(title), strings.Join(nfgPlayers(g.Roles), " "), strings.Join(strategies, " "))
	for _, profile := range f.costs {
		payoffs := make([]string, len(profile))
		for player, cost := range profile {
			payoffs[player] = fixed(-cost, 6)
		}
		out = append(append(out, strings.Join(payoffs, " ")...), '\n')
	}
	return out
}

func nfgStrategies(all []results.Strategy) string {
	text := "{"
	for _, s := range all {
		text += fmt.Sprintf(` "%v x%v"`, s.Time, s.Exaggeration)
	}
	return text + " }"
}

// nfgPlayers numbers any label that an earlier player has.
func nfgPlayers(roles []results.Role) []string {
	var labels []string
	for _, role := range roles {
		label := nfgLabel(role.Name)
		for n := 2; slices.Contains(labels, label); n++ {
			label = nfgLabel(role.Name + " " + strconv.Itoa(n))
		}
		labels = append(labels, label)
	}
	return labels
}

// nfgLabel keeps to plain ASCII with no escapes, which every reader of the format takes. It writes é as <U+00E9>.
func nfgLabel(text string) string {
	var label []byte
	for _, r := range strings.Join(strings.Fields(text), " ") {
		switch {
		case r > '~':
			label = fmt.Appendf(label, "<%U>", r)
		case r < ' ' || r == '"' || r == '\\':
			label = append(label, '_')
		default:
			label = append(label, byte(r))
		}
	}
	return `"` + string(label) + `"`
}
