//go:build unix

package main

import (
	"archive/zip"
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime/debug"
	"slices"
	"strings"
	"testing"
	"time"
)

const (
	oneRoute    = "\n[routes.a]\ncapacity = 30\n"
	fourFlights = "[flights]\ncount = 4" + oneRoute
	fromFile    = "[flights]\nfile = 'day'" + oneRoute
)

// capped runs desim on dir's s.toml, with so many MiB of memory.
func capped(t *testing.T, dir string, mebibytes int, args ...string) (status int, stdout, stderr string) {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), 5*time.Minute)
	defer cancel()
	script := fmt.Sprintf(`ulimit -d %d; exec desim -config s.toml -workers 1 "$@"`, mebibytes<<10*raceOverhead())
	cmd := exec.CommandContext(ctx, "sh", append([]string{"-c", script, "sh"}, args...)...)
	var out, messages bytes.Buffer
	cmd.Dir, cmd.Stdout, cmd.Stderr = dir, &out, &messages
	if err := cmd.Run(); cmd.ProcessState == nil {
		t.Fatal(err)
	}
	return cmd.ProcessState.ExitCode(), out.String(), messages.String()
}

// raceOverhead is the factor by which the race detector, if it is on, multiplies memory.
func raceOverhead() int {
	if info, ok := debug.ReadBuildInfo(); ok && slices.Contains(info.Settings, debug.BuildSetting{Key: "-race", Value: "true"}) {
		return 10
	}
	return 1
}

func withScenario(t *testing.T, text string) (dir string) {
	t.Helper()
	dir = t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "s.toml"), []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return dir
}

func numbered(format string, count int) string {
	var b strings.Builder
	for i := range count {
		fmt.Fprintf(&b, format, i)
	}
	return b.String()
}

// sparse makes a file of zeros that takes no room.
func sparse(size int64) func(string) error {
	return func(path string) error { return errors.Join(os.WriteFile(path, nil, 0o600), os.Truncate(path, size)) }
}

// declaring makes a zip whose members each say that they unpack to size.
func declaring(size uint64, members ...string) func(string) error {
	return func(path string) error {
		var content bytes.Buffer
		archive := zip.NewWriter(&content)
		for _, name := range members {
			if _, err := archive.CreateRaw(&zip.FileHeader{Name: name, Method: zip.Deflate, UncompressedSize64: size}); err != nil {
				return err
			}
		}
		if err := archive.Close(); err != nil {
			return err
		}
		return os.WriteFile(path, content.Bytes(), 0o600)
	}
}

func TestEachLimitIsRefusedBeforeTheMemoryIsSpent(t *testing.T) {
	const sweep = "[[sweep]]\nkey = '%s'\nfrom = 1\nto = %v\nstep = 1\n"
	endless := func(path string) error { return errors.Join(os.RemoveAll(path), os.Symlink("/dev/zero", path)) }
	for name, c := range map[string]struct {
		scenario, want string
		file           string // what make makes, if not the schedule
		make           func(path string) error
		mebibytes      int // if it needs more than the least
	}{
		"flights by count": {scenario: "[flights]\ncount = 1_000_001" + oneRoute, want: "flights.count: 1000001 is past the limit of 1000000"},
		"flights by file": {scenario: fromFile, want: "limit of 1,000,000 flights", mebibytes: 768, make: func(path string) error {
			return os.WriteFile(path, []byte("scheduled\n"+strings.Repeat("1\n", 1_000_001)), 0o600)
		}},
		"routes":              {scenario: fourFlights + numbered("[routes.r%d]\ncapacity = 1\n", 64), want: "65 routes are past the limit of 64"},
		"points in one sweep": {scenario: fourFlights + fmt.Sprintf(sweep, "seed", 100_001), want: "limit of 100000 points"},
		"points multiplied": {
			scenario: fourFlights + fmt.Sprintf(sweep+sweep, "seed", 10_000, "noise.sd", 10_000), want: "100000000 points, past the limit of 100000",
		},
		"replications":         {scenario: "replications = 1_000_000_001\n" + fourFlights, want: "past the limit of 1000000000"},
		"a long scenario":      {file: "s.toml", make: sparse(16<<20 + 1), want: "limit of 16 MiB"},
		"an endless scenario":  {file: "s.toml", make: endless, want: "limit of 16 MiB"},
		"nested lists":         {scenario: "a = " + strings.Repeat("[", 33), want: "limit of 32 deep"},
		"nested tables":        {scenario: "a = " + strings.Repeat("{a=", 1<<20), want: "limit of 32 deep"},
		"nested keys":          {scenario: strings.Repeat("a.", 1<<20) + "a = 1", want: "limit of 32 deep"},
		"many keys, long name": {scenario: "[" + strings.Repeat("a", 1<<20) + "]\n" + numbered("k%d = 1\n", 10_000), want: "unknown key"},
		"a CSV":                {scenario: fromFile, make: sparse(2<<30 + 1), want: "limit of 2 GiB"},
		"a zipped CSV":         {scenario: fromFile, make: declaring(2<<30+1, "day.csv"), want: "limit of 2 GiB"},
		"a workbook":           {scenario: fromFile, make: declaring(1<<30+1, "xl/workbook.xml", "xl/worksheets/sheet1.xml"), want: "limit of 1 GiB"},
		"an endless schedule":  {scenario: fromFile, make: endless, want: "a pipe or a device"},
		"a pipe for schedule":  {scenario: fromFile, make: func(path string) error { return exec.CommandContext(t.Context(), "mkfifo", path).Run() }, want: "a pipe or a device"},
	} {
		t.Run(name, func(t *testing.T) {
			dir := withScenario(t, c.scenario)
			if c.make != nil {
				if err := c.make(filepath.Join(dir, cmp.Or(c.file, "day"))); err != nil {
					t.Fatal(err)
				}
			}
			if status, stdout, stderr := capped(t, dir, max(c.mebibytes, 256)); status != 2 || stdout != "" || !strings.Contains(stderr, c.want) {
				t.Errorf("exit status %d: %.300s", status, stderr)
			}
		})
	}
}

