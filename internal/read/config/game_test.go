package config_test

import (
	"slices"
	"testing"

	"github.com/desim/desim/internal/read/config"
)

func TestBadGamesAndHybridsNameTheKey(t *testing.T) {
	const hybrid = "policies=['hybrid'] "
	checkRefusals(t, []refusal{
		{small, "game.times=[0,61]", "game.times.2: 61 is outside the submission window"},
		{small, "game.times=[0,30,30.0]", "game.times.3: 30 is listed twice"},
		{small, "game={times=[0],points=3}", "alternatives"},
		{small, "game.points=1", "game.points: must be at least 2"},
		{small, "game.players=operators", "game.players: no operators are defined"},
		{small, "game.classes=5", "game.classes: 5 classes are more than the 4 flights"},
		{small, "game.exaggerations=[]", "game.exaggerations: list from 1 to 16"},
		{small, "game.exaggerations=[1,0]", "game.exaggerations.2: must be above 0"},
		{small, "game.exaggerations=[2,2.0]", "game.exaggerations.2: 2 is listed twice"},
		{small, "game={points=100,exaggerations=[1,2,3]}", "300 strategies (times × exaggerations) are past the limit of 256"},
		{small, "game.refine=3", "game.refine"},
		{small, "game.tolerance=0", "game.tolerance: must be above 0"},
		{small, "game={} operators.a.submit=3", "game: has no players"},
		{small, "information.shared=1.5", "information.shared: must be from 0 to 1"},
		{small, "information.exponent=0", "information.exponent"},
		{small, "operators.a.exaggeration=0", "operators.a.exaggeration"},
		{small, hybrid, "policy.hybrid.batch: missing"},
		{small, hybrid + "policy.hybrid.batch=0", "policy.hybrid.batch: must be at least 1"},
		{small, hybrid + "policy.hybrid.bacth=2", `policy.hybrid.bacth: unknown key; did you mean "batch"?`},
		{small, hybrid + "policy.hybrid={batch=2,every=3}", "batch and every are alternatives"},
		{small, hybrid + "policy.hybrid.every=1e-12", "policy.hybrid.every: must be from"},
		{small, "policy.fio.ties=fast", `policy.fio.ties: must be "stable", or "quick"`},
		{small, "policy.fsfa.ties=quick", "policy.fsfa.ties: unknown key"},
		{small, "policy.mine.batch=2", "policy.mine.kind: missing"},
		{small, "policy.mine.kind=hybird", `did you mean "hybrid"?`},
		{small, "sweep={key='policy.hybrid.batch',values=[1]}", "not listed in policies"},
	})
}

func TestRolesGoByOperatorAndClassAndLeaveOutThoseWithASetTime(t *testing.T) {
	game := mustLoad(t, small, "flights.count=9", "operators={a.flights=5, b.flights=1, c.submit=3}", "game.classes=2").Points[0].Game
	want := []config.Role{{"a, α class 1", 2, 2, 0}, {"a, α class 2", 3, 3, 0}, {"b", 1, 1, 0}}
	if !slices.Equal(game.Roles, want) || !slices.Equal(game.Times, []float64{0, 15, 30, 45, 60}) {
		t.Errorf("got %+v", game)
	}
}
