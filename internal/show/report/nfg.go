package report

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/desim/desim/internal/show/view"
	"github.com/desim/desim/results"
)

// NFG is a game between operators in Gambit's payoff format. The table has each
// player's cost under each profile, the first player's time varying fastest.
func NFG(point *results.Point, policy *results.Policy, costs [][]float64) []byte {
	title := fmt.Sprintf("%s %s; the strategies are minutes %v", policy.Name, view.Label(point.Case, point.Settings), policy.Game.Times)
	var players, strategies []string
	for _, role := range policy.Game.Roles {
		players, strategies = append(players, nfgLabel(role.Name)), append(strategies, strconv.Itoa(len(policy.Game.Times)))
	}
	out := fmt.Appendf(nil, "NFG 1 R %s\n{ %s } { %s }\n\n", nfgLabel(title), strings.Join(players, " "), strings.Join(strategies, " "))
	for _, profile := range costs {
		payoffs := make([]string, len(profile))
		for player, cost := range profile {
			payoffs[player] = fixed(-cost, 6)
		}
		out = append(append(out, strings.Join(payoffs, " ")...), '\n')
	}
	return out
}

// nfgLabel keeps to plain ASCII with no escapes, which every reader of the format takes.
func nfgLabel(text string) string {
	return `"` + strings.Map(func(r rune) rune {
		if r < ' ' || r > '~' || r == '"' || r == '\\' {
			return '_'
		}
		return r
	}, strings.Join(strings.Fields(text), " ")) + `"`
}
