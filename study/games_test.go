package study_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/desim/desim/results"
	"github.com/desim/desim/study"
)

// The expected figures in this file come from an independent NumPy model of this scenario, and are good to about 0.2.
const (
	modelError = 0.2
	duel       = `policies = ["fsfa"]
replications = 2000
noise.sd = 4.5
flights = { count = 40, alpha = 2 }
operators = { A.flights = 20, B.flights = 20 }
game = { players = "operators", times = [0, 30, 60] }
routes.north = { capacity = 40, extra_time = 35 }
routes.south = { capacity = 24, extra_time = 15 }
routes.nominal = { capacity = 15, extra_time = 0 }`
)

func playDuel(t *testing.T, settings ...string) *results.Game {
	t.Helper()
	return run(t, write(t, duel), settings...).Policies[0].Game
}

func nearModel(t *testing.T, name string, got results.Estimate, want float64) {
	t.Helper()
	near(t, name, got.Mean, want, modelError+1.5**got.CI95)
}

// sure gives each role's strategy, or -1 if it mixes.
func sure(e results.Equilibrium) (picks [2]int) {
	for i, role := range e.Roles {
		picks[i] = slices.Index(role.Mix, 1)
	}
	return picks
}

func TestTheTableUnderSetbacks(t *testing.T) {
	g := playDuel(t, "information.setback={chance=0.3, cost=120}", "replications=2", "game.tolerance=0.3")
	for own, row := range [][]float64{{82.6, 66.8, 66.8}, {78.4, 63.9, 50.4}, {67.1, 65.7, 51.1}} {
		for rival, want := range row {
			const sampling = 0.4 // three standard errors of a cell
			near(t, fmt.Sprint("A at ", own, rival), g.Payoffs[own+3*rival][0], want, modelError+sampling)
			near(t, fmt.Sprint("B at ", own, rival), g.Payoffs[rival+3*own][1], want, modelError+sampling)
		}
	}
}

func TestSmallSetbacksAreNotWorthWaitingFor(t *testing.T) {
	for cost, want := range map[int][2]float64{30: {55.5, 49.3}, 60: {64.5, 49.7}} {
		g := playDuel(t, fmt.Sprintf("information.setback={chance=0.3, cost=%d}", cost), "game.points=5")
		if len(g.Equilibria) != 1 || sure(g.Equilibria[0]) != [2]int{0, 0} || !g.Complete || !g.Converged || *g.NewsKnown != 0 {
			t.Errorf("at %d, got %+v", cost, g)
		}
		nearModel(t, "the race", g.Equilibria[0].Cost, want[0])
		nearModel(t, "waiting", g.AllLateCost, want[1])
	}
}

func TestAllThreeEquilibriaAreListed(t *testing.T) {
	g := playDuel(t, "information={late_sd=60, shared=0.8}", "submission.lead_cost=0.05", "replications=2")
	if len(g.Equilibria) != 3 || !g.Complete {
		t.Fatalf("got %+v", g)
	}
	for _, role := range g.Equilibria[0].Roles {
		near(t, "the chance of minute 30", role.Mix[1], 0.65, 0.05)
		near(t, "the chance of minute 60", role.Mix[2], 0.35, 0.05)
	}
	near(t, "the news known", *g.NewsKnown, 0.65/2+0.35, 0.025)
	for i, want := range []float64{22.9, 20, 20} {
		nearModel(t, "the cost", g.Equilibria[i].Cost, want)
	}
	if pure := [][2]int{sure(g.Equilibria[1]), sure(g.Equilibria[2])}; !slices.Contains(pure, [2]int{1, 2}) || !slices.Contains(pure, [2]int{2, 1}) {
		t.Errorf("got %v", pure)
	}
}

func TestATimeOffTheGridIsFoundAndRefiningAddsIt(t *testing.T) {
	g := playDuel(t, "information.late_sd=60")
	if len(g.Equilibria) != 1 || sure(g.Equilibria[0]) != [2]int{2, 2} || g.OffGrid.Time != 55 || g.OffGrid.Gain.Mean < 7 {
		t.Errorf("got %+v, and %+v off the grid", g, g.OffGrid)
	}
	nearModel(t, "waiting", g.Equilibria[0].Cost, 1.8)
	table := playDuel(t, "information.late_sd=60", "game={times=[50,60], tolerance=1}", "replications=2").Payoffs
	near(t, "the gain from minute 50", table[3][0]-table[2][0], 7, 0.5)

	g = playDuel(t, "information.late_sd=60", "game={refine=true, tolerance=2, budget=100000}", "replications=2")
	if !slices.Contains(g.Times, 55) || len(g.Times) < 16 && g.OffGrid.Gain.Mean > 2 || len(g.Roles[0].Mix) != len(g.Times) {
		t.Errorf("got %+v, and %+v off the grid", g, g.OffGrid)
	}
}

