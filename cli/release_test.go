package cli_test

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/desim/desim/internal/measure"
	"github.com/desim/desim/internal/runner"
	"github.com/desim/desim/results"
)

// A folder may be from before games listed their equilibria. It lacks some
// fields, and a fresh search may find another answer than the one that it holds.
var (
	laterGameFields = cmp.Options{cmpopts.IgnoreFields(results.Game{}, "Strategies", "Equilibria", "NewsKnown", "Payoffs")}
	searchedAgain   = cmp.Options{
		cmpopts.IgnoreSliceElements(func(p results.Point) bool { return p.Case == "game" }),
		cmpopts.IgnoreSliceElements(func(e results.Expected) bool { return e.Case == "game" }),
		cmpopts.IgnoreSliceElements(func(c results.Crossover) bool { return c.Case == "game" }),
	}
)

// Each folder in testdata/stored was written by a release, and is never edited.
func TestFoldersOfEarlierReleasesOpenWhole(t *testing.T) {
	folders, _ := filepath.Glob("testdata/stored/*")
	current := false
	for _, folder := range folders {
		dir := t.TempDir()
		if err := os.CopyFS(dir, os.DirFS(folder)); err != nil {
			t.Fatal(err)
		}
		var want results.Study
		var manifest struct{ Draws int }
		for name, into := range map[string]any{"summary.json": &want, "desim-work/manifest.json": &manifest} {
			if data, err := os.ReadFile(filepath.Join(dir, name)); err != nil || json.Unmarshal(data, into) != nil {
				t.Fatalf("%s: %v", name, err)
			}
		}
		single := want.Points[len(want.Points)-1].Policies[1].Game.Equilibria == nil
		check := func(wantNote string, leeway cmp.Option, args ...string) {
			var got results.Study
			status, stdout, stderr := run(t, append(args, "-config", filepath.Join(dir, "scenario.toml"), "-format", "json")...)
			if status != 0 || json.Unmarshal([]byte(stdout), &got) != nil || !strings.Contains(stderr, wantNote) {
				t.Fatalf("%s: status %d: %s", folder, status, stderr)
			}
			if single && len(args) > 0 {
				checkSingleEquilibria(t, &got)
			}
			// A crossover that was placed without extra points is narrowed within its interval.
			for i, old := range want.Crossovers[:min(len(want.Crossovers), len(got.Crossovers))] {
				if c := &got.Crossovers[i]; *old.Low <= *c.Low && *c.High <= *old.High {
					c.At, c.Low, c.High, c.Bracket = old.At, old.Low, old.High, old.Bracket
				}
			}
			forgetUnmeasured(&got, &want)
			// Not to the bit, as architectures round differently.
			if diff := cmp.Diff(want, got, cmpopts.EquateApprox(1e-6, 1e-6), leeway); diff != "" {
				t.Errorf("%s: %s", folder, diff)
			}
		}
		var stored, fresh cmp.Options
		if single {
			stored, fresh = laterGameFields, searchedAgain
		}
		check("already held 120 of the replications", stored, "-out", dir)
		if manifest.Draws == runner.Draws { // if a fresh run differs, raise runner.Draws and add a folder
			current = true
			check("", fresh)
			checkExtending(t, folder, fresh)
		}
	}
	if !current {
		t.Error("no stored folder is of the present version of the draws")
	}
}

// checkSingleEquilibria wants each stored answer as a list of one, with no claim to be complete.
func checkSingleEquilibria(t *testing.T, found *results.Study) {
	for _, point := range found.Points {
		if g := point.Policies[1].Game; g != nil && (len(g.Equilibria) != 1 || g.Complete || !cmp.Equal(g.Equilibria[0].Roles[0].Mix, g.Roles[0].Mix)) {
			t.Errorf("a stored answer is listed as %+v", g)
		}
	}
}

// checkExtending drops a sweep value and adds one, on a folder as its release left it.
func checkExtending(t *testing.T, folder string, leeway cmp.Option) {
	dir := t.TempDir()
	if err := os.CopyFS(dir, os.DirFS(folder)); err != nil {
		t.Fatal(err)
	}
	args := []string{"-config", filepath.Join(folder, "scenario.toml"), "-set", "sweep.1.values=[9, 5]", "-format", "json"}
	var got, want results.Study
	_, fresh, _ := run(t, args...)
	status, stdout, stderr := run(t, append(args, "-out", dir)...)
	if status != 0 || json.Unmarshal([]byte(stdout), &got) != nil || json.Unmarshal([]byte(fresh), &want) != nil || !strings.Contains(stderr, "already held 60 of") {
		t.Fatalf("%s: status %d: %s", folder, status, stderr)
	}
	forgetUnmeasured(&want, &got)
	if diff := cmp.Diff(want, got, cmpopts.EquateApprox(1e-6, 1e-6), leeway); diff != "" {
		t.Errorf("%s: %s", folder, diff)
	}
}

// forgetUnmeasured drops from a study the measures that stored work lacks. Any that it has must still agree.
func forgetUnmeasured(study, stored *results.Study) {
	stored.CostUnit = "min"
	if stored.Descriptions == nil {
		study.Descriptions = nil
	}
	for i := range min(len(study.Points), len(stored.Points)) {
		stored.Points[i].CostUnit = "min"
		policies, others := study.Points[i].Policies, stored.Points[i].Policies
		for p := range min(len(policies), len(others)) {
			policies[p].Kind = others[p].Kind
			for _, m := range measure.All {
				if m.Of(&others[p]) == nil {
					*m.Field(&policies[p]) = nil
				}
			}
		}
	}
}

// A release that misread a schedule stored work for other flights than those that are read today.
func TestWorkOfFormat1ThatDoesNotReplayIsDoneAgain(t *testing.T) {
	dir := t.TempDir()
	if err := os.CopyFS(dir, os.DirFS("testdata/stored/format1-draws1")); err != nil {
		t.Fatal(err)
	}
	args := []string{"-config", "testdata/stored/format1-draws1/scenario.toml", "-format", "json"}
	run(t, append(args, "-out", dir, "-shard", "0/1")...)
	// Swapping two points' digests gives each the other's work.
	path := filepath.Join(dir, "desim-work", "manifest.json")
	var manifest struct{ Format1 struct{ Points []string } }
	data, err := os.ReadFile(path)
	if err != nil || json.Unmarshal(data, &manifest) != nil {
		t.Fatal(err)
	}
	a, b := manifest.Format1.Points[0], manifest.Format1.Points[1]
	if err := os.WriteFile(path, []byte(strings.NewReplacer(a, b, b, a).Replace(string(data))), 0o600); err != nil {
		t.Fatal(err)
	}
	status, _, stderr := run(t, append(args, "-out", dir, "-shard", "0/1")...)
	if status != 0 || !strings.Contains(stderr, "gives other results when replayed") || !strings.Contains(stderr, "already held 80 of") {
		t.Errorf("status %d: %s", status, stderr)
	}
}
