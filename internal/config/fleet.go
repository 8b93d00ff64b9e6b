package config

import (
	"fmt"
	"math"

	"github.com/desim/desim/airspace"
	"github.com/desim/desim/internal/draw"
)

// A Fleet is the flights of a scenario, and who runs them.
type Fleet struct {
	Count      int      // of the flights that take part
	Spacing    float64  // minutes between made-up flights
	Listed     []Flight // nil if the flights are made up; shared between points
	Start, End float64  // flights scheduled from Start until before End take part

	Alpha     draw.Dist
	Operators []Operator
	Named     bool // the user named at least one operator

	source *source
}

// A Flight is one that a list or a file gives.
type Flight struct {
	ID        string
	Operator  int // index in Fleet.Operators
	Scheduled float64
	Alpha     draw.Dist // nil unless it has its own, as is Submit
	Submit    draw.Dist
	Costs     []float64 // by route, or nil; +Inf is closed, and NaN is α·ρ
}

// An Operator runs some of the flights.
type Operator struct {
	Name         string
	Flights      int
	Alpha        draw.Dist // nil unless it has its own, as is Submit
	Submit       draw.Dist
	Exaggeration float64 // 0 if it has no table of its own
}

func (l *loader) readFleet(s *Scenario, root field) {
	f := root.at("flights").only(schema["flights"])
	fleet := &s.Fleet
	fleet.Alpha = f.at("alpha").alpha()
	switch f.choose(flightSources) {
	case "count":
		fleet.Count = f.at("count").count(1, maxFlights)
		if rate := f.at("rate"); rate.given() {
			if fleet.Spacing = 60 / rate.positive(); fleet.Spacing*float64(fleet.Count-1) > maxNumber {
				rate.refuse("puts flights past the limit of minute 1e9; give a higher rate")
			}
			inProgram := math.Ceil((fleet.End - fleet.Start - airspace.Tolerance) / fleet.Spacing)
			fleet.Count = int(max(min(float64(fleet.Count), inProgram), 1))
		}
		s.readMadeUpOperators(root.at("operators"))
	case "list":
		fleet.source = l.listSource(s, f.at("list"))
	case "file":
		fleet.source = l.fileSource(f)
	default:
		f.refuse(`no flights are given; under [flights], give one of: count = 40, file = "flights.csv", or [[flights.list]] tables`)
	}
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
func (s *Scenario) readMadeUpOperators(operators field) {
	fleet := &s.Fleet
	left := fleet.Count
	var open []int
	for i, name := range operators.names() {
		op := s.readOperator(operators.named(name), name)
		if flights := operators.at(name).at("flights"); flights.given() {
			op.Flights = flights.count(1, maxFlights)
			if left -= op.Flights; left < 0 {
				flights.refuse(fmt.Sprintf("the operators' flights add up to more than flights.count (%d); lower them or raise it", fleet.Count))
			}
		} else {
			open = append(open, i)
		}
		fleet.Operators = append(fleet.Operators, op)
	}
	fleet.Named = len(fleet.Operators) > 0
	for k, i := range open {
		op := &fleet.Operators[i]
		op.Flights = int(math.Ceil(float64(left) / float64(len(open)-k)))
		if left -= op.Flights; op.Flights <= 0 {
			operators.at(op.Name).refuse("no flights are left for this operator; check its name, or raise flights.count")
		}
	}
	if left > 0 {
		standIn := standInName(fleet.Named, func(name string) bool { return operators.get(name) != nil })
		fleet.Operators = append(fleet.Operators, Operator{Name: standIn, Flights: left})
	}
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
