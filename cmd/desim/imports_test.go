package main

import (
	"os/exec"
	"slices"
	"strings"
	"testing"
)

const module = "github.com/desim/desim/"

// layers lists the packages from the top. Each may import only those in later rows.
var layers = [][]string{
	{"cmd/desim", "bench", "examples/capped"},
	{"cli", "study"},
	{"internal/serve"},
	{"internal/show/report", "internal/runner"},
	{"internal/show/figure", "internal/show/replay", "internal/keep/folder", "internal/show/record"},
	{"internal/show/chart", "internal/show/history"},
	{"internal/program"},
	{"internal/read/experiment"},
	{"internal/read/config"},
	{"internal/read/tree"},
	{"internal/plugin"},
	{"internal/day"},
	{"agents/operator"},
	{"agents/trafficmanager"}, // so neither it nor a policy can reach an operator
	{"policies"},
	{"internal/game", "internal/keep/store", "internal/read/schedule", "internal/show/view", "internal/keep/wholefile"},
	{"internal/read/rows", "internal/keep/origin"},
	{"internal/read/cell", "internal/measure", "internal/assign"},
	{"airspace", "engine", "configs", "results", "internal/read/clock", "internal/draw", "internal/input", "internal/show/output", "internal/stats", "internal/crossing", "internal/nash", "internal/theory"},
	{"internal/order"},
	{"internal/kernel"},
}

func TestImportsPointOneWay(t *testing.T) {
	layer := func(path string) int {
		return slices.IndexFunc(layers, func(row []string) bool { return slices.Contains(row, strings.TrimPrefix(path, module)) })
	}
	out, err := exec.CommandContext(t.Context(), "go", "list", "-f", `{{.ImportPath}} {{join .Imports " "}}`, module+"...").Output()
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(out)) {
		paths := strings.Fields(line)
		if layer(paths[0]) < 0 {
			t.Errorf("%s is in no layer", paths[0])
		}
		for _, imported := range paths[1:] {
			if strings.HasPrefix(imported, module) && layer(imported) <= layer(paths[0]) {
				t.Errorf("%s imports %s", paths[0], imported)
			}
		}
	}
}

// What shows results is fed plain data, so it needs no part of the simulator, even by way of another package.
func TestShowingNeedsNoSimulator(t *testing.T) {
	simulator := []string{"agents", "engine", "policies", "internal/program", "internal/runner", "internal/read/config"}
	out, err := exec.CommandContext(t.Context(), "go", "list", "-f", `{{.ImportPath}} {{join .Deps " "}}`, module+"internal/show/...").Output()
	if err != nil || len(out) == 0 {
		t.Fatalf("listed no packages: %v", err)
	}
	for line := range strings.Lines(string(out)) {
		paths := strings.Fields(line)
		for _, dependency := range paths[1:] {
			if slices.ContainsFunc(simulator, func(part string) bool { return strings.HasPrefix(dependency+"/", module+part+"/") }) {
				t.Errorf("%s depends on %s", paths[0], dependency)
			}
		}
	}
}
