package results

// A Game is the outcome of the search for an equilibrium in submission times
// under one policy. Its costs are for one flight.
type Game struct {
	Times   []float64 `json:"times"`
	Players string    `json:"players"` // "flights" or "operators"
	// TimingMatters is false if the policy takes no notice of timing. There was
	// then no search, and every role is on the last time.
	TimingMatters bool    `json:"timing_matters"`
	Roles         []Role  `json:"roles"`
	Regret        Regret  `json:"regret"`
	Tolerance     float64 `json:"tolerance"`
	// Converged says that the regret's upper bound is within the tolerance. If
	// not, the mixes are only the best that were found, and no equilibrium.
	Converged   bool     `json:"converged"`
	AllLateCost Estimate `json:"all_late_cost"` // if all had waited until the deadline
	RaceCost    Estimate `json:"race_cost"`     // the cost at these mixes less that, paired
}

// A Role is players that mix alike, and independently.
type Role struct {
	Name    string    `json:"name"`
	Players int       `json:"players"`
	Mix     []float64 `json:"mix"` // the chance of each time
	Cost    Estimate  `json:"cost"`
	// CostByTime is one player's cost at each time, while the others keep to their mixes.
	CostByTime []Estimate `json:"cost_by_time"`
}

// Regret is the most that any role would save by moving one player to one time.
type Regret struct {
	Mean    float64 `json:"mean"`
	Upper95 float64 `json:"upper95"`
}
