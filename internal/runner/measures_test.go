package runner

import (
	"math"
	"testing"

	"github.com/desim/desim/internal/measure"
	"github.com/desim/desim/internal/read/experiment"
	"github.com/desim/desim/results"
)

func TestThePartsSumToTheTotal(t *testing.T) {
	lateness := []string{`flights.weight={dist="uniform", min=1, max=3}`, "flights.delay_cost=[[10, 5], [30, 90]]", "flights.connections=[{slack=20, cost=9, rate=2, chance=0.5}]"}
	for _, settings := range [][]string{nil, {"submission.lead_cost=0.3"}, lateness, append(lateness, "submission.lead_cost=0.3")} {
		study, err := experiment.Load("base.toml", append(settings, "replications=5"))
		if err != nil {
			t.Fatal(err)
		}
		found, err := Run(t.Context(), study, Options{})
		if err != nil {
			t.Fatal(err)
		}
		for _, policy := range found.Points[0].Policies {
			sum := 0.0
			for _, m := range measure.All {
				if e := m.Of(&policy); e != nil && m.Part != "" {
					sum += e.Mean
				}
			}
			if math.Abs(sum-policy.Cost.Mean) > rounding(sum) {
				t.Errorf("%v, %s: the parts sum to %v of %v", settings, policy.Name, sum, policy.Cost.Mean)
			}
		}
	}
}

func TestAMeasureThatSomeStoredBlockLacksIsLeftOut(t *testing.T) {
	// block stores and reads one replication in which every figure is x.
	now := columns{policies: 1, measures: measuresOf(measure.Traits{})}
	block := func(storedAs columns, x float64) *tally {
		var stored, read tally
		stored.reset(storedAs)
		read.reset(now)
		for i := range stored.moments.Means {
			stored.moments.Means[i] = x
		}
		if !read.decode(stored.encode(nil), false, 1, 0) {
			t.Fatal("the block was refused")
		}
		return &read
	}
	for name, second := range map[string]columns{"has": now, "lacks": {policies: 1}} {
		var sum tally
		var fared results.Policy
		sum.merge(block(now, 2))
		sum.merge(block(second, 4))
		sum.merge(block(now, 6))
		now.summariseMeasures(sum.moments, 0, &fared)
		if worst := fared.WorstCost; sum.moments.Means[0] != 4 || (worst == nil) != (name == "lacks") || worst != nil && worst.Mean != 4 {
			t.Errorf("%s: cost %v, worst %v", name, sum.moments.Means[0], worst)
		}
	}
}

func TestEachMeasureHasASectionOfItsOwn(t *testing.T) {
	seen := map[byte]bool{}
	for _, m := range measure.All {
		if seen[m.Section] || m.Section < 'A' || m.Section > 'Z' {
			t.Errorf("%s has the section %q", m.Name, m.Section)
		}
		seen[m.Section] = true
	}
}
