// Package report turns results into text, JSON, CSV, a page and Gambit's format.
package report

import (
	"encoding/json"
	"math"
	"slices"
	"strconv"

	"github.com/desim/desim/internal/show/record"
	"github.com/desim/desim/internal/show/view"
	"github.com/desim/desim/results"
)

// JSON is the results in full.
func JSON(study *results.Study) ([]byte, error) {
	data, err := json.MarshalIndent(study, "", "  ")
	return append(data, '\n'), err
}

// CSV has a row for each point and policy.
func CSV(study *results.Study) []byte {
	var s sheet
	for i := range study.Points {
		point := &study.Points[i]
		if point.Failure != nil {
			s.startRow(i, point, "")
			s.text("failure", point.Failure.Cause)
			s.text("replay", replayAdvice(point.Failure))
		}
		for _, policy := range point.Policies {
			s.startRow(i, point, policy.Name)
			s.number("flights", float64(point.Flights))
			s.number("replications", float64(point.Replications))
			s.number("noise_sd", point.NoiseSD)
			s.estimate("cost", &policy.Cost)
			s.number("cost_sd", orNaN(policy.CostSD))
			s.estimate("ratio", policy.Ratio)
			s.estimate("ground_delay", &policy.GroundDelay)
			s.estimate("max_ground_delay", &policy.MaxGroundDelay)
			s.estimate("gini", &policy.Gini)
			if point.Theory != nil {
				cost, _ := view.TheoryCost(point, policy.Name)
				s.number("theory_cost", cost)
			}
			if g := policy.Game; g != nil {
				s.number("regret", g.Regret.Mean)
				s.number("regret_upper95", g.Regret.Upper95)
				s.put("converged", strconv.FormatBool(g.Converged))
				s.estimate("all_late_cost", &g.AllLateCost)
				s.estimate("race_cost", &g.RaceCost)
			}
			for _, route := range policy.Routes {
				s.number("flights_"+route.Name, route.Flights)
			}
			for _, op := range policy.Operators {
				s.estimate("operator_cost_"+op.Name, &op.Cost)
				s.estimate("operator_ground_delay_"+op.Name, &op.GroundDelay)
			}
		}
	}
	return s.bytes()
}

// A sheet is a table whose columns are all those that any row has.
type sheet struct {
	header []string
	column map[string]int
	rows   [][]string
}

func (s *sheet) startRow(i int, point *results.Point, policy string) {
	s.rows = append(s.rows, make([]string, 0, len(s.header)))
	s.number("point", float64(i+1))
	s.text("case", point.Case)
	for _, setting := range point.Settings {
		name := setting.Key
		if name == "flights" || name == "policy" { // whole tables can be swept, and these columns are taken
			name = "swept_" + name
		}
		if _, isNumber := setting.Number(); isNumber {
			s.put(name, setting.Label())
		} else {
			s.text(name, setting.Label())
		}
	}
	s.text("policy", policy)
}

func (s *sheet) put(name, cell string) {
	if s.column == nil {
		s.column = map[string]int{}
	}
	i, known := s.column[name]
	if !known {
		i = len(s.header)
		s.column[name], s.header = i, append(s.header, string(record.AppendCell(nil, name)))
	}
	row := &s.rows[len(s.rows)-1]
	for len(*row) <= i {
		*row = append(*row, "")
	}
	(*row)[i] = cell
}

func (s *sheet) text(name, text string)        { s.put(name, string(record.AppendCell(nil, text))) }
func (s *sheet) number(name string, x float64) { s.put(name, string(record.AppendNumber(nil, x))) }

func (s *sheet) estimate(name string, e *results.Estimate) {
	if e == nil {
		e = &results.Estimate{Mean: math.NaN()}
	}
	s.number(name, e.Mean)
	s.number(name+"_ci95", orNaN(e.CI95))
}

func (s *sheet) bytes() []byte {
	var out []byte
	for _, row := range slices.Insert(s.rows, 0, s.header) {
		for i := range s.header {
			if i > 0 {
				out = append(out, ',')
			}
			if i < len(row) {
				out = append(out, row[i]...)
			}
		}
		out = append(out, '\n')
	}
	return out
}
