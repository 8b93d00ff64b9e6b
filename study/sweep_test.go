package study_test

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"testing"

	"github.com/google/go-cmp/cmp"
	"gonum.org/v1/gonum/stat"

	"github.com/desim/desim/results"
	"github.com/desim/desim/study"
)

func TestAPointOfASweepEqualsItsOwnRun(t *testing.T) {
	found := runWith(t, study.Options{}, "base.toml", "replications=300", "cases={a={},b={routes.south.headway=3}}",
		"sweep=[{key='seed',values=[5,6]},{key='noise.sd',from=0,to=0.3,step=0.1}]")
	var labels []string
	for _, point := range found.Points[:5] {
		labels = append(labels, point.Settings.String())
	}
	want := []string{
		"seed = 5, noise.sd = 0", "seed = 5, noise.sd = 0.1", "seed = 5, noise.sd = 0.2", "seed = 5, noise.sd = 0.3", "seed = 6, noise.sd = 0",
	}
	alone := run(t, "base.toml", "replications=300", "routes.south.headway=3", "seed=6", "noise.sd=0.3")
	if diff := cmp.Diff(want, labels) + cmp.Diff(alone.Policies, found.Points[15].Policies); diff != "" {
		t.Error(diff)
	}
}

// By hand: FIO and FSFA always pay 1. PO pays 6 while ρ(a) is below 1, and then 1.
func TestPoliciesThatOnlyTouchDoNotCross(t *testing.T) {
	file := write(t, `replications = 2
		flights.list = [{ scheduled = 0, costs = { a = 5, b = 0 } }]
		routes = { a.headway = 1, b = { headway = 1, extra_time = 1 } }
		sweep = [{ key = "routes.a.extra_time", values = [0, 2, 0.5, 3] }]`)
	if found := runWith(t, study.Options{}, file); len(found.Crossovers) > 0 {
		t.Errorf("got %+v", found.Crossovers)
	}
}

// The true crossing comes from a fine sweep on another seed.
func TestACoarseSweepsCrossoverAllowsForTheBend(t *testing.T) {
	crossover := func(settings ...string) results.Crossover {
		return runWith(t, study.Options{}, "base.toml", append(settings, "policies=['fsfa','po']")...).Crossovers[0]
	}
	fine := crossover("seed=9", "replications=20000", "sweep={key='noise.relative_sd',values=[0.085,0.1]}")
	for _, values := range []string{"0.3,0,0.05,0.15", "0,0.2,0.4", "0,0.4", "0,0.1,0.3"} {
		coarse := crossover("sweep={key='noise.relative_sd',values=[" + values + "]}")
		if fine.At < *coarse.Low || fine.At > *coarse.High {
			t.Errorf("%s: %v is outside %v to %v", values, fine.At, *coarse.Low, *coarse.High)
		}
	}
}

// The expected interval comes from the weighted sum of each replication's assignments.
func TestAPriorsIntervalAllowsForSharedDraws(t *testing.T) {
	const n, t95 = 30, 2.045229642 // Student's t, from SciPy
	settings := []string{"replications=30", "policies=['po','fsfa']",
		"sweep=[{key='noise.relative_sd',values=[0.1,0.4],weights=[3,1]},{key='flights.count',values=[5,9]}]"}
	sums := make([]float64, n)
	for _, r := range assignments(t, "base.toml", settings...) {
		if r["policy"] == "fsfa" {
			sums[int(r.number("replication"))-1] += map[string]float64{"2": 0.75, "4": 0.25}[r["point"]] * r.number("cost")
		}
	}
	expected := runWith(t, study.Options{}, "base.toml", settings...).Expected
	got := expected[1]
	mean, sd := stat.MeanStdDev(sums, nil)
	near(t, "the mean", got.Policies[1].Cost.Mean, mean, 1e-9)
	near(t, "the interval", *got.Policies[1].Cost.CI95, t95*sd/math.Sqrt(n), 1e-6)
	cheapest := slices.MinFunc(got.Policies, func(a, b results.ExpectedCost) int { return int(math.Copysign(1, a.Cost.Mean-b.Cost.Mean)) })
	if len(expected) != 2 || got.Settings.String() != "flights.count = 9" || got.Best != cheapest.Name {
		t.Errorf("got %+v", expected)
	}
}

// PO's mean is 1835.875, since the noise it cannot see has mean 0. The true
// difference and ratio come from a run far longer than those tested.
func TestIntervalsCoverTheTruthAbout95PercentOfTheTime(t *testing.T) {
	const pair = "policies=['fsfa','po']"
	fsfa := 1835.875 - run(t, "base.toml", pair, "seed=0", "replications=200000").Differences[0].Cost.Mean
	for replications, seeds := range map[int]int{5: 2000, 500: 400} {
		covered := map[string]float64{}
		sweep := "sweep={key='seed',from=1,step=1,to=" + strconv.Itoa(seeds) + "}"
		for _, point := range runWith(t, study.Options{}, "base.toml", pair, sweep, fmt.Sprint("replications=", replications)).Points {
			for name, c := range map[string]struct {
				got  results.Estimate
				want float64
			}{
				"mean":       {point.Policy("po").Cost, 1835.875},
				"difference": {point.Differences[0].Cost, 1835.875 - fsfa},
				"ratio":      {*point.Policy("po").Ratio, 1835.875 / fsfa},
			} {
				if math.Abs(c.got.Mean-c.want) <= *c.got.CI95 {
					covered[name]++
				}
			}
		}
		for _, name := range []string{"mean", "difference", "ratio"} {
			standardError := math.Sqrt(0.95 * 0.05 / float64(seeds))
			near(t, fmt.Sprint(name, "'s coverage with ", replications), covered[name]/float64(seeds), 0.95, 3*standardError)
		}
	}
}
