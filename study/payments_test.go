package study_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

// leastByTrial is the least total cost of some flights on slots at 2, 4, … of two routes, over every assignment.
func leastByTrial(flights []row, taken map[[2]int]bool) float64 {
	if len(flights) == 0 {
		return 0
	}
	least := math.Inf(1)
	for r, route := range []string{"a", "b"} {
		for k := 1; k <= 7; k++ {
			slot, delay := [2]int{r, k}, float64(2*k)-flights[0].number("scheduled")
			if delay >= 0 && !taken[slot] {
				taken[slot] = true
				least = min(least, flights[0].number("threshold_"+route)+delay+leastByTrial(flights[1:], taken))
				taken[slot] = false
			}
		}
	}
	return least
}

// The expected payments are from the definition, by brute force.
func TestVCGChargesTheHarmDoneToOthers(t *testing.T) {
	file := write(t, "replications = 1\npolicies = ['vcg']\nroutes = {a = {headway = 2}, b = {headway = 2, extra_time = 1}}")
	rapid.Check(t, func(t *rapid.T) {
		var list []string
		for range rapid.IntRange(1, 4).Draw(t, "flights") {
			list = append(list, fmt.Sprintf("{scheduled=%d, operator=%q}", rapid.IntRange(0, 6).Draw(t, "scheduled"), rapid.SampledFrom([]string{"A", "B", "C"}).Draw(t, "operator")))
		}
		settings := []string{"flights.list=[" + strings.Join(list, ",") + "]", fmt.Sprint("noise.sd=", rapid.IntRange(0, 2).Draw(t, "noise"))}
		rows, vcg := assignments(t, file, settings...), run(t, file, settings...).Policies[0]
		near(t, "the total", vcg.Cost.Mean, leastByTrial(rows, map[[2]int]bool{}), 1e-9)
		for _, operator := range vcg.Operators {
			var others []row
			var theirCost float64
			for _, r := range rows {
				if r["operator"] != operator.Name {
					others, theirCost = append(others, r), theirCost+r.number("cost")
				}
			}
			near(t, operator.Name+"'s payment", operator.Payment.Mean*float64(operator.Flights), theirCost-leastByTrial(others, map[[2]int]bool{}), 1e-8)
		}
	})
}

// That it never pays is the theorem of Groves, and holds on every draw.
func TestLyingPaysUnderFIOButNotUnderVCG(t *testing.T) {
	borne := func(exaggeration float64) (fio, vcg float64) {
		point := run(t, "base.toml", "replications=100", "policies=['fio', 'vcg']", fmt.Sprintf("operators={a={exaggeration=%v}, b={exaggeration=1.2}}", exaggeration))
		if point.Policies[0].Operators[0].Payment != nil {
			t.Error("fio reports a payment")
		}
		charged := point.Policies[1].Operators[0]
		return point.Policies[0].Operators[0].Cost.Mean, charged.Cost.Mean + charged.Payment.Mean
	}
	honestFIO, honestVCG := borne(1)
	for _, exaggeration := range []float64{0.8, 1.25, 1.5} {
		if fio, vcg := borne(exaggeration); vcg < honestVCG || exaggeration > 1 && fio >= honestFIO {
			t.Errorf("at %v: fio %v and vcg %v, against %v and %v if honest", exaggeration, fio, vcg, honestFIO, honestVCG)
		}
	}
}
