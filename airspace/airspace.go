// Package airspace holds what is public in an Airspace Flow Program: routes,
// their slots, flights, and the messages that the agents exchange.
//
// All times and costs are in minutes. Routes and flights are known by their
// index in the program, from 0.
package airspace

// Tolerance is how far apart two times, or two costs, may be and still be equal.
const Tolerance = 1e-9

// MaxRoutes is the most routes that a program can have.
const MaxRoutes = 64

// A Route is one way through or around the weather.
type Route struct {
	Name      string
	ExtraTime float64 // ρ: flying time over that of the nominal route
	Timetable Timetable
}

// A RouteSet has bit r set if it holds route r.
type RouteSet uint64

// AllRoutes holds every route.
const AllRoutes = ^RouteSet(0)

// Has reports whether the set holds a route, from 0 to MaxRoutes - 1.
func (s RouteSet) Has(route int) bool { return s>>(uint(route)%MaxRoutes)&1 != 0 }

// A Flight is what everyone knows of a flight.
type Flight struct {
	ID        string // not always unique
	Operator  string
	Scheduled float64
	Open      RouteSet // the routes it may take
}

// A Slot is the right to use a route at one time.
type Slot struct {
	Route int
	Index int64 // from 1 along the route; 0 on an unlimited route
	Time  float64
}

// A Submission is what an operator tells the traffic manager about a flight.
type Submission struct {
	Flight     int
	Alpha      float64   // the price of a minute in the air
	Thresholds []float64 // each route's cost before ground delay; +Inf if it is closed
	Lateness   *Lateness // nil if each minute of delay costs the flight one
}

// An Assignment is the traffic manager's answer to a submission.
type Assignment struct {
	Flight int
	Slot   Slot
}

// A NoSlotError says that no slot is left for a flight.
type NoSlotError struct {
	Flight int
}

func (*NoSlotError) Error() string { return "no slot is left on the routes open to it" }
