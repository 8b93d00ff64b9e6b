package config

import (
	"crypto/sha256"
	"encoding/binary"
	"fmt"
	"math"

	"github.com/desim/desim/internal/read/schedule"
)

// FlightsDigest identifies the schedule file and what was read from it, which a
// mended reader may change. It is "" if there is no file.
func (f *Fleet) FlightsDigest() string {
	if f.source == nil {
		return ""
	}
	return f.source.digest + f.source.reading
}

// digestFlights names stored work, so a new field may count only where a flight has it.
func digestFlights(read *schedule.Schedule) string {
	sum := sha256.New()
	line := fmt.Appendf(nil, "%q", read.CostRoutes)
	number := func(x float64) {
		if math.IsNaN(x) { // processors spell it differently
			x = math.NaN()
		}
		line = binary.LittleEndian.AppendUint64(line, math.Float64bits(x))
	}
	var turns []schedule.Turn
	for i := range read.Flights {
		f := &read.Flights[i]
		line = append(append(line, f.ID...), 0)
		line = append(append(line, f.Operator...), 0)
		number(f.Scheduled)
		number(f.Alpha)
		number(f.Submit)
		for _, cost := range f.Costs {
			number(cost)
		}
		for t, x := range f.Traits {
			if !math.IsNaN(x) {
				line = append(line, schedule.Trait(t).String()...)
				number(x)
			}
		}
		if f.Elapsed > 0 {
			line = append(line, "elapsed"...)
			number(f.Elapsed)
		}
		turns = f.Turns(turns[:0])
		for _, turn := range turns {
			number(turn.Minutes)
			number(float64(turn.Row))
		}
		sum.Write(line)
		line = line[:0]
	}
	return fmt.Sprintf("%x", sum.Sum(nil))
}
