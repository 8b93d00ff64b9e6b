package report

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"github.com/desim/desim/internal/show/view"
	"github.com/desim/desim/results"
)

// gameFindings open with the warnings, as those bound the rest.
func gameFindings(study *results.Study) []string {
	all := plays(study)
	found := those(all, play.searched)
	sentences := slices.Concat(convergenceWarnings(found), offGridWarnings(found))
	for _, name := range view.Policies(study) {
		if own := under(found, name); slices.ContainsFunc(own, func(p play) bool { return p.Converged }) {
			sentences = append(sentences, policyFinding(study, own))
		}
	}
	return append(sentences, timelessFindings(study, all)...)
}

// someOf names the first few of some games.
func someOf(games []play, name func(play) string) string {
	const most = 3
	var names []string
	for _, p := range games[:min(len(games), most)] {
		names = append(names, name(p))
	}
	if len(games) > most {
		names = append(names, view.Thousands(len(games)-most)+" more")
	}
	return view.Listed(names, "and")
}

func convergenceWarnings(found []play) (sentences []string) {
	if failed := those(found, play.unconverged); len(failed) > 0 {
		sentences = append(sentences, fmt.Sprintf(
			"The search did NOT converge in %d of %s: under %s. Those mixes are the best found, and not shown to be an equilibrium; raise game.tolerance or game.budget.",
			len(failed), view.Count(len(found), "game"), someOf(failed, play.name)))
	}
	if doubtful := those(found, func(p play) bool { return p.Converged && p.confirmed() < len(p.Equilibria) }); len(doubtful) > 0 {
		sentences = append(sentences, fmt.Sprintf(
			"Under %s, some of the cheaper equilibria listed did NOT converge, and may be none; the counts and ranges below include them. Raise game.tolerance or game.budget.",
			someOf(doubtful, play.name)))
	}
	return sentences
}

func offGridWarnings(found []play) []string {
	const mostRefined = 16 // times; game.refine adds no more
	paying := those(found, play.offGridPays)
	if len(paying) == 0 {
		return nil
	}
	worst := slices.MaxFunc(paying, func(a, b play) int { return cmp.Compare(a.OffGrid.Gain.Mean, b.OffGrid.Gain.Mean) })
	where, who, mend := ": under ", worst.OffGrid.Role, "add that time to game.times"
	if len(found) > 1 {
		where = fmt.Sprintf(" in %d of %s: under ", len(paying), view.Count(len(found), "game"))
	}
	if len(paying) > 1 {
		where = strings.Replace(where, ": ", ", and most ", 1)
	}
	if worst.Players == "flights" {
		who = "a flight in the role " + who
	}
	if len(worst.Times) < mostRefined {
		mend += ", or set game.refine = true"
	}
	return []string{fmt.Sprintf("A time that is NOT on offer would pay%s%s, %s would save %s %s a flight by submitting at minute %s. "+
		"Such a game's figures hold only for the times on offer; %s.", where, worst.name(), who, plusMinus(&worst.OffGrid.Gain, 2), worst.unit(), short(worst.OffGrid.Time), mend)}
}

// policyFinding words the game that loses most among one policy's searches, of which some converged.
func policyFinding(study *results.Study, own []play) string {
	settled := those(own, func(p play) bool { return p.Converged })
	what, figure := "the race costs %s %s a flight", func(p play) *results.Estimate { return &p.RaceCost }
	if slices.ContainsFunc(settled, func(p play) bool { return !p.timed() }) {
		what, figure = "a flight costs %s %s once players choose how much to overstate", func(p play) *results.Estimate { return new(p.flightCost()) }
	} else if slices.ContainsFunc(settled, play.lies) {
		what += " (over waiting, with the same exaggerations)"
	}
	byFigure := func(a, b play) int { return cmp.Compare(figure(a).Mean, figure(b).Mean) }
	worst, least := slices.MaxFunc(settled, byFigure), slices.MinFunc(settled, byFigure)
	text := "Under " + worst.policy.Name + " " + fmt.Sprintf(what, plusMinus(figure(worst), 2), worst.unit()) + worst.provisos() + "."
	if len(study.Points) > 1 {
		text = fmt.Sprintf("%s That is at %s, %s", text, worst.label(), amongPoints(study, len(settled), len(own)))
		there := ". There, "
		if fixed(figure(least).Mean, 2) != fixed(figure(worst).Mean, 2) {
			text += fmt.Sprintf("; the least is %s, at %s", plusMinus(figure(least), 2), least.label())
			there = ". Where it is most, "
		}
		return text + there + worst.equilibria() + worst.news() + elsewhere(settled, worst)
	}
	equilibria := worst.equilibria()
	return text + " " + strings.ToUpper(equilibria[:1]) + equilibria[1:] + worst.news()
}

// provisos follow any figure of a game.
func (p play) provisos() (text string) {
	if !p.level() {
		text += ", in the dearest equilibrium"
	}
	if p.offGridPays() {
		text += ", but only while players keep to the times on offer"
	}
	return text
}

