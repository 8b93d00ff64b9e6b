package report

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/desim/desim/internal/show/view"
	"github.com/desim/desim/results"
)

// equityTable shows how delay is shared at each point of a study of real traffic.
func equityTable(study *results.Study) *table {
	const most = 40
	if len(study.Points) == 1 || len(study.Points) > most || study.Points[0].Schedule.First == study.Points[0].Schedule.Last {
		return nil
	}
	t := newPointTable(study)
	if view.HasDay(study) {
		t.Caption = "Ground delay of the flights flown, without holding."
	}
	for _, name := range view.Policies(study) {
		t.addPolicy("worst delay (min)", name, name, func(p *results.Policy) string { return fixed(p.MaxGroundDelay.Mean, 1) })
	}
	for _, name := range view.Policies(study) {
		t.addPolicy("Gini of delay", name, name, func(p *results.Policy) string { return fixed(p.Gini.Mean, 2) })
	}
	return t.table
}

// equityFindings say who bears the delay, where several operators share it.
func equityFindings(point *results.Point) []string {
	if len(point.Policies) < 2 || len(point.Policies[0].Operators) < 2 {
		return nil
	}
	byGini := func(a, b results.Policy) int { return cmp.Compare(a.Gini.Mean, b.Gini.Mean) }
	even, uneven := slices.MinFunc(point.Policies, byGini), slices.MaxFunc(point.Policies, byGini)
	if uneven.Gini.Mean-even.Gini.Mean <= 0.01+orZero(even.Gini.CI95)+orZero(uneven.Gini.CI95) {
		return nil
	}
	delay := "Delay"
	if even.AirHolding != nil {
		delay = "Ground delay"
	}
	evenest, _ := withGini(point, even.Gini.Mean)
	unevenest, waits := withGini(point, uneven.Gini.Mean)
	return []string{fmt.Sprintf("%s is shared most evenly under %s (Gini %s) and least under %s (%s), where the worst flight waits %s min.",
		delay, evenest, fixed(even.Gini.Mean, 2), unevenest, fixed(uneven.Gini.Mean, 2), waits)}
}

// withGini words the policies whose Gini is printed as this one is, so that no tie is
// given a winner, and the range of their worst delays.
func withGini(point *results.Point, gini float64) (names, waits string) {
	var all []string
	var worst []float64
	for _, p := range point.Policies {
		if fixed(p.Gini.Mean, 2) == fixed(gini, 2) {
			all, worst = append(all, p.Name), append(worst, p.MaxGroundDelay.Mean)
		}
	}
	ends := slices.Compact([]string{fixed(slices.Min(worst), 0), fixed(slices.Max(worst), 0)})
	return view.Listed(all, "or"), strings.Join(ends, " to ")
}
