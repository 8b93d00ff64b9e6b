package policies

import "strings"

// toldConnections reads a built-in policy's setting of what it is told.
func toldConnections(s Settings) bool {
	return either(s, "told", "connections", "thresholds", `must be "connections", or "thresholds" to keep them from the policy`) == "connections"
}

// quickTies reads a built-in policy's setting of [Optimum.QuickTies].
func quickTies(s Settings) bool {
	return either(s, "ties", "stable", "quick", `must be "stable", or "quick" to allow another of several equal optima where that is quicker`) == "quick"
}

// either reads a key that is one of two words, in any letter case.
func either(s Settings, key, usual, other, refusal string) string {
	if s == nil {
		return usual
	}
	word := strings.ToLower(strings.TrimSpace(s.Text(key, usual)))
	if word != usual && word != other {
		s.Refuse(key, refusal)
	}
	return word
}
