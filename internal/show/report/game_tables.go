package report

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/desim/desim/internal/show/view"
	"github.com/desim/desim/results"
)

func (p play) cells(more ...string) []string {
	return slices.Concat([]string{p.policy.Name}, placeCells(p.point.Case, p.point.Settings), more)
}

// newTable starts a table whose rows are each a game, and then some more labels.
func (p play) newTable(caption string, labels ...string) *table {
	t := placeTable(p.study, p.point.Case, p.point.Settings)
	t.Groups, t.Header = slices.Insert(t.Groups, 0, ""), slices.Insert(t.Header, 0, "policy")
	t.columns("", labels...)
	t.Caption, t.Labels = caption, len(t.Header)
	return t
}

func gameTables(study *results.Study) []*table {
	found := those(plays(study), play.searched)
	if len(found) == 0 {
		return nil
	}
	return slices.Concat([]*table{raceTable(found), searchTable(found)}, mixTables(found), []*table{equilibriumTable(those(found, play.several))})
}

func yesOrNo(yes bool) string {
	if yes {
		return "yes"
	}
	return "NO"
}

// atTheDearest ends the caption of a table that shows one equilibrium of each game.
func atTheDearest(found []play) string {
	if slices.ContainsFunc(found, play.several) {
		return " Of several equilibria, this is the dearest."
	}
	return ""
}

func raceTable(found []play) *table {
	caption, raced := "Costs are in "+unitOf(found).Spelled()+" a flight.", slices.ContainsFunc(found, play.timed)
	if raced && slices.ContainsFunc(found, play.overstatesAnyway) {
		caption += " The race costs what the mix does over all waiting until the deadline, with the same exaggerations."
	} else if raced {
		caption += " The race costs what the mix does over all waiting until the deadline."
	}
	t := found[0].newTable(caption + " Regret is the most that a player could still save by a strategy on offer." + atTheDearest(found))
	if t.column("cost", "at the mix"); raced {
		t.columns("cost", "all wait", "the race")
	}
	t.columns("regret", "mean", "at most")
	t.column("", "converged")
	for _, p := range found {
		row := p.cells(fixed(p.flightCost().Mean, 2))
		if p.timed() {
			row = append(row, fixed(p.AllLateCost.Mean, 2), plusMinus(&p.RaceCost, 2))
		} else if raced {
			row = append(row, absent, absent)
		}
		t.Rows = append(t.Rows, append(row, fixed(p.Regret.Mean, 3), fixed(p.Regret.Upper95, 3), yesOrNo(p.Converged)))
	}
	return t
}

// searchTable says how far each answer goes.
func searchTable(found []play) *table {
	t := found[0].newTable("The equilibria that each search found, and whether they are known to be all those of its sampled payoff table.")
	if slices.ContainsFunc(found, func(p play) bool { return p.Complete && p.blends() }) {
		t.Caption += " Blends of tied equilibria are not counted."
	}
	t.columns("equilibria", "found", "all")
	offGrid, news := slices.ContainsFunc(found, func(p play) bool { return p.OffGrid != nil }), slices.ContainsFunc(found, func(p play) bool { return p.NewsKnown != nil })
	if offGrid {
		t.Caption += " The best time off the grid is one that is not on offer, with the " + unitOf(found).Spelled() + " a flight that a player would gain by it."
		t.columns("best time off the grid", "role", "minute", "gain")
	}
	if news {
		t.Caption += " News known is the share of its variance that a flight knows when it commits."
		t.column("news", "known")
	}
	for _, p := range found {
		count := max(len(p.Equilibria), 1)
		listed := strconv.Itoa(count)
		if p.confirmed() < count {
			listed += fmt.Sprintf(" (%d converged)", p.confirmed())
		}
		row := p.cells(listed, "unknown")
		if p.Complete {
			row[len(row)-1] = "yes"
		}
		if o := p.OffGrid; o != nil {
			row = append(row, o.Role, short(o.Time), plusMinus(&o.Gain, 2))
		} else if offGrid {
			row = append(row, absent, absent, absent)
		}
		if p.NewsKnown != nil {
			row = append(row, percent(*p.NewsKnown))
		} else if news {
			row = append(row, absent)
		}
		t.Rows = append(t.Rows, row)
	}
	return t
}

// confirmed counts the equilibria whose regret on fresh draws is within the tolerance.
func (p play) confirmed() int {
	if len(p.Equilibria) == 0 && p.Converged {
		return 1
	}
	n := 0
	for _, e := range p.Equilibria {
		if e.Converged {
			n++
		}
	}
	return n
}

