package results

// Labels are a scenario's own words for its swept keys, cases and policies, by their names in the results.
type Labels struct {
	Keys     map[string]string `json:"keys,omitempty"`
	Cases    map[string]string `json:"cases,omitempty"`
	Policies map[string]string `json:"policies,omitempty"`
}

// A Description says what a policy is.
type Description struct {
	Policy string `json:"policy"`
	About  string `json:"about"` // a line for people, whose wording may change
	// Told is "alpha", "thresholds" or "connections" (and thresholds), or "" if it differs between points.
	Told string `json:"told"`
}
