package policies

import "strings"

// quickTies reads a built-in policy's setting of [Optimum.QuickTies].
func quickTies(s Settings) bool {
	if s == nil {
		return false
	}
	ties := strings.ToLower(strings.TrimSpace(s.Text("ties", "stable")))
	if ties != "stable" && ties != "quick" {
		s.Refuse("ties", `must be "stable", or "quick" to allow another of several equal optima where that is quicker`)
	}
	return ties == "quick"
}