// mixTables give each time or exaggeration a column where they are few, and otherwise each strategy in use a row.
func mixTables(found []play) []*table {
	var all []*table
	rest := those(found, func(p play) bool { return p.timed() && p.lies() })
	for _, kind := range []struct {
		games         []play
		part          func(results.Strategy) float64
		caption, unit string
	}{
		{those(found, func(p play) bool { return !p.lies() }), view.Time, "When players submit, and what each time costs one", "minute"},
		{those(found, func(p play) bool { return !p.timed() }), view.Exaggeration, "How much players overstate, and what each multiple costs one", "exaggeration"},
	} {
		if t := levelTable(kind.games, kind.part, kind.caption, kind.unit); t != nil {
			all = append(all, t)
		} else {
			rest = append(rest, kind.games...)
		}
	}
	return append(all, strategyTable(rest))
}

// othersKeep ends the caption of a table of what strategies cost.
func othersKeep(found []play) string {
	text := " while the others keep to the mix."
	if slices.ContainsFunc(found, func(p play) bool { return view.Charges(*p.policy) }) {
		text += " These costs include any payment, and under a policy with payments come from other draws than the replications."
	}
	return text + atTheDearest(found)
}

// levelTable is for games in which one part of a strategy varies. It is nil if that takes too many values.
func levelTable(found []play, part func(results.Strategy) float64, caption, unit string) *table {
	const most = 7
	var values []float64
	for _, p := range found {
		for r := range p.Roles {
			for _, l := range view.Levels(p.Game, &p.Roles[r], part) {
				values = append(values, l.At)
			}
		}
	}
	if values = slices.Compact(slices.Sorted(slices.Values(values))); len(values) == 0 || len(values) > most {
		return nil
	}
	t := found[0].newTable(caption+othersKeep(found), "role")
	for _, group := range []string{"share at ", "cost a flight at "} {
		for _, value := range values {
			t.column(group+unit, short(value))
		}
	}
	for _, p := range found {
		for r, role := range p.Roles {
			cells := slices.Repeat([]string{absent}, 2*len(values))
			for _, l := range view.Levels(p.Game, &p.Roles[r], part) {
				at, _ := slices.BinarySearch(values, l.At)
				cells[at], cells[len(values)+at] = fixed(l.Share, 2), fixed(l.Cost.Mean, 1)
			}
			t.Rows = append(t.Rows, append(p.cells(role.Name), cells...))
		}
	}
	return t
}

func strategyTable(found []play) *table {
	if len(found) == 0 {
		return nil
	}
	t := found[0].newTable("The strategies in use, and what each costs a player"+othersKeep(found), "role")
	t.columns("", "minute", "exaggeration", "share", "cost a flight")
	for _, p := range found {
		for r, role := range p.Roles {
			for _, c := range inUse(view.Choices(p.Game, &p.Roles[r], role.Mix)) {
				t.Rows = append(t.Rows, p.cells(role.Name, short(c.Time), short(c.Exaggeration), fixed(c.Share, 2), fixed(c.Cost.Mean, 1)))
			}
		}
	}
	return t
}

// inUse drops the choices with next to no share, unless all are so.
func inUse(all []view.Choice) []view.Choice {
	if used := slices.DeleteFunc(slices.Clone(all), func(c view.Choice) bool { return c.Share < view.LeastShare }); len(used) > 0 {
		return used
	}
	return all
}

// equilibriumTable has a row for each role in each equilibrium.
func equilibriumTable(found []play) *table {
	if len(found) == 0 {
		return nil
	}
	t := found[0].newTable("The games with several equilibria, each from its dearest. Costs are "+unitOf(found).Spelled()+" a flight, without payments, on other draws than the replications.", "no.", "role", "strategy")
	t.columns("cost", "role", "all")
	t.column("regret", "at most")
	t.column("", "converged")
	for _, p := range found {
		for n, e := range p.Equilibria {
			whole := []string{plusMinus(&e.Cost, 2), fixed(e.Regret.Upper95, 3), yesOrNo(e.Converged)}
			for r, role := range e.Roles {
				t.Rows = append(t.Rows, append(p.cells(strconv.Itoa(n+1), role.Name, p.briefMix(&p.Roles[r], role.Mix), fixed(role.Cost.Mean, 2)), whole...))
				whole = make([]string, len(whole))
			}
		}
	}
	return t
}
