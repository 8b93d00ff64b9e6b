package study_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/desim/desim/study"
)

// The least of two independent normals of variance v has mean -√(v/π).
func TestOneFlightGainsWhatItKnowsOfTheLateNews(t *testing.T) {
	file := write(t, "replications = 40000\nflights.count = 1\nroutes = { a.headway = 7, b.headway = 7 }\ninformation.late_sd = 10")
	for _, shared := range []float64{0, 0.4, 1} {
		for _, c := range []struct{ time, exponent, q float64 }{{0, 1, 0}, {20, 1, 1.0 / 3}, {30, 2, 0.25}, {60, 1, 1}} {
			point := run(t, file, fmt.Sprintf("information={shared=%v, exponent=%v}", shared, c.exponent), fmt.Sprint("submission.time=", c.time))
			for name, q := range map[string]float64{"fsfa": c.q, "fio": 1} {
				cost := point.Policy(name).Cost
				near(t, fmt.Sprint(name, c, shared), cost.Mean, 7-10*math.Sqrt(q/math.Pi), 2**cost.CI95)
			}
		}
	}
}

func TestTheTruthDoesNotDependOnWhenAnyoneSubmitsOrOnWhatItReports(t *testing.T) {
	truth := func(settings ...string) (thresholds []string) {
		for _, r := range assignments(t, "misreporting.toml", append(settings, "sweep=[]", "replications=2", "information={late_sd=9, shared=0.5}")...) {
			thresholds = append(thresholds, r["alpha"], r["threshold_south"])
			if lead := 0.5 * (60 - r.number("submitted")); slices.Contains(settings, "submission.lead_cost=0.5") {
				paid := r.number("cost") - r.number("threshold_"+r["route"]) - r.number("ground_delay")
				near(t, r["policy"]+"'s lead cost", paid, map[string]float64{"fsfa": lead}[r["policy"]], 1e-9)
			}
		}
		return thresholds
	}
	if diff := cmp.Diff(truth(), truth("operators.strategic={submit=13, exaggeration=3}", "submission.lead_cost=0.5")); diff != "" {
		t.Error(diff)
	}
}

// By hand: b's true costs are 0 and 3, a's 0 and 4. At twice its costs, b claims 6 and takes the cheap route.
func TestExaggerationMovesCostToTheOthers(t *testing.T) {
	file := write(t, `replications = 1
		policies = ["fio"]
		routes = { x.slots = [0], y.slots = [0] }
		flights.list = [
			{ scheduled = 0, operator = "a", costs = { x = 0, y = 4 } },
			{ scheduled = 0, operator = "b", costs = { x = 0, y = 3 } },
		]`)
	for exaggeration, want := range map[int][2]float64{1: {0, 3}, 2: {4, 0}} {
		for i, op := range run(t, file, fmt.Sprint("operators.b.exaggeration=", exaggeration)).Policies[0].Operators {
			near(t, op.Name, op.Cost.Mean, want[i], 0)
		}
	}
}

func TestHybridRunsFromFSFAToFIO(t *testing.T) {
	settings := []string{"replications=300", "policies=['fsfa','one','fio','all']", "policy={one={kind='hybrid',batch=1}, all={kind='hybrid',batch=40}}"}
	for _, extra := range []string{"seed=1", "flights.rate=70", "noise.sd=0"} {
		point := run(t, "base.toml", append(settings, extra)...)
		near(t, "batch 1", point.Policy("one").Cost.Mean, point.Policy("fsfa").Cost.Mean, 0)
		near(t, "batch N", point.Policy("all").Cost.Mean, point.Policy("fio").Cost.Mean, 1e-9)
	}
}

// With n like flights on one route, a flight that submits at t expects
// headway·(1 + (n-1)·(P(earlier) + P(at t)/2)) + lead·(window - t).
func TestQueueGamesAgainstTheirClosedForm(t *testing.T) {
	for _, c := range []struct {
		n             int
		headway, lead float64
		times         string
	}{{4, 1, 1, "0,1,2"}, {4, 1, 0.2, "0,1,2"}, {4, 1, 3, "0,1,2"}, {6, 1, 1.5, "0,0.5,1,1.5,2"}, {3, 2, 1.2, "0,0.7,2"}, {12, 0.5, 2, "0,1,2"}} {
		text := fmt.Sprintf("policies = ['fsfa']\nflights.count = %d\nroutes.a.headway = %v\nsubmission = { window = 2, lead_cost = %v }\ngame.times = [%s]",
			c.n, c.headway, c.lead, c.times)
		policy := run(t, write(t, text)).Policies[0]
		game, role := policy.Game, policy.Game.Roles[0]
		earlier, mean, least := 0.0, 0.0, math.Inf(1)
		for k, time := range game.Times {
			cost := c.headway*(1+float64(c.n-1)*(earlier+role.Mix[k]/2)) + c.lead*(2-time)
			near(t, fmt.Sprint(c, " at ", time), role.CostByTime[k].Mean, cost, 2**role.CostByTime[k].CI95+1e-9)
			earlier, mean, least = earlier+role.Mix[k], mean+role.Mix[k]*cost, min(least, cost)
		}
		if regret := mean - least; !game.Converged || regret > game.Regret.Upper95+1e-12 || game.Regret.Upper95 > 0.05 {
			t.Errorf("%v: the true regret is %v, but got %+v", c, regret, game)
		}
		near(t, "the total", policy.Cost.Mean, mean*float64(c.n), 2**policy.Cost.CI95+1e-9)
		near(t, "the cost had all waited", game.AllLateCost.Mean, c.headway*float64(c.n+1)/2, 1e-9)
		if c.n == 4 && c.lead == 1 { // rock, paper, scissors
			for _, share := range role.Mix {
				near(t, "a share", share, 1.0/3, 0.04)
			}
			near(t, "the cost", role.Cost.Mean, 3.5, 0.06)
		}
	}
}

func TestWithNothingToWaitForEveryoneSubmitsFirst(t *testing.T) {
	for _, setting := range []string{"game.classes=1", "game.classes=3", "game.players=operators"} {
		point := run(t, "base.toml", "replications=20", "operators={a={}, b={}}", "game.points=3", setting)
		for _, role := range point.Policy("fsfa").Game.Roles {
			near(t, setting+", "+role.Name, role.Mix[0], 1, 0)
		}
		if !point.Policy("fsfa").Game.Converged || point.Policy("fio").Game.TimingMatters || point.Policy("po").Game.TimingMatters {
			t.Errorf("%s: got %+v", setting, point.Policies)
		}
	}
}

func TestAGameIsTheSameOnAnyWorkersAndBesideAnyPolicies(t *testing.T) {
	settings := []string{"replications=50", "flights.count=8", "information={late_sd=15, shared=0.3}", "submission.lead_cost=0.1", "game={points=3, tolerance=1e-4, budget=20000}"}
	one := runWith(t, study.Options{Workers: 1}, "base.toml", settings...).Points[0].Policy("fsfa")
	seven := runWith(t, study.Options{Workers: 7}, "base.toml", append(settings, "policies=['fsfa']")...).Points[0].Policy("fsfa")
	if diff := cmp.Diff(one.Game, seven.Game); diff != "" || one.Game.Converged {
		t.Errorf("converged: %v\n%s", one.Game.Converged, diff)
	}
}