func TestExtremeValuesGiveFiniteAnswersOrAreRefused(t *testing.T) {
	const base = "replications = 3\nnoise.relative_sd = 0.1\n" + fourFlights + "[routes.b]\nheadway = 7\nextra_time = 5\n"
	notFinite := regexp.MustCompile(`(?i)\b(nan|inf|infinity)\b`)
	refusals := map[string]string{ // by settings; "" if they should run
		"routes.a.headway=1e-6 flights.list=[{scheduled=1400},{scheduled=1400}]": "",
		"routes.a.headway=1e-6 flights.list=[{scheduled=1e9},{scheduled=1e9}]":   "",
		"routes.a.headway=1e9 routes.b.extra_time=1e9 flights.alpha=1e9":         "",
		"flights.list=[{scheduled=0,costs={a=1e9,b=-1e9}}] noise.sd=1":           "",
		"flights.list=[{scheduled=0,costs={a=1e300}}]":                           "past the limit",
		"routes.a.unlimited=true":                                                "",
		"noise.relative_sd=1e9 information.late_sd=1e9 information.exponent=1e9": "",
		"submission.window=0 information.late_sd=1":                              "",
		"submission.window=0 game.points=2":                                      "needs a window",
		"submission.window=1e9 submission.lead_cost=1e9":                         "",
		"flights.alpha={dist='even',min=2,max=2}":                                "",
	}
	for dist, refusal := range map[string]string{
		"'uniform',min=2,max=2": "", "'triangular',mode=2,min=2,max=2": "", "'beta',a=1,b=2,min=2,max=2": "",
		"'normal',mean=3,sd=1,min=2,max=2": "", "'lognormal',mean=3,sd=1,min=2,max=2": "", "'exponential',mean=3,min=2,max=2": "",
		"'beta',a=1e-3,b=1e-3,min=1,max=9": "", "'beta',a=1e5,b=1e-3,min=1,max=9": "", "'beta',a=1e-3,b=1e5,min=1,max=9": "",
		"'beta',a=1e5,b=1e5,min=1,max=9": "", "'beta',a=1e-9,b=1,min=1,max=9": "must be from",
		"'lognormal',mean=2,sd=1e9": "", "'lognormal',mean=2,sd=1e-9": "", "'lognormal',mean=2,sd=0": "",
		"'lognormal',mean=1e-9,sd=1e-9,min=1": "next to none", "'normal',mean=2,sd=1e9": "", "'normal',mean=-1e9,sd=1": "next to none",
		"'exponential',mean=1e9": "", "'exponential',mean=1e-9,min=1": "next to none",
	} {
		refusals[fmt.Sprintf("flights.alpha={dist=%s} submission.time={dist=%[1]s}", dist)] = refusal
	}
	for settings, refusal := range refusals {
		t.Run(settings, func(t *testing.T) {
			dir := withScenario(t, base)
			for _, format := range []string{"text", "json", "csv"} {
				args := []string{"-format", format}
				for setting := range strings.FieldsSeq(settings) {
					args = append(args, "-set", setting)
				}
				status, stdout, stderr := capped(t, dir, 256, args...)
				ran := status == 0 && stdout != "" && !notFinite.MatchString(stdout)
				if refusal == "" && !ran || refusal != "" && (status != 2 || !strings.Contains(stderr, refusal)) {
					t.Fatalf("%s: exit status %d: %.400s%.2000s", format, status, stderr, stdout)
				}
			}
		})
	}
}
