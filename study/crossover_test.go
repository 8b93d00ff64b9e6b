package study_test

import (
	"bytes"
	"fmt"
	"math"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/desim/desim/study"
)

// The true place is from a fine sweep of many replications. A straight line from 0 to 0.1 gives 0.010.
func TestACrossoverOnASharpBend(t *testing.T) {
	found := runWith(t, study.Options{}, "base.toml", "policies=['po','hybrid']", "policy.hybrid.batch=35",
		"sweep={key='noise.relative_sd',values=[0,0.1,0.2]}")
	if c := found.Crossovers[0]; c.Bracket || *c.Low > 0.0260 || *c.High < 0.0260 || *c.High-*c.Low > 0.003 {
		t.Errorf("got %+v, from %v to %v", c, *c.Low, *c.High)
	}
}

// One flight, and two policies that each have one route. A flight's mean cost on a route is
// twice its extra time, as α has mean 2 and the noise is alike on both. Slots come after
// one headway, two, and so on, so two flights wait for 3 × 60 / capacity, which bends the curve.
const twoRoutes = `replications = 30
	policies = ["near", "far"]
	noise.sd = 2
	flights = { count = 1, alpha = { dist = "uniform", min = 1, max = 3 } }
	routes = { a = { headway = 1, extra_time = 0 }, b = { headway = 1, extra_time = 5 } }
	policy = { near = { kind = "rbs", routes = ["a"] }, far = { kind = "rbs", routes = ["b"] } }`

func TestCrossoverIntervalsHoldAClosedFormsPlace(t *testing.T) {
	const seeds = 300
	for name, c := range map[string]struct {
		truth float64
		sweep string
		more  []string
	}{
		"straight": {5, "key='routes.a.extra_time',values=[0,40]", nil},
		// 180 / capacity = 3 + 2 × 2 × b's extra time
		"bent":     {180.0 / 23, "key='routes.a.capacity',values=[0.5,30,60]", []string{"flights.count=2"}},
		"flat end": {180.0 / 5, "key='routes.a.capacity',values=[2,600]", []string{"flights.count=2", "routes.b.extra_time=0.5"}},
	} {
		sweeps := fmt.Sprintf("sweep=[{key='seed',from=1,to=%d,step=1},{%s}]", seeds, c.sweep)
		crossovers := runWith(t, study.Options{}, write(t, twoRoutes), append(c.more, sweeps)...).Crossovers
		held := 0.0
		for _, found := range crossovers {
			if !found.Bracket && *found.Low <= c.truth && c.truth <= *found.High {
				held++
			}
		}
		if t.Logf("%s: %v of %d", name, held, len(crossovers)); len(crossovers) < seeds/2 || held < 0.93*float64(len(crossovers)) {
			t.Errorf("%s: too few intervals hold %v", name, c.truth)
		}
	}
}

// By hand: n flights wait 4·n(n+1)/2 on a, and n(n+1)/2 on b, where each also pays 10. These are equal at n = 5⅔.
func TestAWholeNumberKeyGivesABracket(t *testing.T) {
	found := runWith(t, study.Options{}, write(t, twoRoutes), "noise.sd=0", "flights.alpha=2", "routes.a.headway=4",
		"sweep={key='flights.count',values=[40,2,10,2]}").Crossovers
	if len(found) != 1 || !found[0].Bracket || *found[0].Low != 2 || *found[0].High != 10 {
		t.Errorf("got %+v", found)
	}
}

func TestExtraPointsLeaveNoOtherMark(t *testing.T) {
	var flights bytes.Buffer
	file, sweep := write(t, twoRoutes), "sweep=[{key='seed',values=[3,3]},{key='routes.a.extra_time',values=[0,40]}]"
	found := runWith(t, study.Options{Workers: 3, Flights: &flights}, file, sweep)
	if rows := bytes.Count(flights.Bytes(), []byte("\n")) - 1; len(found.Points) != 4 || rows != 4*30*2 {
		t.Errorf("%d points and %d rows", len(found.Points), rows)
	}
	if len(found.Crossovers) != 1 || math.Abs(found.Crossovers[0].At-5) > 1 {
		t.Errorf("a line that is listed twice has crossovers %+v", found.Crossovers)
	}
	if diff := cmp.Diff(found, runWith(t, study.Options{Workers: 1}, file, sweep)); diff != "" {
		t.Error(diff)
	}
}

// The ratio bends too, so it must be that of a run at the place.
func TestACrossoversRatioIsMeasuredAtItsPlace(t *testing.T) {
	c := runWith(t, study.Options{}, "base.toml", "replications=500", "sweep={key='noise.relative_sd',values=[0.01,0.8]}").Crossovers[0]
	there := run(t, "base.toml", "replications=500", fmt.Sprint("noise.relative_sd=", c.At))
	near(t, "the ratio", *c.Ratio, there.Policy("po").Ratio.Mean, 1e-4)
}
