package report

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"gonum.org/v1/gonum/floats"

	"github.com/desim/desim/internal/show/view"
	"github.com/desim/desim/results"
)

// A play is the game of one point under one policy.
type play struct {
	*results.Game
	point  *results.Point
	policy *results.Policy
}

// plays lists the games in which timing matters, by policy.
func plays(study *results.Study) (found []play, indifferent []string) {
	for _, name := range view.Policies(study) {
		for i := range study.Points {
			switch policy := study.Points[i].Policy(name); {
			case policy == nil || policy.Game == nil:
			case policy.Game.TimingMatters:
				found = append(found, play{policy.Game, &study.Points[i], policy})
			case !slices.Contains(indifferent, name):
				indifferent = append(indifferent, name)
			}
		}
	}
	return found, indifferent
}

func (p play) cells() []string {
	return append([]string{p.policy.Name}, placeCells(p.point.Case, p.point.Settings)...)
}

func (p play) newTable(caption string) *table {
	t := placeTable(p.point.Case, p.point.Settings)
	t.Groups, t.Header = slices.Insert(t.Groups, 0, ""), slices.Insert(t.Header, 0, "policy")
	t.Caption, t.Labels = caption, t.Labels+1
	return t
}

func gameTables(study *results.Study) []*table {
	found, _ := plays(study)
	if len(found) == 0 {
		return nil
	}
	return []*table{raceTable(found), mixTable(found)}
}

func raceTable(found []play) *table {
	t := found[0].newTable("Minutes a flight. The race costs what the mix does over all waiting until the deadline. Regret is the most that a player could still save.")
	for _, header := range []string{"at the mix", "all wait", "the race"} {
		t.column("cost", header)
	}
	t.column("regret", "mean")
	t.column("regret", "at most")
	t.column("", "converged")
	for _, p := range found {
		converged := "NO"
		if p.Converged {
			converged = "yes"
		}
		t.Rows = append(t.Rows, append(p.cells(), fixed(p.policy.Cost.Mean/float64(p.point.Flights), 2), fixed(p.AllLateCost.Mean, 2),
			plusMinus(&p.RaceCost, 2), fixed(p.Regret.Mean, 3), fixed(p.Regret.Upper95, 3), converged))
	}
	return t
}

func mixTable(found []play) *table {
	t := found[0].newTable("When players submit, and what each time costs one while the others keep to the mix.")
	t.column("", "role")
	t.Labels++
	var times []float64
	for _, p := range found {
		times = append(times, p.Times...)
	}
	times = slices.Compact(slices.Sorted(slices.Values(times)))
	for _, group := range []string{"share at minute", "cost a flight at minute"} {
		for _, time := range times {
			t.column(group, strconv.FormatFloat(time, 'g', 4, 64))
		}
	}
	for _, p := range found {
		for _, role := range p.Roles {
			cells := slices.Repeat([]string{absent}, 2*len(times))
			for choice, time := range p.Times {
				at, _ := slices.BinarySearch(times, time)
				cells[at], cells[len(times)+at] = fixed(role.Mix[choice], 2), fixed(role.CostByTime[choice].Mean, 1)
			}
			t.Rows = append(t.Rows, slices.Concat(p.cells(), []string{role.Name}, cells))
		}
	}
	return t
}

func gameFindings(study *results.Study) []string {
	found, indifferent := plays(study)
	var sentences []string
	if failed := slices.DeleteFunc(slices.Clone(found), func(p play) bool { return p.Converged }); len(failed) > 0 {
		sentences = append(sentences, fmt.Sprintf(
			"The search did NOT converge in %d of %s. Those mixes are the best found, and no equilibrium; raise game.tolerance or game.budget.",
			len(failed), view.Count(len(found), "game")))
	}
	for _, name := range view.Policies(study) {
		own := slices.DeleteFunc(slices.Clone(found), func(p play) bool { return p.policy.Name != name || !p.Converged })
		if len(own) > 0 {
			sentences = append(sentences, raceFinding(own, thatRan(study) != ""))
		}
	}
	if len(indifferent) > 0 {
		sentences = append(sentences, fmt.Sprintf("Timing cannot matter under %s, so there was nothing to search.", view.Listed(indifferent, "or")))
	}
	return sentences
}

// raceFinding words the dearest race among one policy's equilibria.
func raceFinding(own []play, someFailed bool) string {
	worst := slices.MaxFunc(own, func(a, b play) int { return cmp.Compare(a.RaceCost.Mean, b.RaceCost.Mean) })
	shares := make([]float64, len(worst.Times))
	for _, role := range worst.Roles {
		floats.AddScaled(shares, float64(role.Players), role.Mix)
	}
	var when []string
	for choice, share := range shares {
		if percent := 100 * share / floats.Sum(shares); percent >= 0.5 {
			when = append(when, fmt.Sprintf("at minute %.4g (%s%%)", worst.Times[choice], fixed(percent, 0)))
		}
	}
	where := ""
	switch label := view.Label(worst.point.Case, worst.point.Settings); {
	case someFailed:
		where = " where it is dearest among the points that ran (" + label + ")"
	case len(own) > 1:
		where = " where it is dearest (" + label + ")"
	}
	return fmt.Sprintf("Under %s the race costs %s min a flight%s. In the equilibrium found, %s submit %s.",
		worst.policy.Name, plusMinus(&worst.RaceCost, 2), where, worst.Players, view.Listed(when, "and"))
}
