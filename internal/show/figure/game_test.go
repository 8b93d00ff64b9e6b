package figure

import (
	"slices"
	"strings"
	"testing"

	"github.com/desim/desim/results"
)

var gameFigures = []string{"race", "mix", "best-time"}

func TestGamesAndOperatorsOfEveryShape(t *testing.T) {
	two, three := numbered("role", 2), numbered("", 3)
	type want = map[string]string
	const timeless = "Timing cannot matter under fio as set here."
	for name, test := range map[string]struct {
		plan
		want want
	}{
		"one point":       {plan{roles: two}, want{"race": timeless, "mix": "|70|30|", "best-time": "found an equilibrium"}},
		"sweep":           {plan{roles: two, key: "information.late_sd", values: three}, want{"race": "news during the window, σ in minutes", "mix": "|po: role2|", "best-time": timeless}},
		"cases":           {plan{roles: two, cases: numbered("S", 2)}, want{"mix": "|S1|S2|", "best-time": "|fsfa: S2|"}},
		"one replication": {plan{roles: two, operators: two, once: true}, want{"race": "no interval", "best-time": "no interval", "operators": "no interval"}},
		"one time":        {plan{roles: two, times: 1}, want{"mix": "|at 0 min|"}},
		"crowded": {plan{roles: numbered("r", 1000), times: 100, policies: numbered("p", 9), operators: numbered("op", 30)},
			want{"mix": "|at 0 to 135 min|", "best-time": "Of 1,000 roles, 5 are shown", "operators": "Of 30 operators, 20 are shown"}},
		"long sweep": {plan{roles: numbered("r", 8), times: 100, key: "k", values: numbered("", 300), stuck: true},
			want{"mix": "Of 300 values of k, 40 are shown", "best-time": "Of 300 points, 5 are shown"}},
		"largest first": {plan{operators: numbered("op", 2)}, want{"operators": "|op2 (2 flights)|op1 (1 flight)|"}},
		"swept operator": {plan{operators: numbered("op", 20), key: "operators.op1.submit", values: three},
			want{"operators": "|op1 (swept)|"}},
	} {
		t.Run(name, func(t *testing.T) { wantWords(t, words(t, test.study(), nil), test.want) })
	}
}

func TestUnconvergedIsMarkedAndNoEquilibrium(t *testing.T) {
	for _, p := range []plan{{}, {cases: numbered("S", 2)}, {key: "k", values: numbered("", 3)}} {
		p.roles, p.operators, p.stuck = []string{"all"}, numbered("op", 2), true
		for name, got := range words(t, p.study(), p.timeline(2, everyMinute)) {
			if !strings.Contains(got, notConverged) || strings.Contains(got, "equilibri") {
				t.Errorf("%s reads %q", name, got)
			}
		}
	}
}

func TestFiguresWithNothingToShowAreLeftOut(t *testing.T) {
	got := words(t, plan{operators: []string{"only"}}.study(), nil)
	for _, name := range append([]string{"operators"}, gameFigures...) {
		if got[name] != "" {
			t.Errorf("%s was drawn without a game or a second operator", name)
		}
	}
	got = words(t, plan{policies: []string{"fio"}, roles: []string{"all"}}.study(), nil)
	if got["race"] == "" || got["mix"] != "" || got["best-time"] != "" {
		t.Errorf("where timing cannot matter, drew %v", got)
	}
}

func TestGamesMayDifferBetweenPoints(t *testing.T) {
	for without := range 3 {
		study := plan{key: "k", values: numbered("", 3), roles: []string{"all"}, operators: numbered("op", 2)}.study()
		study.Points[without].Policies = plan{}.study().Points[0].Policies
		other := plan{policies: []string{"po", "mine"}, roles: []string{"few"}, times: 7, operators: []string{"new"}}
		study.Points[(without+1)%3].Policies = other.study().Points[0].Policies
		wantWords(t, words(t, study, nil), map[string]string{
			"race": "po (at some points)", "mix": "|mine: few|", "best-time": "|role: few|", "operators": "|new|",
		})
	}
}

func TestBandsKeepTheWholeMix(t *testing.T) {
	short, long := plan{roles: []string{"all"}, times: 3}.game(1, 1), plan{roles: []string{"all"}, times: 20}.game(1, 1)
	got := bandsOf(timing.values([]*results.Game{short, long})).shares(timing.levels(short, &short.Roles[0]))
	if want := []float64{0.7, 0.3, 0, 0, 0, 0, 0, 0, 0, 0}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestEachPartOfAStrategyHasItsFigures(t *testing.T) {
	study := plan{roles: []string{"all"}, policies: []string{"fio", "fsfa"}, times: 4}.study()
	fio, fsfa := study.Points[0].Policies[0].Game, study.Points[0].Policies[1].Game
	for i := range 4 {
		fio.Strategies = append(fio.Strategies, results.Strategy{Time: 60, Exaggeration: float64(1 + i)})
		fsfa.Strategies = append(fsfa.Strategies, results.Strategy{Time: float64(i / 2 * 50), Exaggeration: float64(1 + i%2)})
	}
	fio.Roles[0].Mix, fsfa.Roles[0].Mix = []float64{0, 0, 0, 1}, []float64{0.1, 0.2, 0.3, 0.4}
	wantWords(t, words(t, study, nil), map[string]string{
		"mix": "|30|70|", "exaggeration-mix": "|40|60|", "best-time": "paired with the exaggeration", "best-exaggeration": "|fio|", "race": "overstate alike",
	})
}
