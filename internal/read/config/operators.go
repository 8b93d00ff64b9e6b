package config

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/desim/desim/internal/draw"
	"github.com/desim/desim/internal/input"
)

// An Operator runs some of the flights.
type Operator struct {
	Name         string
	Flights      int
	Alpha        draw.Dist // nil unless it has its own, as is Submit
	Submit       draw.Dist
	Exaggeration float64 // 0 if it has no table of its own
}

func (s *Scenario) readOperator(f field, name string) Operator {
	f.only(schema["operators.NAME"])
	op := Operator{Name: name, Exaggeration: f.at("exaggeration").or(1).positive()}
	if alpha := f.at("alpha"); alpha.given() {
		op.Alpha = alpha.alpha()
	}
	if submit := f.at("submit"); submit.given() {
		op.Submit = submit.submitTime(s.Submission.Window)
	}
	return op
}

// readMadeUpOperators shares out flights.count. What no operator claims goes to
// those that give no number, or else to a stand-in.
func (s *Scenario) readMadeUpOperators(operators field) []Operator {
	var all []Operator
	left := s.Fleet.Count
	var open []int
	for i, name := range operators.names() {
		op := s.readOperator(operators.named(name), name)
		if flights := operators.at(name).at("flights"); flights.given() {
			op.Flights = flights.count(1, maxFlights)
			if left -= op.Flights; left < 0 {
				flights.refuse(fmt.Sprintf("the operators' flights add up to more than the %d that take part; lower them, or raise flights.count", s.Fleet.Count))
			}
		} else {
			open = append(open, i)
		}
		all = append(all, op)
	}
	for k, i := range open {
		op := &all[i]
		op.Flights = int(math.Ceil(float64(left) / float64(len(open)-k)))
		if left -= op.Flights; op.Flights <= 0 {
			operators.at(op.Name).refuse("no flights are left for this operator; check its name, or raise flights.count")
		}
	}
	if left > 0 {
		standIn := standInName(len(all) > 0, func(name string) bool { return operators.get(name) != nil })
		all = append(all, Operator{Name: standIn, Flights: left})
	}
	return all
}

// standInName names the operator of the flights that have none.
func standInName(othersExist bool, taken func(string) bool) string {
	if !othersExist {
		return "all"
	}
	name := "others"
	for taken(name) {
		name += "_"
	}
	return name
}

// readListedOperators lays [operators] over those that the flights name.
func (s *Scenario) readListedOperators(operators field) []Operator {
	all := slices.Clone(s.Fleet.Operators)
	names, places := make([]string, len(all)), make(map[string]int, len(all))
	for i, op := range all {
		names[i], places[strings.ToLower(op.Name)] = op.Name, i
	}
	for _, name := range operators.names() {
		f := operators.at(name)
		op := s.readOperator(f, name)
		if f.at("flights").given() {
			f.at("flights").refuse("goes only with flights.count; here the flights name their own operators, so remove it")
		}
		if i, here := places[strings.ToLower(name)]; here {
			op.Name, op.Flights = names[i], all[i].Flights
			all[i] = op
		} else if _, elsewhere := s.Fleet.source.operatorIndex[strings.ToLower(name)]; !elsewhere {
			mend := input.Suggest(name, names)
			if !s.Fleet.named {
				mend = "none has any; a file names them in the column given by flights.columns.operator"
			}
			f.refuse("no flight has this operator; " + mend)
			break
		}
	}
	return all
}
