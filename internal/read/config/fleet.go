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

	named  bool // the user named at least one operator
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
			if kept := int(max(min(float64(fleet.Count), inProgram), 1)); kept < fleet.Count {
				l.note(fmt.Sprintf("flights.count: at that rate, only %d of the %d come before program.end and take part", kept, fleet.Count))
				fleet.Count = kept
			}
		}
		operators := root.at("operators")
		fleet.named = len(operators.names()) > 0
		fleet.Operators = once(l.operators, operatorsKey{table: operators.value, window: s.Submission.Window, count: fleet.Count}, func() []Operator {
			l.hold(operators, len(operators.names()))
			return s.readMadeUpOperators(operators)
		})
	case "list":
		fleet.source = l.listSource(s, f.at("list"))
	case "file":
		fleet.source = l.fileSource(f)
	default:
		f.refuse(`no flights are given; under [flights], give one of: count = 40, file = "flights.csv", or [[flights.list]] tables`)
	}
}
