package report

import (
	"slices"

	"github.com/desim/desim/internal/show/view"
	"github.com/desim/desim/results"
)

const absent = "-"

// placeTable starts a table whose rows are each a case and some settings.
func placeTable(study *results.Study, caseName string, settings results.Settings) *table {
	t := &table{}
	if caseName != "" {
		t.column("", "case")
	}
	for _, setting := range settings {
		t.keyColumn(view.TermIn(study, setting.Key))
	}
	t.Labels = len(t.Header)
	return t
}

// keyColumn puts a unit on a line of its own, to keep the column narrow.
func (t *table) keyColumn(term view.Term) {
	if term.Unit == "" {
		t.column("", term.Words)
	} else {
		t.column(term.Words, "("+term.Unit+")")
	}
}

func placeCells(caseName string, settings results.Settings) []string {
	var cells []string
	if caseName != "" {
		cells = append(cells, caseName)
	}
	for _, setting := range settings {
		cells = append(cells, view.Value(setting))
	}
	return cells
}

// A pointTable has a row for each point, and is built a column at a time.
type pointTable struct {
	*table
	points []results.Point
}

func newPointTable(study *results.Study) pointTable {
	t := pointTable{placeTable(study, study.Points[0].Case, study.Points[0].Settings), study.Points}
	for _, point := range study.Points {
		t.Rows = append(t.Rows, placeCells(point.Case, point.Settings))
	}
	return t
}

// add adds a column, unless no point has a cell for it.
func (t pointTable) add(group, header string, cell func(*results.Point) string) {
	cells := make([]string, len(t.points))
	for i := range t.points {
		if cells[i] = failedCell; t.points[i].Failure == nil {
			cells[i] = cell(&t.points[i])
		}
	}
	if !slices.ContainsFunc(cells, func(c string) bool { return c != absent && c != failedCell }) {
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
	t, names, unit := newPointTable(study), view.Policies(study), view.UnitOf(study)
	decimals := 1
	for i := range study.Points {
		decimals = max(decimals, costDecimals(&study.Points[i]))
	}
	for _, name := range names {
		t.addPolicy(unit.Heading("total cost"), name, name, func(p *results.Policy) string { return plusMinus(&p.Cost, decimals) })
	}
	if baseline := study.Points[0].Baseline; view.ByRatio(study) {
		for _, name := range slices.DeleteFunc(names, func(name string) bool { return name == baseline }) {
			t.addPolicy("ratio to "+baseline, name, name, func(p *results.Policy) string { return fixed(p.Ratio.Mean, 3) })
		}
	}
	for _, name := range []string{"fsfa", "po"} {
		t.add(unit.Heading("theory"), name, func(p *results.Point) string {
			if cost, ok := view.TheoryCost(p, name); ok {
				return fixed(cost, decimals)
			}
			return absent
		})
	}
	return t.table
}

// expectedTables has one table for each sweep with weights.
func expectedTables(study *results.Study) []*table {
	var all []*table
	names := view.Policies(study)
	for i, e := range study.Expected {
		if i == 0 || e.Key != study.Expected[i-1].Key {
			t := placeTable(study, e.Case, e.Settings)
			t.Caption = view.UnitOf(study).Heading("Expected total cost") + " under the weights on " + view.TermIn(study, e.Key).Words + "."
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
