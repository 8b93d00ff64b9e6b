// Package results is what a study finds. Its types are plain data, and encode
// as the JSON that `desim -format json` prints. Times are in minutes,
// and so are costs unless the scenario names another unit.
package results

// Format is the version of the JSON. Fields may be added without changing it.
const Format = 1

// A Study is the results of one scenario file.
type Study struct {
	Format int    `json:"format"`
	Name   string `json:"name"`
	Seed   int64  `json:"seed"`
	// CostUnit is that of every point, or "" if they differ.
	CostUnit string `json:"cost_unit"`
	// Points go by case, then by each sweep; the last sweep varies fastest.
	Points     []Point     `json:"points"`
	Sweeps     []Sweep     `json:"sweeps"`
	Crossovers []Crossover `json:"crossovers"`
	Expected   []Expected  `json:"expected"`

	Descriptions []Description `json:"descriptions,omitempty"` // one for each policy
	Labels       Labels        `json:"labels,omitzero"`
}

// An Estimate is a mean over replications.
type Estimate struct {
	Mean float64 `json:"mean"`
	// CI95 is the half-width of a 95% interval; nil with one replication.
	CI95 *float64 `json:"ci95"`
}

// A Point is the results of one scenario.
type Point struct {
	Case         string       `json:"case"`
	Settings     Settings     `json:"settings"`
	Seed         int64        `json:"seed"`
	Flights      int          `json:"flights"`
	Schedule     Schedule     `json:"schedule"`
	Replications int          `json:"replications"`
	NoiseSD      float64      `json:"noise_sd"`
	Baseline     string       `json:"baseline"` // the policy that ratios are to
	Policies     []Policy     `json:"policies"`
	Differences  []Difference `json:"differences"`
	Theory       *Theory      `json:"theory,omitempty"` // if the scenario asks for it
	CostUnit     string       `json:"cost_unit"`        // "min", unless the scenario names another
	// Lateness says that flights have weights, delay curves or connections, so a minute of delay need not cost one.
	Lateness bool `json:"lateness,omitempty"`
	// Failure is nil unless the point failed. It then has no policies, and Replications and NoiseSD are 0.
	Failure *Failure `json:"failure,omitempty"`
}

// A Failure is why a point has no figures.
type Failure struct {
	Cause  string `json:"cause"`
	Replay string `json:"replay"` // the flags that show it happen; empty if no replication began
}

// A Schedule is when a point's flights are scheduled.
type Schedule struct {
	First float64 `json:"first"`
	Last  float64 `json:"last"`
	Clock bool    `json:"clock"` // the minutes count from midnight
}

// A Policy is how one policy fared.
type Policy struct {
	Name           string     `json:"name"`
	Kind           string     `json:"kind,omitempty"`   // of a variant of a built-in policy, if that is not its name
	Cost           Estimate   `json:"cost"`             // the total over all flights
	CostSD         *float64   `json:"cost_sd"`          // its spread over replications; nil with one
	Ratio          *Estimate  `json:"ratio"`            // mean cost over the baseline's; nil unless that is positive
	GroundDelay    Estimate   `json:"ground_delay"`     // a flight's mean
	MaxGroundDelay Estimate   `json:"max_ground_delay"` // the worst flight's
	Gini           Estimate   `json:"gini"`             // of the flights' ground delays: 0 if all wait alike
	Routes         []Route    `json:"routes"`
	Operators      []Operator `json:"operators"`
	Game           *Game      `json:"game,omitempty"` // if the scenario has one; the figures above are then at its mixes

	// Each of the rest is nil if some replications come from stored work that did not measure it.

	WorstCost         *Estimate `json:"worst_cost"`         // the dearest flight's
	MissedConnections *Estimate `json:"missed_connections"` // a count over all flights

	// These are the parts that sum to Cost.

	ReroutingCost  *Estimate `json:"rerouting_cost"`         // weight × the threshold of the route taken
	WaitingCost    *Estimate `json:"waiting_cost"`           // ground delay, and what a delay curve adds to lateness
	ConnectionCost *Estimate `json:"connection_cost"`        // of those missed
	LeadCost       *Estimate `json:"lead_cost,omitempty"`    // nil if the scenario has none
	HoldingCost    *Estimate `json:"holding_cost,omitempty"` // weight × α × holding; nil without a day

	// These are nil without a day. With one, every figure a flight is over the flights flown.

	FlightCost *Estimate `json:"flight_cost,omitempty"` // a flight's mean
	AirHolding *Estimate `json:"air_holding,omitempty"` // a flight's mean, in minutes
	Cancelled  *Estimate `json:"cancelled,omitempty"`   // a count of flights, as is the next
	Exempt     *Estimate `json:"exempt,omitempty"`
	Moves      *Estimate `json:"moves,omitempty"` // changes of slot, over all flights
}

// A Route is the use that a policy made of one route.
type Route struct {
	Name    string  `json:"name"`
	Flights float64 `json:"flights"` // a mean count
}

// An Operator is how one operator fared under a policy, for each of its flights flown.
type Operator struct {
	Name        string   `json:"name"`
	Flights     int      `json:"flights"`
	Flown       *float64 `json:"flown,omitempty"` // a mean count of those not cancelled; nil without a day
	Cost        Estimate `json:"cost"`
	GroundDelay Estimate `json:"ground_delay"`
	// Payment is what it is charged, under a policy that charges. That is a transfer, and in no cost.
	Payment *Estimate `json:"payment,omitempty"`
}

// A Difference compares two policies on the same draws.
type Difference struct {
	A        string    `json:"a"`
	B        string    `json:"b"`
	Cost     Estimate  `json:"cost"`     // A's less B's
	Relative *Estimate `json:"relative"` // that over the baseline's cost; nil unless it is positive
}

// Policy returns the named policy's results, or nil.
func (p *Point) Policy(name string) *Policy {
	for i := range p.Policies {
		if p.Policies[i].Name == name {
			return &p.Policies[i]
		}
	}
	return nil
}

// Difference returns a's cost less b's, whichever way round the pair is stored.
func (p *Point) Difference(a, b string) (Difference, bool) {
	for _, d := range p.Differences {
		if d.A == a && d.B == b {
			return d, true
		}
		if d.A == b && d.B == a {
			d.A, d.B, d.Cost.Mean = a, b, 0-d.Cost.Mean
			if d.Relative != nil {
				d.Relative = &Estimate{0 - d.Relative.Mean, d.Relative.CI95}
			}
			return d, true
		}
	}
	return Difference{}, false
}
