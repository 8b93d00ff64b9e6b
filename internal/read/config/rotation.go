package config

import (
	"fmt"

	"github.com/desim/desim/internal/read/schedule"
)

// addRotations gives the flights of a program the slack before each later leg of
// their aircraft. A chain stops before a leg that is itself in the program, whose
// own slot decides when it leaves. It returns how many legs there are in all.
func (rd *Reader) addRotations(flights []Flight, turn float64) (legs int) {
	inProgram := make(map[int]bool, len(flights))
	for i := range flights {
		inProgram[flights[i].row.Row] = true
	}
	var counts rotationCounts
	var turns []schedule.Turn
	for i := range flights {
		flight, slack := &flights[i], 0.0
		turns = flight.row.Turns(turns[:0])
		for _, stay := range turns {
			if inProgram[stay.Row] {
				break
			}
			slack += max(stay.Minutes-turn, 0)
			flight.Rotation = append(flight.Rotation, slack)
		}
		legs += len(flight.Rotation)
		counts.add(flight, len(turns))
	}
	rd.Note(counts.describe(len(flights)))
	return legs
}

type rotationCounts struct{ withNext, nextInProgram, noAircraft, longest int }

func (c *rotationCounts) add(flight *Flight, turns int) {
	switch {
	case len(flight.Rotation) == schedule.MaxTurns:
		c.longest++
		c.withNext++
	case len(flight.Rotation) > 0:
		c.withNext++
	case turns > 0:
		c.nextInProgram++
	case flight.row.NoAircraft:
		c.noAircraft++
	}
}

func (c *rotationCounts) describe(flights int) string {
	text := fmt.Sprintf("flights.turn: %d of %d flights have a next leg", c.withNext, flights)
	if c.nextInProgram > 0 {
		text += fmt.Sprintf("; others whose next leg is itself in the program, and so adds no cost: %d", c.nextInProgram)
	}
	if c.noAircraft > 0 {
		text += fmt.Sprintf("; flights with no tail number: %d", c.noAircraft)
	}
	if c.longest > 0 {
		text += fmt.Sprintf("; rotations that reach the limit of %d legs: %d", schedule.MaxTurns, c.longest)
	}
	if c.withNext+c.nextInProgram == 0 && c.noAircraft < flights {
		text += "; the file must also hold the flights that leave the airports where these land"
	}
	return text
}
