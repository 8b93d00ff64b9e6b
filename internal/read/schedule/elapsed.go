package schedule

import (
	"math"

	"github.com/desim/desim/internal/input"
)

// describeElapsed says where the flights' times en route came from, as 0 among real ones would skew a result.
func (s *selection) describeElapsed() []string {
	if !s.wantsElapsed {
		return nil
	}
	column := s.layout.leg.elapsed
	var used, blanks int
	for i := range s.flights {
		switch f := &s.flights[i]; {
		case !math.IsNaN(f.Trait(EnRoute)):
		case f.Elapsed > 0:
			used++
		default:
			blanks++
		}
	}
	var parts []string
	if used > 0 {
		parts = append(parts, "en_route is "+input.Quote(column.Name)+" where nothing else gives it")
	}
	switch {
	case blanks == 0:
	case column.Exists():
		parts = append(parts, count(blanks, "flight")+" with no scheduled elapsed time in "+input.Quote(column.Name)+", so en_route is the operator's, or else 0")
	default:
		parts = append(parts, "no column of scheduled elapsed times, so en_route is 0 where nothing else gives it; set flights.en_route or flights.columns.en_route")
	}
	return parts
}
