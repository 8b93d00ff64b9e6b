package results

// A Sweep is a key that the study varies.
type Sweep struct {
	Key    string `json:"key"`
	Values int    `json:"count"` // how many it takes
}

// A Crossover is where, along the last sweep, one policy overtakes another.
type Crossover struct {
	Case     string   `json:"case"`
	Settings Settings `json:"settings"` // of the other sweeps
	Key      string   `json:"key"`
	A        string   `json:"a"` // the cheaper below At
	B        string   `json:"b"` // the cheaper above it
	At       float64  `json:"at"`
	Low      *float64 `json:"low"` // the ends of a 95% interval; nil with one replication
	High     *float64 `json:"high"`
	Ratio    *float64 `json:"ratio"` // their cost there over the baseline's; nil unless that is positive
	// Bracket is set if no point could be run between the swept values. Low and
	// High are then swept values, and At and Ratio are read off straight lines.
	Bracket bool `json:"bracket"`
}

// Expected is each policy's cost under the prior that a sweep's weights give.
type Expected struct {
	Case     string         `json:"case"`
	Settings Settings       `json:"settings"` // of the other sweeps
	Key      string         `json:"key"`
	Policies []ExpectedCost `json:"policies"`
	Best     string         `json:"best"`
	// Differences has each pair of policies once. Their Relative is nil.
	Differences []Difference `json:"differences"`
}

// An ExpectedCost is one policy's total cost under a prior.
type ExpectedCost struct {
	Name string   `json:"name"`
	Cost Estimate `json:"cost"`
}

// Theory is the paper's analytic results. One that does not apply is nil.
type Theory struct {
	FSFALogit *FSFALogit `json:"fsfa_logit"`
	PORelaxed *PORelaxed `json:"po_relaxed"`
	Note      string     `json:"note,omitempty"` // why one does not apply
}

// FSFALogit approximates FSFA's cost by the logit recursion.
type FSFALogit struct {
	Cost float64 `json:"cost"`
}

// PORelaxed is PO's optimum if flights could be split between routes.
type PORelaxed struct {
	Cost    float64   `json:"cost"`
	Flights []float64 `json:"flights"` // by route
}
