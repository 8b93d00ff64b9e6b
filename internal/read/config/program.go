package config

import (
	"math"

	"github.com/desim/desim/internal/read/clock"
	"github.com/desim/desim/internal/read/tree"
)

var programTable = &tree.Table{Path: "program", Keys: []string{"start", "end"}}

func (s *Scenario) readProgram(f tree.Field) {
	f.Only(programTable.Keys)
	s.Fleet.Start, s.Fleet.End = f.At("start").Or(0).TimeOfDay(&s.Clock), math.Inf(1)
	if end := f.At("end"); end.Given() {
		if s.Fleet.End = end.TimeOfDay(&s.Clock); s.Fleet.End <= s.Fleet.Start {
			end.Refuse(`is not after program.start; write a time after midnight as "25:30"`)
		}
	}
}

// timeText writes a time as the scenario gives its times.
func (s *Scenario) timeText(minutes float64) string {
	if s.Clock {
		return clock.Format(minutes)
	}
	return "minute " + tree.FormatNumber(minutes)
}
