// Package policies holds the rules by which a traffic manager allocates slots,
// and what it takes to write another: implement [Policy] and call [Register].
//
// A policy sees messages, never an operator, and only the messages that its
// [Terms] ask for. Whatever it is told, it is charged the true costs.
package policies

import "github.com/desim/desim/airspace"

// A Policy gives flights their routes and slots.
//
// Each worker has its own, and uses it for many replications of one scenario,
// in no fixed order. So it needs no locks, but what it decides must not depend on earlier
// replications: reset any memory when [Round.Number] is 1.
type Policy interface {
	Terms() Terms
	// Allocate calls round.Assign for as many waiting flights as it likes. The
	// rest wait for the next round. At the deadline it must assign them all.
	Allocate(round *Round) error
}

// Terms say what a policy is told and when it decides. It always decides at the
// deadline, if flights are waiting. The zero value is a policy that is told
// thresholds and decides only then.
type Terms struct {
	AlphaOnly   bool    // it is told each flight's α in place of its thresholds
	Connections bool    // it is told each flight's connections too
	Batch       int     // if positive, it also decides after every so many submissions
	Every       float64 // if positive, it also decides every so many minutes of the window
	// IgnoresOrder promises that, within a round, the policy takes no notice of
	// when the flights submitted. That can spare a timing game its search.
	IgnoresOrder bool
	// Charges says that the policy calls [Round.Charge], so that results report payments.
	Charges bool
	// Version is stored with finished work. An -out folder notices a rebuilt program
	// by itself; change Version when the rule changes by other means.
	Version string
}

// A Round is one occasion to decide. It and its slices are valid only during
// the call to Allocate.
type Round struct {
	Replication int     // from 1; negative in the search of a timing game
	Number      int     // from 1 in each replication, and again in each revision of a day
	Now         float64 // on the submission window's clock
	Deadline    bool    // this is the last round

	Routes  []airspace.Route
	Free    []airspace.FreeSlots // by route; they follow each Assign
	Waiting []Request            // in order of submission. Sort it if you like, but filter only a copy

	Flights int // how many the program has, waiting or not
	// Flight returns the public facts of a flight, such as its operator.
	Flight func(flight int) airspace.Flight
	// Assign gives a waiting flight a slot. It refuses a slot that is unknown,
	// taken, early or on a closed route, and a refusal ends the run.
	Assign func(flight int, slot airspace.Slot) error
	// Charge has the operator of a flight pay an amount. That is a transfer: it is in
	// no cost of the results, but it counts in the operator's payoff in a game.
	Charge func(flight int, amount float64)
}

// A Request is what a policy is told of a flight that waits for a slot.
type Request struct {
	Flight    int
	Scheduled float64           // the earliest slot that it can take. During a day that may be after Timing.Timetabled
	Submitted float64           // on the submission window's clock
	Open      airspace.RouteSet // the routes it may take
	Lottery   int               // its place in a random order of all flights, to break ties fairly

	Alpha      float64   // 0 unless the terms are AlphaOnly
	Thresholds []float64 // by route; nil if the terms are AlphaOnly
	// Lateness has its weight and delay curve, and its connections if the terms ask
	// for them. It is nil if each minute of delay costs the flight one.
	Lateness *airspace.Lateness
	Timing   *Timing // nil unless the scenario has a day
}

// Timing is what is public of a flight during the day of a program.
type Timing struct {
	Timetabled float64 // the time from which its ground delay counts
	EnRoute    float64 // minutes from the gate to its slot's place
}

func (r *Request) timing() Timing {
	if r.Timing == nil {
		return Timing{Timetabled: r.Scheduled}
	}
	return *r.Timing
}

// Cost is what a flight says that a slot would cost it, as far as the policy is
// told. If that is only α, the threshold is taken to be α·ρ.
func (r *Round) Cost(flight *Request, slot airspace.Slot) float64 {
	return r.costAt(flight.threshold(slot.Route, r.extraTime(slot.Route)), flight, slot)
}

// extraTime is 0 in a round that was made without Routes, as a user's test may be.
func (r *Round) extraTime(route int) float64 {
	if route >= len(r.Routes) {
		return 0
	}
	return r.Routes[route].ExtraTime
}

func (r *Request) threshold(route int, extraTime float64) float64 {
	if r.Thresholds == nil {
		return float64(r.Alpha * extraTime) // rounded here, whatever is added to it
	}
	return r.Thresholds[route]
}

func (r *Round) costAt(threshold float64, flight *Request, slot airspace.Slot) float64 {
	return flight.Lateness.Cost(threshold, max(slot.Time-flight.timing().Timetabled, 0), r.Routes[slot.Route].ExtraTime)
}
