package config

import (
	"fmt"

	"github.com/desim/desim/airspace"
)

// shared holds the long parts of scenarios, so that the points which do not
// differ in one read it once. Values never change, so their addresses are keys.
type shared struct {
	timetables map[timetableKey]timetable
	operators  map[operatorsKey][]Operator
	sourceOf   map[sourceKey]*source
	held       int
}

func newShared() shared {
	return shared{timetables: map[timetableKey]timetable{}, operators: map[operatorsKey][]Operator{}, sourceOf: map[sourceKey]*source{}}
}

type timetableKey struct {
	slots, rates *value
	start        float64
}

type timetable struct {
	airspace.Timetable
	clock bool // it was given in times of day
}

type operatorsKey struct {
	table  *value
	window float64
	count  int     // of made-up flights; or
	roster *roster // listed ones
}

type sourceKey struct {
	list  *value // nil for a file
	terms string // all else that decides how it is read
}

// hold counts flights, slots or operators before a point gets its own copy of
// them. Within every other limit, points × flights could still fill any memory.
func (s *shared) hold(f field, count int) bool {
	if s.held += count; s.held > maxHeld {
		f.refuse(fmt.Sprintf("the points differ in this, and together pass the limit of %d flights, slots and operators; use fewer points", maxHeld))
	}
	return f.err() == nil
}

// once makes a value the first time that its key is asked for.
func once[K comparable, V timetable | []Operator | *roster](made map[K]V, key K, build func() V) V {
	v, known := made[key]
	if !known {
		v = build()
		made[key] = v
	}
	return v
}
