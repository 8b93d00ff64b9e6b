//go:build integration

package main

import (
	"encoding/json"
	"os/exec"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/desim/desim/results"
)

func TestIntegrationGreedyPyIsFSFA(t *testing.T) {
	for _, scenario := range [][]string{
		{"base.toml", "-set", "information.late_sd=9"},
		{"base.toml", "-set", "noise.sd=0", "-set", "flights.alpha=2"},
		{"figure1.toml"},
		{"storm.toml"},
	} {
		out, err := exec.CommandContext(t.Context(), "desim", append([]string{
			"-plugin", "greedy=python3 ../../examples/greedy.py", "-set", `policies=["fsfa","greedy"]`, "-set", "replications=60", "-format", "json", "-config",
		}, scenario...)...).Output()
		var found results.Study
		if err != nil || json.Unmarshal(out, &found) != nil {
			t.Fatalf("%v: %v", scenario, err)
		}
		fsfa, greedy := found.Points[0].Policies[0], found.Points[0].Policies[1]
		if greedy.Name = "fsfa"; !cmp.Equal(fsfa, greedy) {
			t.Errorf("%v: %s", scenario, cmp.Diff(fsfa, greedy))
		}
	}
}
