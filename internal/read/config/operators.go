package config

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/desim/desim/internal/draw"
	"github.com/desim/desim/internal/input"
	"github.com/desim/desim/internal/read/tree"
)

// An Operator runs some of the flights.
type Operator struct {
	Name    string
	Flights int
	Traits
	Submit          draw.Dist // nil unless it has its own
	Exaggeration    float64   // 0 if it has no table of its own
	OwnExaggeration bool      // it is given, so a game does not choose it
}

// OperatorTable describes [operators.NAME].
var OperatorTable = &tree.Table{
	Path: "operators.NAME",
	Keys: slices.Concat([]string{"flights"}, traitKeys, []string{"submit", "exaggeration"}),
}

func (s *Scenario) readOperator(f tree.Field, name string) Operator {
	f.Only(OperatorTable.Keys)
	op := Operator{Name: name, Exaggeration: f.At("exaggeration").Or(1).Positive(), Traits: s.readTraits(f)}
	op.OwnExaggeration = f.At("exaggeration").Given()
	if submit := f.At("submit"); submit.Given() {
		op.Submit = readSubmitTime(submit, s.Submission.Window)
	}
	return op
}

// readMadeUpOperators shares out flights.count. What no operator claims goes to
// those that give no number, or else to a default operator.
func (s *Scenario) readMadeUpOperators(operators tree.Field) []Operator {
	var all []Operator
	left := s.Fleet.Count
	var open []int
	for i, name := range operators.Names() {
		op := s.readOperator(operators.Named(name), name)
		if flights := operators.At(name).At("flights"); flights.Given() {
			op.Flights = flights.Count(1, maxFlights)
			if left -= op.Flights; left < 0 {
				flights.Refuse(fmt.Sprintf("the operators' flights add up to more than the %d that take part; lower them, or raise flights.count", s.Fleet.Count))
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
			operators.At(op.Name).Refuse("no flights are left for this operator; check its name, or raise flights.count")
		}
	}
	if left > 0 {
		defaultName := defaultOperatorName(len(all) > 0, func(name string) bool { return operators.Get(name) != nil })
		all = append(all, Operator{Name: defaultName, Flights: left})
	}
	return all
}

// defaultOperatorName names the operator of the flights that have none.
func defaultOperatorName(othersExist bool, taken func(string) bool) string {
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
func (s *Scenario) readListedOperators(operators tree.Field) []Operator {
	all := slices.Clone(s.Fleet.Operators)
	names, places := make([]string, len(all)), make(map[string]int, len(all))
	for i, op := range all {
		names[i], places[strings.ToLower(op.Name)] = op.Name, i
	}
	for _, name := range operators.Names() {
		f := operators.At(name)
		op := s.readOperator(f, name)
		if f.At("flights").Given() {
			f.At("flights").Refuse("goes only with flights.count; here the flights name their own operators, so remove it")
		}
		if i, here := places[strings.ToLower(name)]; here {
			op.Name, op.Flights = names[i], all[i].Flights
			all[i] = op
		} else if _, elsewhere := s.Fleet.source.operatorIndex[strings.ToLower(name)]; !elsewhere {
			mend := input.Suggest(name, names)
			if !s.Fleet.named {
				mend = "none has any; a file names them in the column given by flights.columns.operator"
			}
			f.Refuse("no flight has this operator; " + mend)
			break
		}
	}
	return all
}
