package study_test

import (
	"fmt"
	"testing"
)

// The expected values are from NumPy with SciPy's linear_sum_assignment.
func TestBaseScenario(t *testing.T) {
	// Enough replications that the tolerances are several standard errors wide.
	const enough = "replications=20000"
	base := run(t, "base.toml", enough)
	near(t, "σ", base.NoiseSD, 0.1*1835.875/40, 1e-12)
	for name, want := range map[string]float64{"fio": 1767, "fsfa": 1829, "po": 1836} {
		near(t, name, base.Policy(name).Cost.Mean, want, 2)
	}
	for _, c := range []struct{ noise, po, fsfa float64 }{{0.2, 1.116, 1.045}, {0.4, 1.341, 1.058}} {
		point := run(t, "base.toml", enough, fmt.Sprint("noise.relative_sd=", c.noise))
		near(t, "po/fio", point.Policy("po").Ratio.Mean, c.po, 0.004)
		near(t, "fsfa/fio", point.Policy("fsfa").Ratio.Mean, c.fsfa, 0.004)
	}
}

func TestFigure1OfThePaper(t *testing.T) {
	point := run(t, "figure1.toml")
	near(t, "fio", point.Policy("fio").Cost.Mean, 240, 0)
	near(t, "fsfa", point.Policy("fsfa").Cost.Mean, 250, 0)
	if point.Policy("fio").Cost.CI95 != nil {
		t.Error("one replication should have no interval")
	}
}

func TestAFlightOnASlotsTimeIsNotDelayed(t *testing.T) {
	for _, r := range assignments(t, write(t, "replications = 1\nroutes.a.headway = 0.1\nflights.list = [{ scheduled = 0.3 }]")) {
		if r["slot"] != "0.3" || r["ground_delay"] != "0" {
			t.Errorf("got %v", r)
		}
	}
}

func TestATieGoesToTheRouteListedFirst(t *testing.T) {
	file := write(t, "replications = 1\npolicies = ['fsfa']\nflights.count = 1\nroutes.z.headway = 2\nroutes.a.headway = 2")
	if got := assignments(t, file)[0]["route"]; got != "z" {
		t.Errorf("got route %s", got)
	}
}

func TestRelativeNoiseTakesARandomAlphaAtItsMedian(t *testing.T) {
	point := run(t, write(t, `replications = 1
		noise.relative_sd = 0.5
		flights = { count = 1, alpha = { dist = "uniform", min = 1, max = 5 } }
		routes.a = { headway = 2, extra_time = 10 }`))
	near(t, "σ", point.NoiseSD, 0.5*(3*10+2), 1e-12)
}

func TestOperatorsAreDealtEvenlyThroughScheduleAndAlpha(t *testing.T) {
	rows := assignments(t, "base.toml", "replications=1", "policies=['fio']", "flights.rate=60",
		"operators.a.flights=10", "operators.b.flights=10", "operators.b.submit=7")
	count, alpha, scheduled, alphas := map[string]float64{}, map[string]float64{}, map[string]float64{}, map[string]bool{}
	for _, r := range rows {
		op := r["operator"]
		count[op], alpha[op], scheduled[op] = count[op]+1, alpha[op]+r.number("alpha"), scheduled[op]+r.number("scheduled")
		if alphas[r["alpha"]] = true; (op == "b") != (r["submitted"] == "7") {
			t.Errorf("only b should submit at 7: %v", r)
		}
	}
	near(t, "distinct values of α", float64(len(alphas)), 40, 0)
	for op, want := range map[string]float64{"a": 10, "b": 10, "others": 20} {
		near(t, op+"'s flights", count[op], want, 0)
		near(t, op+"'s mean α", alpha[op]/want, 2.0125, 0.0125)
		near(t, op+"'s mean schedule", scheduled[op]/want, 19.5, 0.5)
	}
}

func TestAnOperatorCanSubmitAllItsFlightsAtOnce(t *testing.T) {
	times := map[string]bool{}
	for _, r := range assignments(t, "base.toml", "replications=3", "submission.by=operator", "operators={a={},b={}}") {
		times[r["submitted"]] = true
	}
	near(t, "distinct times", float64(len(times)), 3*2, 0)
}
