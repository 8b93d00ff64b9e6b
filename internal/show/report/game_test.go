package report

import (
	"slices"
	"strings"
	"testing"

	"github.com/desim/desim/results"
)

// The studies are built by hand, so each expected figure can be read off its case.
func TestGameFindingsClaimNoMoreThanTheTablesShow(t *testing.T) {
	swept := studyOf(policies{charged(inTurn("vcg", 20), 2)}, policies{charged(inTurn("vcg", 19), 9)})
	swept.Sweeps[0].Key = "operators.A.exaggeration"
	type words = []string
	for name, test := range map[string]struct {
		study       *results.Study
		first       string
		want, never words
	}{
		"a time off the grid pays": {studyOf(policies{with(inTurn("fsfa", 18), gaining(7))}),
			"A time that is NOT on offer would pay: under fsfa, B would save 7.00 ± 0.10 min a flight by submitting at minute 50.",
			words{"the race costs 0.00 ± 0.10 min a flight, but only while players keep to the times on offer."}, nil},
		"a gain within chance of the tolerance": {studyOf(policies{with(inTurn("fsfa", 18), gaining(0.14))}), "Under fsfa", nil, words{"on offer"}},
		"each operator's own time": {studyOf(policies{inTurn("fsfa", 20)}), "Under fsfa the race costs 2.00",
			words{"one equilibrium, at 20.00 min a flight, and no other. In it, A submits at minute 30; B submits at minute 60."}, words{"50%"}},
		"an open list": {studyOf(policies{with(inTurn("fsfa", 20), func(g *results.Game) { g.Complete = false })}), "", words{"there may be others"}, words{"no other"}},
		"three equilibria": {studyOf(policies{threeEquilibria(), inTurn("hybrid", 21), timeless("fio")}), "Under fsfa the race costs 4.90 ± 0.10 min a flight, in the dearest",
			words{
				"3 equilibria, from 20.00 to 22.90", "In the dearest, each of A and B submits at minute 30 (65%) or at minute 60 (35%).",
				"In the cheapest, A submits at minute 60; B submits at minute 30.", "taking the dearest of several equilibria: fio beats", "overlap for fsfa and hybrid.",
			}, words{"would not change"}},
		"ranges apart": {studyOf(policies{threeEquilibria(), timeless("fio")}), "", words{"would not change the order"}, words{"overlap"}},
		"equilibria that cost the same": {
			studyOf(policies{duel("fsfa", threeTimes, honest, outcome(18, at30, at60), outcome(18, at60, at30)), timeless("fio")}), "",
			words{"would not change the order", "2 equilibria, each at 18.00", "and no other. In the first, A submits at minute 30"}, words{"overlap", "cheapest", "blends"}},
		"an operator that is indifferent": {studyOf(policies{duel("fsfa", threeTimes, honest, outcome(19, at30, at60), outcome(18, at60, at60))}), "",
			words{"from 18.00 to 19.00 min a flight on draws of their own, and blends of some of them"}, words{"no other"}},
		"a lie's cost is that of the replications": {studyOf(policies{with(liars("fio"), func(g *results.Game) { g.Equilibria[0].Cost.Mean = 25 })}),
			"Under fio a flight costs 21.00", nil, nil},
		"a doubtful equilibrium": {studyOf(policies{with(threeEquilibria(), func(g *results.Game) { g.Equilibria[2].Converged = false })}),
			"Under fsfa, some of the cheaper equilibria listed did NOT converge", nil, nil},
		"the dearest point did not converge": {
			studyOf(policies{timeless("fio"), inTurn("fsfa", 20)}, policies{timeless("fio"), with(inTurn("fsfa", 30), stuck)}),
			"The search did NOT converge in 1 of 2 games: under fsfa (k = 2).",
			words{"at k = 1, the only point that converged (1 did not)", "counting 1 game that did NOT converge: fio beats fsfa at every point."}, words{"12.00"}},
		"timeless at one point": {studyOf(policies{inTurn("hybrid", 20)}, policies{timeless("hybrid")}), "",
			words{"At 1 of 2 points (k = 2), hybrid takes no notice of timing"}, words{"cannot matter"}},
		"honest": {studyOf(policies{timeless("fio"), inTurn("fsfa", 20)}), "", words{"For honest operators (none can choose to lie here): fio beats fsfa"}, nil},
		"an operator's own exaggeration": {studyOf(policies{timeless("fio"), with(inTurn("fsfa", 20), func(g *results.Game) { g.Roles[0].Exaggeration = 3 })}), "",
			words{"A submits 3 times its costs at minute 30; B submits at minute 60."}, words{"honest"}},
		"only lies": {studyOf(policies{liars("fio"), liars("po")}), "Under fio a flight costs 21.00 ± 0.05 min once",
			words{"A reports 2 times its costs; B reports its true costs.", "choose how much to overstate:"}, words{"honest", "race"}},
		"news":                                {studyOf(policies{with(inTurn("fsfa", 20), func(g *results.Game) { g.NewsKnown = new(0.745) })}), "", words{"knowing 75% of the news", "25% is given up"}, nil},
		"a lie that costs less but pays more": {swept, "", words{"Under vcg, counting payments, A pays least at 1: 6.00", "from 1.5 to 5.0 min a flight on average. Payments are transfers"}, nil},
	} {
		t.Run(name, func(t *testing.T) {
			text := strings.Join(findings(test.study), "\n")
			if !strings.HasPrefix(text, test.first) {
				t.Errorf("does not open with %q:\n%s", test.first, text)
			}
			for _, part := range slices.Concat(test.want, test.never) {
				if got := strings.Contains(text, part); got != slices.Contains(test.want, part) {
					t.Errorf("has %q: %v\n%s", part, got, text)
				}
			}
		})
	}
}

