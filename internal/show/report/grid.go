package report

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/desim/desim/internal/show/view"
	"github.com/desim/desim/results"
)

// A grid shows one figure of each point: a policy's cost less its rival's.
type grid struct {
	policies []string // each has a row for every line
	rival    string   // "" if there is only one policy
	baseline string   // what the figure is over; "" if it is a cost
	unit     view.Unit
	decimals int
	widest   float64 // of the intervals so far
}

// newGrid sets the two rivals against each other, as the paper does, or more than two against the baseline.
func newGrid(study *results.Study) *grid {
	baseline := view.Ran(study)[0].Baseline
	a, b, rivals := view.Rivals(study)
	if !rivals {
		return &grid{policies: []string{baseline}, decimals: 1, unit: view.UnitOf(study)}
	}
	g := &grid{policies: []string{a}, rival: b, decimals: 1, unit: view.UnitOf(study)}
	if others := slices.DeleteFunc(view.Policies(study), func(name string) bool { return name == baseline }); len(others) > 2 {
		g.policies, g.rival = others, baseline
	}
	if view.ByRatio(study) {
		g.baseline, g.decimals = baseline, 3
	}
	return g
}

// gridTable has rows for each line, and a column for each value of the last sweep.
// It gives way to a list if it would be too wide, or show nothing of some line.
func gridTable(study *results.Study, lines []view.Line) *table {
	const widest = 16
	g, last := newGrid(study), len(study.Sweeps)-1
	if len(lines[0].Points) > widest || slices.ContainsFunc(lines, g.blank) {
		return listTable(study)
	}
	t := placeTable(study, lines[0].Case, lines[0].Settings)
	if len(g.policies) > 1 {
		t.column("", "policy")
		t.Labels++
	}
	for _, point := range lines[0].Points {
		t.column(view.TermIn(study, study.Sweeps[last].Key).String(), view.Value(point.Settings[last]))
	}
	decimals := -1 // of the crossovers, if there are any
	for _, c := range study.Crossovers {
		if slices.ContainsFunc(g.policies, func(policy string) bool { return g.crosses(c, policy) }) {
			decimals = max(decimals, crossoverDecimals(c))
		}
	}
	if decimals >= 0 {
		t.column("cross", "at")
	}
	for _, line := range lines {
		for _, policy := range g.policies {
			t.Rows = append(t.Rows, g.row(&line, policy, decimals))
		}
	}
	t.Caption = g.caption()
	return t
}

func (g *grid) blank(line view.Line) bool {
	for i := range line.Points {
		if slices.ContainsFunc(g.policies, func(policy string) bool { return g.estimate(&line.Points[i], policy) != nil }) {
			return false
		}
	}
	return slices.ContainsFunc(line.Points, func(p results.Point) bool { return !view.Failed(p) })
}

func (g *grid) crosses(c results.Crossover, policy string) bool {
	return c.A == policy && c.B == g.rival || c.A == g.rival && c.B == policy
}

func (g *grid) row(line *view.Line, policy string, crossingDecimals int) []string {
	row := placeCells(line.Case, line.Settings)
	if len(g.policies) > 1 {
		row = append(row, policy)
	}
	for i := range line.Points {
		row = append(row, g.cell(&line.Points[i], policy))
	}
	if crossingDecimals < 0 {
		return row
	}
	var at []string
	for _, c := range line.Crossovers {
		if g.crosses(c, policy) {
			at = append(at, place(c, c.At, crossingDecimals))
		}
	}
	if slices.ContainsFunc(line.Points, view.Failed) && at == nil {
		return append(row, "unknown")
	}
	return append(row, cmp.Or(strings.Join(at, ", "), absent))
}

// estimate is nil if the policy and its rival did not both run at the point.
func (g *grid) estimate(point *results.Point, policy string) *results.Estimate {
	if point.Failure != nil {
		return nil
	}
	if g.rival == "" {
		return &point.Policies[0].Cost
	}
	switch d, ok := point.Difference(policy, g.rival); {
	case !ok:
		return nil
	case g.baseline != "":
		return d.Relative
	default:
		return &d.Cost
	}
}

func (g *grid) cell(point *results.Point, policy string) string {
	if point.Failure != nil {
		return failedCell
	}
	e := g.estimate(point, policy)
	if e == nil {
		return absent
	}
	g.widest = max(g.widest, orZero(e.CI95))
	return fixed(e.Mean, g.decimals)
}

func (g *grid) caption() string {
	name := g.policies[0]
	if len(g.policies) > 1 {
		name = "policy"
	}
	text := fmt.Sprintf("Total cost of %s (%s).", name, g.unit)
	if g.baseline != "" {
		text = fmt.Sprintf("(%s - %s) / %s. Above 0, %[2]s is the cheaper.", name, g.rival, g.baseline)
	} else if g.rival != "" {
		text = fmt.Sprintf("%s - %s (%s). Above 0, %[2]s is the cheaper.", name, g.rival, g.unit)
	}
	if g.widest < view.Negligible {
		return text
	}
	scale := math.Pow10(g.decimals)
	return fmt.Sprintf("%s Each is within ± %s.", text, fixed(math.Ceil(g.widest*scale)/scale, g.decimals))
}
