// Package measure lists the figures of a policy that stored work may lack. To add one,
// give it an entry here and a field in results.Policy, and have the simulation fill in its value.
// It is then tallied, stored and written out, and drawn if it is a part of the cost.
package measure

import "github.com/desim/desim/results"

// Values are those of one policy in one replication.
type Values struct {
	WorstCost         float64
	MissedConnections float64

	Rerouting, Waiting, Connections, Lead, Holding float64 // the parts of the total cost

	FlightCost, AirHolding   float64 // a flight's mean
	Cancelled, Exempt, Moves float64
}

// Traits are what a scenario has, of the things that only some measures need.
type Traits struct{ Lateness, LeadCost, Day bool }

// A Measure is one figure of a policy.
type Measure struct {
	Name    string // in JSON and CSV
	Section byte   // its letter in a stored block: a capital, which never changes
	Part    string // what a reader calls it, if it is one of the parts that sum to the total cost

	AFlight bool // it is a figure of the flights flown, so a replication with none lacks it

	Needs     func(Traits) bool // nil if every scenario has it
	OtherZero bool              // other scenarios report it as 0, and do not leave it out

	Value func(*Values) float64
	Field func(*results.Policy) **results.Estimate
}

// All are in the order in which they are shown.
var All = []Measure{
	{
		Name: "worst_cost", Section: 'W', AFlight: true,
		Value: func(v *Values) float64 { return v.WorstCost },
		Field: func(p *results.Policy) **results.Estimate { return &p.WorstCost },
	},
	{
		Name: "missed_connections", Section: 'M', Needs: lateness, OtherZero: true,
		Value: func(v *Values) float64 { return v.MissedConnections },
		Field: func(p *results.Policy) **results.Estimate { return &p.MissedConnections },
	},
	{
		Name: "rerouting_cost", Section: 'R', Part: "rerouting",
		Value: func(v *Values) float64 { return v.Rerouting },
		Field: func(p *results.Policy) **results.Estimate { return &p.ReroutingCost },
	},
	{
		Name: "waiting_cost", Section: 'D', Part: "waiting",
		Value: func(v *Values) float64 { return v.Waiting },
		Field: func(p *results.Policy) **results.Estimate { return &p.WaitingCost },
	},
	{
		Name: "connection_cost", Section: 'C', Part: "missed connections", Needs: lateness, OtherZero: true,
		Value: func(v *Values) float64 { return v.Connections },
		Field: func(p *results.Policy) **results.Estimate { return &p.ConnectionCost },
	},
	{
		Name: "lead_cost", Section: 'L', Part: "committing early", Needs: func(t Traits) bool { return t.LeadCost },
		Value: func(v *Values) float64 { return v.Lead },
		Field: func(p *results.Policy) **results.Estimate { return &p.LeadCost },
	},
	{
		Name: "holding_cost", Section: 'H', Part: "holding", Needs: day,
		Value: func(v *Values) float64 { return v.Holding },
		Field: func(p *results.Policy) **results.Estimate { return &p.HoldingCost },
	},
	{
		Name: "flight_cost", Section: 'F', AFlight: true, Needs: day,
		Value: func(v *Values) float64 { return v.FlightCost },
		Field: func(p *results.Policy) **results.Estimate { return &p.FlightCost },
	},
	{
		Name: "air_holding", Section: 'A', AFlight: true, Needs: day,
		Value: func(v *Values) float64 { return v.AirHolding },
		Field: func(p *results.Policy) **results.Estimate { return &p.AirHolding },
	},
	{
		Name: "cancelled", Section: 'X', Needs: day,
		Value: func(v *Values) float64 { return v.Cancelled },
		Field: func(p *results.Policy) **results.Estimate { return &p.Cancelled },
	},
	{
		Name: "exempt", Section: 'E', Needs: day,
		Value: func(v *Values) float64 { return v.Exempt },
		Field: func(p *results.Policy) **results.Estimate { return &p.Exempt },
	},
	{
		Name: "moves", Section: 'V', Needs: day,
		Value: func(v *Values) float64 { return v.Moves },
		Field: func(p *results.Policy) **results.Estimate { return &p.Moves },
	},
}

func lateness(t Traits) bool { return t.Lateness }
func day(t Traits) bool      { return t.Day }

// Taken reports whether the measure is taken in a scenario with these traits.
func (m *Measure) Taken(t Traits) bool { return m.Needs == nil || m.Needs(t) }

// Everywhere reports whether every scenario reports the measure.
func (m *Measure) Everywhere() bool { return m.Needs == nil || m.OtherZero }

// Of is a policy's figure, or nil if it has none.
func (m *Measure) Of(p *results.Policy) *results.Estimate { return *m.Field(p) }
