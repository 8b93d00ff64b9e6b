package output

import "math"

// Thresholds readies a flight's thresholds for JSON, which has no +Inf: a closed route's is null.
func Thresholds(thresholds []float64) []*float64 {
	shown := make([]*float64, len(thresholds))
	for r := range thresholds {
		if !math.IsInf(thresholds[r], 1) {
			shown[r] = &thresholds[r]
		}
	}
	return shown
}
