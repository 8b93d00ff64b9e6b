package report

import (
	"strings"

	"github.com/desim/desim/internal/show/view"
	"github.com/desim/desim/results"
)

// pointTables are those of a study with one point.
func pointTables(point *results.Point) []*table {
	return []*table{policyTable(point), theoryTable(point), operatorTable(point)}
}

// costDecimals suits the narrowest interval of a point's costs.
func costDecimals(point *results.Point) int {
	decimals := 1
	for _, policy := range point.Policies {
		if policy.Cost.CI95 != nil {
			decimals = max(decimals, decimalsFor(*policy.Cost.CI95))
		}
	}
	return decimals
}

func policyTable(point *results.Point) *table {
	t := &table{Labels: 1}
	t.column("", "policy")
	t.column("total cost", "("+string(view.UnitAt(point))+")")
	t.column("ratio", "to "+point.Baseline)
	for _, header := range []string{"mean", "worst", "Gini"} {
		t.column("ground delay (min)", header)
	}
	for _, route := range point.Policies[0].Routes {
		t.column("flights on", route.Name)
	}
	for _, policy := range point.Policies {
		row := []string{policy.Name, plusMinus(&policy.Cost, costDecimals(point)), plusMinus(policy.Ratio, 4)}
		row = append(row, fixed(policy.GroundDelay.Mean, 1), fixed(policy.MaxGroundDelay.Mean, 1), fixed(policy.Gini.Mean, 2))
		for _, route := range policy.Routes {
			row = append(row, fixed(route.Flights, 1))
		}
		t.Rows = append(t.Rows, row)
	}
	return t
}

func theoryTable(point *results.Point) *table {
	if point.Theory == nil || point.Theory.FSFALogit == nil {
		return nil
	}
	t := &table{Header: []string{"theory", view.UnitAt(point).Heading("total cost"), "flights by route"}, Labels: 1}
	t.Rows = append(t.Rows, []string{"fsfa, logit recursion", fixed(point.Theory.FSFALogit.Cost, 1), absent})
	if relaxed := point.Theory.PORelaxed; relaxed != nil {
		var split []string
		for _, flights := range relaxed.Flights {
			split = append(split, fixed(flights, 2))
		}
		t.Rows = append(t.Rows, []string{"po, relaxed", fixed(relaxed.Cost, 1), strings.Join(split, ", ")})
	}
	return t
}
