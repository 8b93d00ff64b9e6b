package results

// A Game is the outcome of the search for equilibria under one policy. Its costs
// are for one flight. Roles, Regret and the race are those of the dearest equilibrium.
type Game struct {
	Times   []float64 `json:"times"`
	Players string    `json:"players"` // "flights" or "operators"
	// TimingMatters is false if the policy takes no notice of timing. Only
	// exaggerations were then searched, and every role is on the last time.
	TimingMatters bool    `json:"timing_matters"`
	Roles         []Role  `json:"roles"`
	Regret        Regret  `json:"regret"`
	Tolerance     float64 `json:"tolerance"`
	// Converged says that the regret's upper bound is within the tolerance. If
	// not, the mixes are only the best that were found, and no equilibrium.
	Converged   bool     `json:"converged"`
	AllLateCost Estimate `json:"all_late_cost"` // if all had waited until the deadline
	RaceCost    Estimate `json:"race_cost"`     // the cost at these mixes less that, paired

	// Strategies are what each mix chooses among. The exaggeration varies fastest.
	Strategies []Strategy `json:"strategies"`
	// Equilibria are those found, the dearest first.
	Equilibria []Equilibrium `json:"equilibria"`
	// Complete says that they are known to be all those of the sampled payoff table, apart from blends of tied ones.
	Complete bool     `json:"complete"`
	OffGrid  *OffGrid `json:"off_grid"` // nil if no other time was tried
	// NewsKnown is the mean share of the news's variance that a flight knows when it commits.
	// It is nil without news, and with a day.
	NewsKnown *float64 `json:"news_known"`
	// Payoffs is the sampled table, if operators play and it is small: each role's cost under
	// each profile of strategies, with the first role's strategy varying fastest.
	Payoffs [][]float64 `json:"payoffs,omitempty"`
}

// A Strategy is when a player submits, and by what multiple it overstates its costs.
type Strategy struct {
	Time         float64 `json:"time"`
	Exaggeration float64 `json:"exaggeration"`
}

// An Equilibrium is mixes from which no player gains by moving alone, as far as Regret shows.
type Equilibrium struct {
	Roles     []RoleMix `json:"roles"`
	Cost      Estimate  `json:"cost"`   // over all flights, without payments
	Regret    Regret    `json:"regret"` // on fresh draws
	Converged bool      `json:"converged"`
}

// A RoleMix is what a role does in one equilibrium, and what that costs it.
type RoleMix struct {
	Name string    `json:"name"`
	Mix  []float64 `json:"mix"`  // the chance of each strategy
	Cost Estimate  `json:"cost"` // without payments
}

// OffGrid is the best submission time that is not on offer, for any role in any equilibrium.
type OffGrid struct {
	Time float64  `json:"time"`
	Role string   `json:"role"`
	Gain Estimate `json:"gain"` // on fresh draws
}

// A Role is players that mix alike, and independently.
type Role struct {
	Name    string    `json:"name"`
	Players int       `json:"players"`
	Mix     []float64 `json:"mix"` // the chance of each strategy
	Cost    Estimate  `json:"cost"`
	// CostByTime is one player's cost under each strategy, with any payment, while the others keep to their mixes.
	CostByTime []Estimate `json:"cost_by_time"`
	// Exaggeration is set if the role's operator has its own, which it keeps to under every strategy.
	Exaggeration float64 `json:"exaggeration,omitempty"`
}

// Regret is the most that any role would save by moving one player to one strategy.
type Regret struct {
	Mean    float64 `json:"mean"`
	Upper95 float64 `json:"upper95"`
}
