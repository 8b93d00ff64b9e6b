package report

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/desim/desim/internal/view"
	"github.com/desim/desim/results"
)

const absent = "-"

// placeTable starts a table whose rows are each a case and some settings.
func placeTable(caseName string, settings results.Settings) *table {
	t := &table{}
	if caseName != "" {
		t.column("", "case")
	}
	for _, setting := range settings {
		t.column("", setting.Key)
	}
	t.Labels = len(t.Header)
	return t
}

func placeCells(caseName string, settings results.Settings) []string {
	var cells []string
	if caseName != "" {
		cells = append(cells, caseName)
	}
	for _, setting := range settings {
		cells = append(cells, setting.Label())
	}
	return cells
}

// A pointTable has a row for each point, and is built a column at a time.
type pointTable struct {
	*table
	points []results.Point
}

func newPointTable(study *results.Study) pointTable {
	t := pointTable{placeTable(study.Points[0].Case, study.Points[0].Settings), study.Points}
	for _, point := range study.Points {
		t.Rows = append(t.Rows, placeCells(point.Case, point.Settings))
	}
	return t
}

// add adds a column, unless no point has a cell for it.
func (t pointTable) add(group, header string, cell func(*results.Point) string) {
	cells := make([]string, len(t.points))
	for i := range t.points {
		cells[i] = cell(&t.points[i])
	}
	if !slices.ContainsFunc(cells, func(c string) bool { return c != absent }) {
		return
	}
	t.column(group, header)
	for i := range t.Rows {
		t.Rows[i] = append(t.Rows[i], cells[i])
	}
}

// addPolicy adds a column of one policy's figure.
func (t pointTable) addPolicy(group, header, name string, cell func(*results.Policy) string) {
	t.add(group, header, func(p *results.Point) string {
		if policy := p.Policy(name); policy != nil {
			return cell(policy)
		}
		return absent
	})
}

// listTable has a row for each point.
func listTable(study *results.Study) *table {
	t, names := newPointTable(study), view.Policies(study)
	decimals := 1
	for i := range study.Points {
		decimals = max(decimals, costDecimals(&study.Points[i]))
	}
	for _, name := range names {
		t.addPolicy("total cost (min)", name, name, func(p *results.Policy) string { return plusMinus(&p.Cost, decimals) })
	}
	if baseline := study.Points[0].Baseline; view.ByRatio(study) {
		for _, name := range slices.DeleteFunc(names, func(name string) bool { return name == baseline }) {
			t.addPolicy("ratio to "+baseline, name, name, func(p *results.Policy) string { return fixed(p.Ratio.Mean, 3) })
		}
	}
	t.add("theory (min)", "fsfa", func(p *results.Point) string {
		if p.Theory == nil || p.Theory.FSFALogit == nil {
			return absent
		}
		return fixed(p.Theory.FSFALogit.Cost, decimals)
	})
	t.add("theory (min)", "po", func(p *results.Point) string {
		if p.Theory == nil || p.Theory.PORelaxed == nil {
			return absent
		}
		return fixed(p.Theory.PORelaxed.Cost, decimals)
	})
	return t.table
}

// gridTable has a row for each line and a column for each value of the last sweep.
func gridTable(study *results.Study, lines []view.Line) *table {
	const widest = 16
	if len(lines[0].Points) > widest {
		return listTable(study)
	}
	last := len(study.Sweeps) - 1
	t := placeTable(lines[0].Case, lines[0].Settings)
	for _, point := range lines[0].Points {
		t.column(study.Sweeps[last].Key, point.Settings[last].Label())
	}
	a, b, _ := view.Rivals(study)
	crosses := func(c results.Crossover) bool { return c.A == a && c.B == b || c.A == b && c.B == a }
	crossing, decimals := false, 0
	for _, c := range study.Crossovers {
		if crosses(c) {
			crossing, decimals = true, max(decimals, crossoverDecimals(c))
		}
	}
	if crossing {
		t.column("cross", "at")
	}
	g := newGridCells(study)
	for _, line := range lines {
		row := placeCells(line.Case, line.Settings)
		for i := range line.Points {
			row = append(row, g.cell(&line.Points[i]))
		}
		if crossing {
			var at []string
			for _, c := range line.Crossovers {
				if crosses(c) {
					at = append(at, fixed(c.At, decimals))
				}
			}
			row = append(row, cmp.Or(strings.Join(at, ", "), absent))
		}
		t.Rows = append(t.Rows, row)
	}
	t.Caption = g.caption(study.Points[0].Baseline)
	return t
}

// gridCells writes the one figure that a grid shows of each point.
type gridCells struct {
	a, b     string // b is "" if there is only one policy
	relative bool
	decimals int
	widest   float64 // of the intervals so far
}

func newGridCells(study *results.Study) *gridCells {
	a, b, rivals := view.Rivals(study)
	switch {
	case !rivals:
		return &gridCells{a: study.Points[0].Baseline, decimals: 1}
	case view.ByRatio(study):
		return &gridCells{a: a, b: b, relative: true, decimals: 3}
	}
	return &gridCells{a: a, b: b, decimals: 1}
}

func (g *gridCells) cell(point *results.Point) string {
	e := &point.Policies[0].Cost
	if g.b != "" {
		d, ok := point.Difference(g.a, g.b)
		if !ok {
			return absent
		}
		if e = &d.Cost; g.relative {
			e = d.Relative
		}
	}
	if e.CI95 != nil {
		g.widest = max(g.widest, *e.CI95)
	}
	return fixed(e.Mean, g.decimals)
}

func (g *gridCells) caption(baseline string) string {
	text := fmt.Sprintf("Total cost of %s (min).", g.a)
	if g.relative {
		text = fmt.Sprintf("(%s - %s) / %s. Below 0, %[1]s is the cheaper.", g.a, g.b, baseline)
	} else if g.b != "" {
		text = fmt.Sprintf("%s - %s (min). Below 0, %[1]s is the cheaper.", g.a, g.b)
	}
	if g.widest < negligible {
		return text
	}
	scale := math.Pow10(g.decimals)
	return fmt.Sprintf("%s Each is within ± %s.", text, fixed(math.Ceil(g.widest*scale)/scale, g.decimals))
}

// expectedTables has one table for each sweep with weights.
func expectedTables(study *results.Study) []*table {
	var all []*table
	names := view.Policies(study)
	for i, e := range study.Expected {
		if i == 0 || e.Key != study.Expected[i-1].Key {
			t := placeTable(e.Case, e.Settings)
			t.Caption = "Expected total cost (min) under the weights on " + e.Key + "."
			for _, name := range append(slices.Clone(names), "best") {
				t.column("", name)
			}
			all = append(all, t)
		}
		row := placeCells(e.Case, e.Settings)
		for _, name := range names {
			cell := absent
			if p := slices.IndexFunc(e.Policies, func(p results.ExpectedCost) bool { return p.Name == name }); p >= 0 {
				cell = plusMinus(&e.Policies[p].Cost, 1)
			}
			row = append(row, cell)
		}
		all[len(all)-1].Rows = append(all[len(all)-1].Rows, append(row, e.Best))
	}
	return all
}
