package main

import (
	"cmp"
	"context"
	"embed"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strconv"
)

//go:embed peers/*.py peers/*.cpp five-routes.toml hub-day.toml setback-game.toml
var sources embed.FS

// A rig is desim and its peers, built and ready to run.
type rig struct {
	dir                    string // holds the sources, the programs and what they write
	desim, simplex, python string
	compiler               string
	rounds                 int // how often each timing is repeated
}

func newRig(ctx context.Context, dir string, rounds int) (*rig, error) {
	r := &rig{dir: dir, rounds: rounds, compiler: cmp.Or(os.Getenv("CXX"), "g++")}
	r.desim, r.simplex = r.program("desim"), r.program("simplex")
	if err := os.CopyFS(dir, sources); err != nil {
		return nil, err
	}
	var err error
	if r.python, err = findPython(ctx); err != nil {
		return nil, err
	}
	if _, err := command(r.compiler, "-std=c++17", "-O3", "-march=native", "-DNDEBUG",
		"-o", r.simplex, r.path("peers/simplex.cpp")).run(ctx); err != nil {
		return nil, fmt.Errorf("the LEMON peer needs a C++ compiler ($CXX) and LEMON (Debian: g++ liblemon-dev): %w", err)
	}
	if _, err := command("go", "build", "-o", r.desim, "github.com/desim/desim/cmd/desim").run(ctx); err != nil {
		return nil, fmt.Errorf("building desim, which needs its module as the working folder: %w", err)
	}
	return r, nil
}

// findPython looks past the PATH, where a version manager may hide the system's Python.
func findPython(ctx context.Context) (string, error) {
	candidates := []string{"python3", "/usr/bin/python3", "python"}
	if chosen := os.Getenv("PYTHON"); chosen != "" {
		candidates = []string{chosen}
	}
	for _, python := range candidates {
		if _, err := command(python, "-c", "import scipy.optimize, simpy").run(ctx); err == nil {
			return python, nil
		}
	}
	return "", fmt.Errorf("no Python among %q has SciPy and SimPy: "+
		"install them (Debian: python3-scipy python3-simpy3), or set $PYTHON", candidates)
}

func (r *rig) path(name string) string { return filepath.Join(r.dir, name) }

func (r *rig) program(name string) string {
	if runtime.GOOS == "windows" {
		name += ".exe"
	}
	return r.path(name)
}

// study is desim on a scenario with overlays, answering in JSON.
func (r *rig) study(scenario string, replications int, overlays ...string) job {
	j := command(r.desim, "-config", scenario, "-format", "json", "-set", "replications="+strconv.Itoa(replications))
	for _, overlay := range overlays {
		j = j.with("-set", overlay)
	}
	return j
}

// serial confines a run of desim to one worker on one core.
func serial(study job) job { return study.with("-workers", "1").onOneCore() }
