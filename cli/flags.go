package cli

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"net/netip"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/desim/desim/internal/input"
	"github.com/desim/desim/internal/runner"
)

const usage = `desim compares ways of giving flights routes and slots when weather closes airspace.

Usage: desim -config FILE [flags]

The scenario
  -config FILE          a TOML file, or the name of a built-in scenario
  -set KEY=VALUE        change one key; repeatable
  -print-config         print the scenario with defaults filled in, and stop

Output
  -format FORMAT        text (the default), json or csv, on stdout
  -out DIR              summaries, figures, report.html, and finished work to go on from
  -overwrite            replace whatever results that folder holds
  -flights-out FILE     every assignment, as CSV
  -trace FILE           every event, as JSON lines
  -serve ADDRESS        a live report with controls, at a loopback address; port 0 picks one
  -quiet                show no progress

Running
  -only K               run replication K alone, counting from 1
  -workers N            threads (default: all cores); results do not depend on it
  -shard I/N            do only share I (from 0) of N, into -out
  -plugin NAME=COMMAND  a policy in another program; repeatable
  -plugin-timeout TIME  how long one of its replies may take (default 30s)

About
  -list                 the built-in scenarios and the policies
  -version, -h

Examples
  desim -config base.toml
  desim -config base.toml -set noise.relative_sd=0.3 -format json
  desim -config figure5.toml -out results
  desim -config base.toml -serve 127.0.0.1:8080
  desim -config base.toml -only 7 -trace events.jsonl
  desim -config base.toml -print-config > mine.toml

Exit status: 0 done, 2 bad input, 130 interrupted, 1 anything else.
`

const (
	maxWorkers     = 1024
	defaultTimeout = 30 * time.Second
)

type flags struct {
	config, format, out, flightsOut, trace string
	shard                                  runner.Shard
	serve                                  netip.AddrPort
	pluginTimeout                          time.Duration
	overwrite                              bool
	plugins, settings                      []string
	only, workers                          int
	list, printConfig, quiet, version      bool
}

func (f *flags) define() *flag.FlagSet {
	set := flag.NewFlagSet("desim", flag.ContinueOnError)
	set.SetOutput(io.Discard)
	set.StringVar(&f.config, "config", "", "")
	set.Func("set", "", appendTo(&f.settings))
	set.BoolVar(&f.printConfig, "print-config", false, "")
	set.StringVar(&f.format, "format", "text", "")
	set.StringVar(&f.flightsOut, "flights-out", "", "")
	set.StringVar(&f.out, "out", "", "")
	set.StringVar(&f.trace, "trace", "", "")
	set.Func("serve", "", f.readAddress)
	set.BoolVar(&f.quiet, "quiet", false, "")
	set.Func("only", "", countUpTo(&f.only, 1_000_000_000))
	set.Func("workers", "", countUpTo(&f.workers, maxWorkers))
	set.BoolVar(&f.overwrite, "overwrite", false, "")
	set.Func("shard", "", f.readShard)
	set.Func("plugin", "", appendTo(&f.plugins))
	f.pluginTimeout = defaultTimeout
	set.Func("plugin-timeout", "", f.readTimeout)
	set.BoolVar(&f.list, "list", false, "")
	set.BoolVar(&f.version, "version", false, "")
	return set
}

func appendTo(list *[]string) func(string) error {
	return func(text string) error {
		*list = append(*list, text)
		return nil
	}
}

func countUpTo(n *int, most int) func(string) error {
	return func(text string) (err error) {
		if *n, err = strconv.Atoi(text); err != nil || *n < 1 || *n > most {
			return fmt.Errorf("give a whole number from 1 to %d", most)
		}
		return nil
	}
}

func (f *flags) readShard(text string) error {
	index, count, _ := strings.Cut(text, "/")
	i, indexErr := strconv.Atoi(index)
	n, countErr := strconv.Atoi(count)
	if f.shard = (runner.Shard{Index: i, Count: n}); indexErr != nil || countErr != nil || i < 0 || i >= n {
		return errors.New("write I/N with I from 0 to N-1, such as 0/4")
	}
	return nil
}

func (f *flags) readTimeout(text string) (err error) {
	if f.pluginTimeout, err = time.ParseDuration(text); err != nil || f.pluginTimeout <= 0 {
		return errors.New("give a time with its unit, such as 90s or 5m")
	}
	return nil
}

func (f *flags) parse(args []string) error {
	set := f.define()
	if err := set.Parse(args); err != nil {
		return reword(err, set)
	}
	if err := checkNames(set); err != nil {
		return err
	}
	if err := checkServe(set); err != nil && f.serve.IsValid() {
		return err
	}
	formats := []string{"text", "json", "csv"}
	f.format = strings.ToLower(f.format)
	switch {
	case set.NArg() > 0:
		return fmt.Errorf("unexpected argument %s; a scenario goes after -config, and each key=value after its own -set", input.Quote(set.Arg(0)))
	case !slices.Contains(formats, f.format):
		return fmt.Errorf("-format: unknown format %s; %s", input.Quote(f.format), input.Suggest(f.format, formats))
	case f.config == "" && !f.list && !f.version:
		return errors.New("no scenario; try desim -config base.toml, or desim -h for help")
	case f.out == "" && (f.shard.Count > 0 || f.overwrite):
		return errors.New("-shard and -overwrite work on a folder; give it with -out DIR")
	case f.shard.Count > 0 && (f.flightsOut != "" || f.trace != ""):
		return errors.New("a shard does only part of the work; give -flights-out and -trace to the run that merges")
	case f.shard.Count > 0 && f.overwrite:
		return errors.New("with -overwrite, a shard would remove the others' work; give them a new folder")
	}
	return nil
}

// reword adds the mend to the flag package's errors, which have only their text to tell them by.
func reword(err error, set *flag.FlagSet) error {
	if name, ok := strings.CutPrefix(err.Error(), "flag needs an argument: "); ok {
		return fmt.Errorf("%s needs a value after it; desim -h lists the flags", name)
	}
	name, unknown := strings.CutPrefix(err.Error(), "flag provided but not defined: ")
	if !unknown {
		return err
	}
	var known []string
	set.VisitAll(func(f *flag.Flag) { known = append(known, "-"+f.Name) })
	if near, ok := input.Nearest(name, known); ok {
		return fmt.Errorf("unknown flag %s; did you mean %s?", name, near)
	}
	return fmt.Errorf("unknown flag %s; desim -h lists the flags", name)
}

// checkNames catches a file's name that was left out, for the flag package then takes the next flag for it.
func checkNames(set *flag.FlagSet) error {
	for _, name := range []string{"config", "out", "flights-out", "trace"} {
		value := set.Lookup(name).Value.String()
		next, _, _ := strings.Cut(strings.TrimLeft(value, "-"), "=")
		if strings.HasPrefix(value, "-") && set.Lookup(next) != nil {
			return fmt.Errorf("-%s needs a name after it, but %s is a flag; if that is the name, write ./%[2]s", name, value)
		}
	}
	return nil
}
