package report

import (
	"strings"
	"testing"

	"github.com/desim/desim/results"
)

func TestATieInEquityHasNoWinner(t *testing.T) {
	for _, c := range []struct {
		ginis []float64
		want  string
	}{
		{[]float64{0.3, 0.8, 0.5}, "under a (Gini 0.30) and least under b (0.80), where the worst flight waits 200 min."},
		{[]float64{0.361, 0.87, 0.359}, "under a or c (Gini 0.36) and least under b (0.87), where the worst flight waits 200 min."},
		{[]float64{0.5, 0.2, 0.5}, "under b (Gini 0.20) and least under a or c (0.50), where the worst flight waits 100 to 300 min."},
	} {
		var point results.Point
		for i, gini := range c.ginis {
			p := results.Policy{Name: "abc"[i : i+1], Operators: make([]results.Operator, 2)}
			p.Gini.Mean, p.MaxGroundDelay.Mean = gini, float64(100*(i+1))
			point.Policies = append(point.Policies, p)
		}
		if got := strings.Join(equityFindings(&point), " "); !strings.HasSuffix(got, c.want) {
			t.Errorf("%v: got %q, want it to end %q", c.ginis, got, c.want)
		}
	}
}
