package operator

import "github.com/desim/desim/airspace"

// A Day tells an operator how far the day of a program has got, and so what it has learnt.
type Day interface {
	// Issued reports whether the first window has closed. All late news is known from then on.
	Issued() bool
	// Updated reports whether a flight's update has come, and with it any late connections.
	Updated(flight int) bool
}

// Known is what arriving late costs a flight, as far as the operator has learnt.
func (o *Operator) Known(flight int) airspace.Lateness {
	if o.lateness == nil {
		return airspace.Lateness{Weight: 1}
	}
	known := o.lateness[flight]
	if o.config.Day != nil && !o.config.Day.Updated(flight) {
		known.Connections = known.Connections[:o.knownEarly[flight]]
	}
	return known
}

// Settle books a flight's true cost at the end of the day. Holding makes it later,
// and costs α a minute. A flight that never submitted pays no lead cost.
func (o *Operator) Settle(flight int, slot airspace.Slot, holding float64, submitted bool) {
	account := &o.accounts[flight]
	account.Route, account.Slot, account.GroundDelay = slot.Route, slot.Time, slot.Time-account.scheduled
	threshold := o.Thresholds(flight)[slot.Route] + account.Alpha*holding
	account.Cost = o.Lateness(flight).Cost(threshold, account.GroundDelay, o.config.Routes[slot.Route].ExtraTime+holding)
	if submitted {
		account.Cost += o.leadCost(account)
	}
}
