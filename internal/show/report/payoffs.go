package report

import (
	"fmt"
	"slices"

	"github.com/desim/desim/internal/show/view"
	"github.com/desim/desim/results"
)

// A normalForm is a game's payoffs, less the strategies that are the same for a player as the one before.
type normalForm struct {
	strategies [][]results.Strategy // by player
	costs      [][]float64          // by profile, the first player's strategy varying fastest, then by player
}

func normalFormOf(g *results.Game) normalForm {
	all := view.Strategies(g)
	f := normalForm{strategies: make([][]results.Strategy, len(g.Roles))}
	repeats := func(player, i int) bool {
		return i > 0 && view.Played(&g.Roles[player], all[i]) == view.Played(&g.Roles[player], all[i-1])
	}
	for player := range g.Roles {
		for i, s := range all {
			if !repeats(player, i) {
				f.strategies[player] = append(f.strategies[player], view.Played(&g.Roles[player], s))
			}
		}
	}
	for profile, costs := range g.Payoffs {
		player := 0
		for rest := profile; player < len(g.Roles) && !repeats(player, rest%len(all)); rest /= len(all) {
			player++
		}
		if player == len(g.Roles) {
			f.costs = append(f.costs, costs)
		}
	}
	return f
}

// place gives a player's strategy in a profile, and how far apart the profiles are that differ only in that.
func (f normalForm) place(profile, player int) (choice, stride int) {
	stride = 1
	for _, own := range f.strategies[:player] {
		stride *= len(own)
	}
	return profile / stride % len(f.strategies[player]), stride
}

// cell is a player's cost in a profile, with a star if none of its other strategies would cost less.
func (f normalForm) cell(profile, player int) string {
	cost := f.costs[profile][player]
	choice, stride := f.place(profile, player)
	for other := range f.strategies[player] {
		if f.costs[profile+(other-choice)*stride][player] < cost-view.Negligible {
			return fixed(cost, 2)
		}
	}
	return "* " + fixed(cost, 2)
}

// payoffTables are for the page, which has room for them.
func payoffTables(study *results.Study) []*table {
	const most = 12
	found := those(plays(study), func(p play) bool { return p.searched() && len(p.Payoffs) > 0 })
	var tables []*table
	for k := range min(len(found), most) {
		tables = append(tables, found[k*(len(found)-1)/max(min(len(found), most)-1, 1)].payoffTable())
	}
	if len(found) > most {
		tables[0].Caption = fmt.Sprintf("Of %s, %d are shown, evenly spread; the .nfg files hold all. %s", view.Count(len(found), "payoff table"), most, tables[0].Caption)
	}
	return tables
}

func (p play) payoffTable() *table {
	f, payments := normalFormOf(p.Game), ""
	if view.Charges(*p.policy) {
		payments = ", with its payment"
	}
	t := &table{Caption: fmt.Sprintf("Payoffs under %s: each operator's cost in %s a flight%s. A star marks a best reply: "+
		"no other strategy of that operator's costs it less in this sample, so a close call may be chance. "+
		"Where every operator has a star, none gains by moving alone.", p.name(), p.unit().Spelled(), payments)}
	if view.Overstates(p.Game) {
		t.Caption += " A strategy marked ×2 would report twice the true costs."
	}
	if len(p.Roles) == 2 {
		p.layMatrix(t, f)
	} else {
		p.layProfiles(t, f)
	}
	return t
}

// layMatrix has a row for each of the first player's strategies, and two columns for each of the second's.
func (p play) layMatrix(t *table, f normalForm) {
	first, second := p.Roles[0].Name, p.Roles[1].Name
	t.column("", first+" plays")
	t.Labels = 1
	for _, s := range f.strategies[1] {
		t.columns(second+": "+p.brief(s), first, second)
	}
	for i, s := range f.strategies[0] {
		row := []string{p.brief(s)}
		for profile := i; profile < len(f.costs); profile += len(f.strategies[0]) {
			row = append(row, f.cell(profile, 0), f.cell(profile, 1))
		}
		t.Rows = append(t.Rows, row)
	}
}

// layProfiles has a row for each profile.
func (p play) layProfiles(t *table, f normalForm) {
	for _, group := range []string{"strategy", "cost"} {
		for _, role := range p.Roles {
			t.column(group, role.Name)
		}
	}
	t.Labels = len(p.Roles)
	for profile := range f.costs {
		var strategies, costs []string
		for player, own := range f.strategies {
			choice, _ := f.place(profile, player)
			strategies, costs = append(strategies, p.brief(own[choice])), append(costs, f.cell(profile, player))
		}
		t.Rows = append(t.Rows, slices.Concat(strategies, costs))
	}
}
