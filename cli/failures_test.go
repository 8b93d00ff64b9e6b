package cli_test

import (
	"encoding/json"
	"errors"
	"math"
	"os"
	"strings"
	"testing"

	"github.com/desim/desim/policies"
	"github.com/desim/desim/results"
	"github.com/desim/desim/study"
)

// oneRoute sends every flight by its route, and fails if the second route takes 2 extra minutes.
type oneRoute int

func (oneRoute) Terms() policies.Terms { return policies.Terms{} }

func (route oneRoute) Allocate(round *policies.Round) error {
	if round.Routes[1].ExtraTime == 2 {
		return errors.New("not two")
	}
	for _, request := range round.Waiting {
		slot, _ := round.Free[route].Earliest(request.Scheduled)
		if err := round.Assign(request.Flight, slot); err != nil {
			return err
		}
	}
	return nil
}

func init() {
	policies.Register("by_a", "", func(policies.Settings) policies.Policy { return oneRoute(0) })
	policies.Register("by_b", "", func(policies.Settings) policies.Policy { return oneRoute(1) })
}

// Each policy costs its route's extra time, so the two cross where those are equal.
const twoRoutes = `replications = 3
policies = ["by_a", "by_b"]
flights = { count = 1, alpha = 1 }
routes.a = { slots = [0], extra_time = 2.5 }
routes.b = { slots = [0] }
[[sweep]]
key = "routes.b.extra_time"
values = [2, 0, 1, 3, 4]
`

func writeTwoRoutes(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := os.WriteFile("two.toml", []byte(twoRoutes), 0o600); err != nil {
		t.Fatal(err)
	}
}

func TestNothingIsInferredAcrossAFailedPoint(t *testing.T) {
	writeTwoRoutes(t)
	for _, c := range []struct {
		setting             string
		crossover, expected float64 // 0 for none
		says                string
	}{
		{"routes.a.extra_time=2.5", 0, 0, "at 2 of 4 points that ran"},
		{"routes.a.extra_time=3.5", 3.5, 0, "overtakes"},
		{"routes.a.extra_time=9", 0, 0, "at every point that ran"},
		{"sweep.1.weights=[1,1,1,1,1]", 0, 0, "1 of 5 points FAILED"},
		{"sweep.1.weights=[0,1,1,1,1]", 0, 2, "Under the weights"},
	} {
		status, stdout, stderr := run(t, "-config", "two.toml", "-set", c.setting, "-format", "json")
		var found results.Study
		if err := json.Unmarshal([]byte(stdout), &found); err != nil || status != 1 {
			t.Fatalf("%s: status %d, %v: %s", c.setting, status, err, stderr)
		}
		var crossover, expected float64
		for _, x := range found.Crossovers {
			crossover += x.At
		}
		for _, e := range found.Expected {
			expected += e.Policies[1].Cost.Mean
		}
		if math.Abs(crossover-c.crossover) > 1e-6 || math.Abs(expected-c.expected) > 1e-9 || (len(found.Expected) > 0) != (c.expected > 0) {
			t.Errorf("%s: crossovers %v, expected %v", c.setting, found.Crossovers, found.Expected)
		}
		if _, text, _ := run(t, "-config", "two.toml", "-set", c.setting); !strings.Contains(strings.ReplaceAll(text, "\n", " "), c.says) {
			t.Errorf("%s: want %q in:\n%s", c.setting, c.says, text)
		}
	}
}

func TestEveryKindOfStudyIsShownWithAFailedPoint(t *testing.T) {
	writeTwoRoutes(t)
	for name, settings := range map[string][]string{
		"theory and operators": {"theory=true", "flights={count=2}", "routes.a={headway=1}", "routes.b={headway=1}", "operators.x.flights=1", "operators.y.flights=1"},
		"a grid":               {"cases.near.routes.a.extra_time=0.5", "cases.far={}"},
		"a failed line":        {`sweep=[{key="routes.b.extra_time",values=[2,1]},{key="routes.a.extra_time",values=[0,3]}]`},
		"a game":               {`policies=["fsfa","by_b"]`, "submission.window=10", "game.times=[0,10]"},
	} {
		args := []string{"-config", "two.toml", "-out", name}
		for _, setting := range settings {
			args = append(args, "-set", setting)
		}
		status, stdout, stderr := run(t, args...)
		if page, _ := os.ReadFile(name + "/report.html"); status != 1 || !strings.Contains(stdout, "FAILED") || !strings.Contains(string(page), "not two") {
			t.Errorf("%s: status %d: %s%s", name, status, stdout, stderr)
		}
	}
}

func TestTheGoAPIFailsWithAnyPoint(t *testing.T) {
	writeTwoRoutes(t)
	s, err := study.Load("two.toml")
	if err != nil {
		t.Fatal(err)
	}
	if found, err := s.Run(t.Context(), study.Options{}); found != nil || err == nil || !strings.Contains(err.Error(), "not two") {
		t.Errorf("got %v, %v", found, err)
	}
}
