package report_test

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"testing"

	"github.com/desim/desim/internal/show/report"
	"github.com/desim/desim/results"
)

func TestNoTwoColumnsShareAName(t *testing.T) {
	var operators []results.Operator
	for i, name := range []string{"a_ci95", "a", "a_ci95_mean", "a_ci95_ci95"} {
		operators = append(operators, results.Operator{Name: name, Cost: results.Estimate{Mean: float64(i + 1), CI95: new(float64(i + 11))}})
	}
	for swept, sweptColumn := range map[string]string{"5": "replications", "9": "swept_replications"} {
		rows, err := csv.NewReader(bytes.NewReader(report.CSV(&results.Study{Points: []results.Point{{
			Flights: 7, Replications: 5, Policies: []results.Policy{{Name: "po", Operators: operators}},
			Settings: results.Settings{{Key: "flights", Value: json.RawMessage("8")}, {Key: "replications", Value: json.RawMessage(swept)}},
		}}}))).ReadAll()
		if err != nil {
			t.Fatal(err)
		}
		cells := map[string]string{}
		for i, name := range rows[0] {
			cells[name] = rows[1][i]
		}
		if len(cells) != len(rows[0]) {
			t.Errorf("a name is repeated in %q", rows[0])
		}
		for name, want := range map[string]string{
			"flights": "7", "swept_flights": "8", "replications": "5", sweptColumn: swept,
			"operator_cost_a": "2", "operator_cost_a_ci95": "12",
			"operator_cost_a_ci95_mean_mean": "1", "operator_cost_a_ci95_ci95": "11",
			"operator_cost_a_ci95_mean": "3", "operator_cost_a_ci95_mean_ci95": "13",
			"operator_cost_a_ci95_ci95_mean": "4", "operator_cost_a_ci95_ci95_ci95": "14",
		} {
			if cells[name] != want {
				t.Errorf("%s is %q, want %s", name, cells[name], want)
			}
		}
	}
}