// amongPoints says of which points a figure is the greatest.
func amongPoints(study *results.Study, settled, searched int) string {
	which := thatRan(study)
	switch {
	case settled < searched:
		which = fmt.Sprintf(" that converged (%d did not)", searched-settled)
	case searched < len(view.Ran(study)):
		which = " with a search"
	}
	if settled == 1 {
		return "the only point" + which
	}
	return "and is the most of the " + view.Count(settled, "point") + which
}

// equilibria says how many a game has, what they cost, and what each role does in the dearest and the cheapest.
func (p play) equilibria() string {
	cheapest, dearest := p.costRange()
	count, others := "the search found ", "; there may be others"
	if p.Complete {
		count, others = "the sampled payoff table has ", ", and no other"
		if p.blends() {
			others = ", and blends of some of them, as strategies tie"
		}
	}
	atDearest := p.profile(func(r int) []float64 { return p.Roles[r].Mix })
	if !p.several() {
		return fmt.Sprintf("%sone equilibrium, at %s %s a flight%s. In it, %s.", count, fixed(dearest.Mean, 2), p.unit(), others, atDearest)
	}
	last := p.Equilibria[len(p.Equilibria)-1]
	costs := "each at " + fixed(dearest.Mean, 2)
	if !p.level() {
		costs = "from " + fixed(cheapest.Mean, 2) + " to " + fixed(dearest.Mean, 2)
	}
	top, bottom := p.ends()
	return fmt.Sprintf("%s%d equilibria, %s %s a flight on draws of their own%s. In the %s, %s. In the %s, %s.", count, len(p.Equilibria),
		costs, p.unit(), others, top, atDearest, bottom, p.profile(func(r int) []float64 { return last.Roles[r].Mix }))
}

// level reports whether all the equilibria cost the same, as printed.
func (p play) level() bool {
	cheapest, dearest := p.costRange()
	return fixed(cheapest.Mean, 2) == fixed(dearest.Mean, 2)
}

// ends are what to call the first and the last of several equilibria.
func (p play) ends() (first, last string) {
	if p.level() {
		return "first", "last"
	}
	return "dearest", "cheapest"
}

// blends reports whether two equilibria differ in one operator's mix alone. As costs
// are linear in that mix, every blend of the two is then an equilibrium.
func (p play) blends() bool {
	for i, a := range p.Equilibria {
		for _, b := range p.Equilibria[:i] {
			differing := 0
			for r := range a.Roles {
				if !floats.EqualApprox(a.Roles[r].Mix, b.Roles[r].Mix, view.Negligible) {
					differing++
				}
			}
			if differing == 1 {
				return true
			}
		}
	}
	return false
}

func (p play) news() string {
	if p.NewsKnown == nil {
		return ""
	}
	opening := " Flights"
	if p.several() {
		first, _ := p.ends()
		opening = " In the " + first + ", flights"
	}
	known := float64(int(100**p.NewsKnown+0.5)) / 100 // so that the two add up
	return fmt.Sprintf("%s commit knowing %s of the news (by variance) on average, so %s is given up.", opening, percent(known), percent(1-known))
}

// elsewhere says what the other points add to the one that was described.
func elsewhere(settled []play, told play) string {
	others := those(settled, func(p play) bool { return p != told })
	text := ""
	if several := those(others, play.several); len(several) > 0 {
		spread := func(p play) float64 { low, high := p.costRange(); return high.Mean - low.Mean }
		widest := slices.MaxFunc(several, func(a, b play) int { return cmp.Compare(spread(a), spread(b)) })
		low, high := widest.costRange()
		text = fmt.Sprintf(" Several equilibria were found at %s; the widest range there is from %s to %s %s a flight, at %s.",
			view.Count(len(several), "other point"), fixed(low.Mean, 2), fixed(high.Mean, 2), widest.unit(), widest.label())
	}
	if open := those(others, func(p play) bool { return !p.Complete }); len(open) > 0 {
		text += fmt.Sprintf(" The list may be incomplete at %s.", view.Count(len(open), "other point"))
	} else if len(others) > 0 {
		text += " The list is complete at every other point counted."
	}
	return text
}

// timelessFindings say where a policy takes no notice of timing, and claim it of no other point.
func timelessFindings(study *results.Study, all []play) (sentences []string) {
	var everywhere []string
	for _, name := range view.Policies(study) {
		switch timeless := those(under(all, name), func(p play) bool { return !p.timed() }); len(timeless) {
		case 0:
		case len(study.Points):
			everywhere = append(everywhere, name)
		default:
			sentences = append(sentences, fmt.Sprintf("At %s (%s), %s takes no notice of timing, so no times were searched there.",
				share(len(timeless), len(study.Points)), someOf(timeless, play.label), name))
		}
	}
	if everywhere != nil {
		sentences = append(sentences, fmt.Sprintf("Timing cannot matter under %s as set here, so no times were searched.", view.Listed(everywhere, "or")))
	}
	return sentences
}
