package history

import "github.com/desim/desim/airspace"

// A Day is what a timeline adds if the program runs on after it is issued. Its times are times of day.
type Day struct {
	Issued  float64
	Clears  float64   // when the weather truly clears; +Inf for never
	EnRoute []float64 // by flight: minutes from the gate to the slot's place
	Plans   [][]Plan  // by policy, in order of time
	Moves   [][]Move  // likewise
}

// A Plan is the slots on which the manager issued or revised the program.
type Plan struct {
	Time   float64
	Clears float64 // as planned for
	Routes []airspace.Route
}

// A Move is a change of one flight's slot.
type Move struct {
	Time float64
	Kind MoveKind
}

// A MoveKind is why a flight moved.
type MoveKind string

// All but a revision are named as their events are.
const (
	Revision     MoveKind = "revision"
	Rebooking    MoveKind = "rebook"
	RoutingOut   MoveKind = "route_out"
	Substitution MoveKind = "substitute"
	Compression  MoveKind = "compress"
)
