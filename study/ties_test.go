package study_test

import (
	"fmt"
	"math"
	"testing"
)

// Two routes have the same extra time and α rises along an overloaded schedule, so optima tie and
// are slow to choose among. The expected figures of the stable choice are those of the first release.
func TestQuickTiesMoveNoTotalAndStableOnesNoFigure(t *testing.T) {
	const flights = 2000
	text := `replications = 1
		policies = ["fio", "po", "quick_fio", "quick_po", "quick_hybrid", "quick_vcg"]
		policy.quick_fio = { kind = "fio", ties = "quick" }
		policy.quick_po = { kind = "po", ties = "Quick" }
		policy.quick_hybrid = { kind = "hybrid", ties = "quick", batch = 2000 }
		policy.quick_vcg = { kind = "vcg", ties = "quick" }
		routes.north = { headway = 1.5, extra_time = 35 }
		routes.south = { headway = 2.5, extra_time = 15 }
		routes.nominal = { headway = 4, extra_time = 0 }
		routes.west = { headway = 5, extra_time = 15 }
		flights.list = [`
	for n := range flights {
		text += fmt.Sprintf("{ scheduled = %v, alpha = %v },\n", float64(n)/2, 1.5+float64(n)/flights)
	}
	for i, policy := range run(t, write(t, text+"]")).Policies {
		near(t, policy.Name+"'s cost", policy.Cost.Mean, 403730.3325, 1e-6)
		if stable := i < 2; stable != (math.Abs(policy.Gini.Mean-0.569020371349413) < 1e-13) {
			t.Errorf("%s has a Gini of %v", policy.Name, policy.Gini.Mean)
		}
	}
}