func wantLines(t *testing.T, text string, lines ...string) {
	t.Helper()
	for _, line := range lines {
		if !slices.ContainsFunc(strings.Split(text, "\n"), func(l string) bool { return strings.Join(strings.Fields(l), " ") == line }) {
			t.Errorf("no line %q in\n%s", line, text)
		}
	}
}

func TestTablesFollowEachGamesOwnStrategies(t *testing.T) {
	refined := duel("hybrid", []float64{0, 50, 60}, honest, outcome(20, at30, at60))
	both := duel("mine", []float64{0, 60}, []float64{1, 2}, outcome(20, []float64{0, 1, 0, 0}, []float64{0, 0, 0.5, 0.5}))
	both.Game.Roles[1].Exaggeration = 3
	wantLines(t, string(Text(studyOf(policies{threeEquilibria(), refined, charged(liars("vcg"), 4), both}))),
		"fsfa A 0.00 0.65 - 0.35 1.0 31.0 - 61.0", "hybrid A 0.00 - 1.00 0.00 1.0 - 51.0 61.0", "vcg A 0.00 1.00 61.0 62.0",
		"mine A 0 2 1.00 2.0", "mine B 60 3 1.00 61.0", "fsfa 2 B minute 60 20.00", "A 1 22.9 20.0 21.0 20.0 0.0 0.0 0.0 0.0 4.0")
}

func TestAnEquilibriumThatDidNotConvergeIsCountedAndMarked(t *testing.T) {
	doubtful := with(threeEquilibria(), func(g *results.Game) { g.Equilibria[2].Converged = false })
	wantLines(t, string(Text(studyOf(policies{doubtful}))), "fsfa 3 (2 converged) yes")
}

func TestWinsAreCountedAmongThePointsWhereBothRan(t *testing.T) {
	text := strings.Join(findings(studyOf(policies{timeless("fio"), inTurn("fsfa", 20)}, policies{timeless("fio"), inTurn("rbs", 20)})), "\n")
	if want := "fio beats fsfa at 1 of 1 point where both ran"; !strings.Contains(text, want) {
		t.Errorf("no %q in\n%s", want, text)
	}
}

func TestMixesAndPaymentsInCSV(t *testing.T) {
	study := studyOf(policies{with(threeEquilibria(), gaining(7)), charged(liars("vcg"), 4)})
	rows := strings.Split(string(CSV(study)), "\n")
	for column, want := range map[string][2]string{
		"equilibria": {"3", "1"}, "cheapest_cost": {"20", "21"}, "dearest_cost": {"22.9", "21"}, "off_grid_time": {"50", ""},
		"mix_A_at_30": {"0.65", ""}, "mix_A_at_60": {"0.35", "0"}, "mix_A_at_60_x2": {"", "1"}, "operator_payment_A": {"", "4"},
	} {
		i := slices.Index(strings.Split(rows[0], ","), column)
		if i < 0 || want != [2]string{strings.Split(rows[1], ",")[i], strings.Split(rows[2], ",")[i]} {
			t.Errorf("%s is not %q in %q", column, want, rows)
		}
	}
	wantLines(t, string(EquilibriaCSV(study)), "1,,fsfa,3,B,30,1,1,20,0.1,20,0.1,0,0,true,true", "1,,vcg,1,A,60,2,1,21,0.1,21,0.1,0,0,true,true")
}

func TestPayoffTableStarsBestRepliesAndTies(t *testing.T) {
	policy := duel("fsfa", []float64{0, 60}, honest, outcome(20, []float64{1, 0}, []float64{1, 0}))
	policy.Game.Payoffs = [][]float64{{1, 8}, {2, 6}, {4, 7}, {4, 9}}
	wantLines(t, payoffTables(studyOf(policies{policy}))[0].text(), "minute 0 * 1.00 8.00 * 4.00 * 7.00", "minute 60 2.00 * 6.00 * 4.00 9.00")
}

func TestNFGKeepsNamesApartAndCarriesExaggerations(t *testing.T) {
	policy := liars("fio")
	policy.Game.Payoffs, policy.Game.Roles[0].Exaggeration = [][]float64{{1, 2}, {1, 2}, {3, 4}, {3, 4}}, 3
	policy.Game.Roles[0].Name, policy.Game.Roles[1].Name = "東", "西"
	wantLines(t, string(NFG(&results.Point{}, &policy)), `{ "<U+6771>" "<U+897F>" } { { "60 x3" } { "60 x1" "60 x2" } }`, "-1.000000 -2.000000", "-3.000000 -4.000000")
	if got, want := nfgPlayers([]results.Role{{Name: `a"`}, {Name: "a_"}, {Name: "a_ 2"}}), []string{`"a_"`, `"a_ 2"`, `"a_ 2 2"`}; !slices.Equal(got, want) {
		t.Errorf("got %s, want %s", got, want)
	}
}
