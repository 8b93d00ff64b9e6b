package config

import (
	"fmt"

	"github.com/desim/desim/airspace"
	"github.com/desim/desim/internal/read/tree"
)

// A cache holds the long parts of scenarios, so that the points which do not
// differ in one read it once. Values never change, so their addresses are keys.
type cache struct {
	timetables map[timetableKey]timetable
	operators  map[operatorsKey][]Operator
	sourceOf   map[sourceKey]*source
	held       int
}

func newCache() cache {
	return cache{timetables: map[timetableKey]timetable{}, operators: map[operatorsKey][]Operator{}, sourceOf: map[sourceKey]*source{}}
}

type timetableKey struct {
	slots, rates *tree.Value
	start        float64
}

type timetable struct {
	airspace.Timetable
	rates []airspace.Rate // nil for listed slots
	clock bool            // it was given in times of day
}

type operatorsKey struct {
	table     *tree.Value
	window    float64
	day       bool
	count     int        // of made-up flights; or
	selection *selection // listed ones
}

type sourceKey struct {
	list  *tree.Value // nil for a file
	terms string      // all else that decides how it is read
}

const maxHeld = 10_000_000

// reserve counts flights, slots or operators before a point gets its own copy of
// them. Within every other limit, points × flights could still fill any memory.
func (c *cache) reserve(f tree.Field, count int) bool {
	if c.held += count; c.held > maxHeld {
		f.Refuse(fmt.Sprintf("the points differ in this, and together pass the limit of %d flights, slots and operators; use fewer points", maxHeld))
	}
	return f.Err() == nil
}

// cached makes a value the first time that its key is asked for.
func cached[K comparable, V timetable | []Operator | *selection](made map[K]V, key K, build func() V) V {
	v, known := made[key]
	if !known {
		v = build()
		made[key] = v
	}
	return v
}
