package policies

import "strings"

// toldConnections reads a built-in policy's setting of what it is told.
func toldConnections(s Settings) bool {
	if s == nil {
		return true
	}
	told := strings.ToLower(strings.TrimSpace(s.Text("told", "connections")))
	if told != "connections" && told != "thresholds" {
		s.Refuse("told", `must be "connections", or "thresholds" to keep them from the policy`)
	}
	return told == "connections"
}
