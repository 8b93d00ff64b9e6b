package config

import (
	"fmt"
	"math"
	"slices"

	"github.com/desim/desim/airspace"
	"github.com/desim/desim/internal/draw"
	"github.com/desim/desim/internal/read/schedule"
	"github.com/desim/desim/internal/read/tree"
)

// A Fleet is the flights of a scenario, and who runs them.
type Fleet struct {
	Count      int      // of the flights that take part
	Spacing    float64  // minutes between made-up flights
	Listed     []Flight // nil if the flights are made up; shared between points
	Start, End float64  // flights scheduled from Start until before End take part

	Traits
	Operators []Operator

	named     bool // the user named at least one operator
	source    *source
	selection *selection // nil if the flights are made up
	turn      float64    // the least minutes between an aircraft's legs
}

// A Flight is one that a list or a file gives.
type Flight struct {
	ID        string
	Operator  int // index in Fleet.Operators
	Scheduled float64
	Traits
	Submit draw.Dist // nil unless it has its own
	Costs  []float64 // by route, or nil; +Inf is closed, and NaN is α·ρ
	// Rotation has, for each later leg of its aircraft, how late the flight can be before that leg is.
	Rotation []float64
	// Elapsed is its scheduled minutes from gate to gate, which stand in for an en_route that nothing gives; 0 if not known.
	Elapsed float64

	row *schedule.Flight // nil unless rotations are asked for
}

const maxFlights = 1_000_000

var (
	flightSources = tree.Group{{Key: "count", With: []string{"rate"}}, {Key: "list"}, {Key: "file", With: queryKeys}}
	flightsTable  = &tree.Table{
		Path:         "flights",
		Keys:         slices.Concat(flightSources.AllKeys(), traitKeys),
		Alternatives: []tree.Group{flightSources, directions},
	}
)

func (rd *Reader) readFleet(s *Scenario, root tree.Field) {
	f := root.At("flights").Only(flightsTable.Keys)
	fleet := &s.Fleet
	fleet.Traits = s.readFleetTraits(f)
	switch f.Choose(flightSources) {
	case "count":
		fleet.Count = f.At("count").Count(1, maxFlights)
		if rate := f.At("rate"); rate.Given() {
			if fleet.Spacing = 60 / rate.Positive(); fleet.Spacing*float64(fleet.Count-1) > tree.MaxNumber {
				rate.Refuse("puts flights past the limit of minute 1e9; give a higher rate")
			}
			inProgram := math.Ceil((fleet.End - fleet.Start - airspace.Tolerance) / fleet.Spacing)
			if kept := int(max(min(float64(fleet.Count), inProgram), 1)); kept < fleet.Count {
				rd.Note(fmt.Sprintf("flights.count: at that rate, only %d of the %d come before program.end and take part", kept, fleet.Count))
				fleet.Count = kept
			}
		}
		operators := root.At("operators")
		fleet.named = len(operators.Names()) > 0
		fleet.Operators = cached(rd.operators, operatorsKey{table: operators.Value, window: s.Submission.Window, day: s.Day != nil, count: fleet.Count}, func() []Operator {
			rd.reserve(operators, len(operators.Names()))
			return s.readMadeUpOperators(operators)
		})
	case "list":
		fleet.source = rd.listSource(s, f.At("list"))
	case "file":
		fleet.source = rd.fileSource(s, f)
		fleet.turn = f.At("turn").Or(0).AtLeast(0)
	default:
		f.Refuse(`no flights are given; under [flights], give one of: count = 40, file = "flights.csv", or [[flights.list]] tables`)
	}
}