func TestOperatorsExaggerateUnlessTheyPay(t *testing.T) {
	point := run(t, write(t, duel), "policies=['fio','vcg']", "game.exaggerations=[1,1.25,1.5,2,3]", "replications=300")
	const honest, half, double, strategies = 10, 12, 13, 15 // at the last time
	fio, vcg := point.Policies[0].Game, point.Policies[1].Game
	near(t, "honesty", fio.Payoffs[honest+strategies*honest][0], 45.2, modelError+0.1)
	near(t, "a lie against honesty", fio.Payoffs[half+strategies*honest][0], 40.6, modelError+0.1)
	i := slices.IndexFunc(fio.Equilibria, func(e results.Equilibrium) bool { return sure(e) == [2]int{double, double} })
	if i < 0 || fio.TimingMatters || fio.OffGrid != nil || fio.NewsKnown != nil || fio.Strategies[double] != (results.Strategy{Time: 60, Exaggeration: 2}) {
		t.Fatalf("got %+v", fio)
	}
	nearModel(t, "both doubling", fio.Equilibria[i].Cost, 48.1)
	if len(vcg.Equilibria) != 1 || sure(vcg.Equilibria[0]) != [2]int{honest, honest} || !vcg.Converged {
		t.Errorf("got %+v", vcg)
	}
	nearModel(t, "the cost without payments", vcg.Equilibria[0].Cost, 45.2)
	a := point.Policies[1].Operators[0]
	near(t, "what A bears", vcg.Roles[0].CostByTime[honest].Mean, a.Cost.Mean+a.Payment.Mean, 2*(*a.Cost.CI95+*a.Payment.CI95))
}

func TestAnOperatorKeepsToItsOwnExaggeration(t *testing.T) {
	g := playDuel(t, "policies=['fio']", "game={times=[60], exaggerations=[1,1.5]}", "operators.B.exaggeration=1", "replications=300")
	if len(g.Equilibria) != 1 || g.Roles[0].Mix[1] != 1 || g.Roles[0].Exaggeration != 0 || g.Roles[1].Exaggeration != 1 {
		t.Errorf("got %+v", g)
	}
	nearModel(t, "A's cost", g.Roles[0].Cost, 40.6)
}

func TestPaymentsNeedOperatorsAsPlayers(t *testing.T) {
	if _, err := study.Load(write(t, duel), "policies=['vcg']", "game.players=flights"); err == nil {
		t.Error("flights played under vcg")
	}
}

// A table's samples are sharpened in several ways. Plain replications at the same strategies must agree.
func TestATableAgreesWithPlainReplications(t *testing.T) {
	for _, shared := range []float64{0, 0.9} {
		settings := []string{
			"policies=['fsfa','hybrid']", "policy.hybrid.batch=5", "flights.count=6", "operators={A.flights=3, B.flights=3}",
			fmt.Sprintf("information={late_sd=30, shared=%v}", shared), "game={times=[15,60], exaggerations=[2], tolerance=1}",
		}
		tabled := run(t, write(t, duel), append(settings, "replications=2")...)
		plain := run(t, write(t, duel), append(settings, "replications=20000", "game.times=[60]", "operators.A={submit=15, exaggeration=2}")...)
		for p, policy := range plain.Policies {
			for o, op := range policy.Operators {
				near(t, fmt.Sprint(policy.Name, shared, op.Name), tabled.Policies[p].Game.Payoffs[2][o], op.Cost.Mean, 1.5**op.Cost.CI95*math.Sqrt(1+20000.0/2048))
			}
		}
	}
}

func TestAnOperatorsGameIsTheSameOnAnyWorkers(t *testing.T) {
	settings := []string{"information.late_sd=60", "game={times=[30,45,60], tolerance=0.15}", "replications=2"}
	file := write(t, duel)
	one, five := runWith(t, study.Options{Workers: 1}, file, settings...), runWith(t, study.Options{Workers: 5}, file, settings...)
	if diff := cmp.Diff(one.Points, five.Points); diff != "" {
		t.Error(diff)
	}
}

// One flight in four submits evenly over the window and the rest at once, so they know ¼ × ∫t² = 1/12 of the news.
func TestNewsKnownCountsFlightsThatDoNotPlay(t *testing.T) {
	point := run(t, write(t, duel), "policies=['fsfa','fio']", "replications=2", "game.times=[0]", "information={late_sd=5, exponent=2}",
		"operators={A.flights=30, B={flights=10, submit={dist='uniform', min=0, max=60}}}")
	near(t, "under FSFA", *point.Policies[0].Game.NewsKnown, 1.0/12, 1e-5)
	near(t, "under FIO", *point.Policies[1].Game.NewsKnown, 1, 0)
}

func TestNewsKnownIsNotGivenForADay(t *testing.T) {
	point := run(t, write(t, duel), "policies=['fsfa']", "replications=2", "game.times=[0]", "information={late_sd=5}", "day={issued=0, revise=60}")
	if known := point.Policies[0].Game.NewsKnown; known != nil {
		t.Errorf("got %v, though flights submit again at each revision", *known)
	}
}

func BenchmarkOperatorsGame(b *testing.B) {
	for b.Loop() {
		run(b, write(b, duel), "information.late_sd=60", "submission.lead_cost=0.05", "game.points=5", "replications=2")
	}
}
