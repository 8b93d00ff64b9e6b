package cli

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/desim/desim/internal/input"
	"github.com/desim/desim/internal/plugin"
	"github.com/desim/desim/internal/program"
	"github.com/desim/desim/internal/read/config"
	"github.com/desim/desim/internal/read/experiment"
	"github.com/desim/desim/internal/runner"
	"github.com/desim/desim/internal/show/report"
	"github.com/desim/desim/results"
)

// interruptibly waits for a step that cannot be cancelled, such as reading a
// huge schedule, but not past Ctrl-C. The step must write no file.
func interruptibly(ctx context.Context, step func() error) error {
	ended := make(chan error, 1)
	go func() { ended <- step() }()
	select {
	case err := <-ended:
		return err
	case <-ctx.Done():
		return ctx.Err()
	}
}

// definePlugins starts no process.
func (c *command) definePlugins() ([]*plugin.Plugin, error) {
	taken := config.TakenPolicyNames()
	var plugins []*plugin.Plugin
	for _, definition := range c.plugins {
		p, err := plugin.New(definition, c.pluginTimeout, c.stderr)
		if err == nil && slices.ContainsFunc(taken, func(name string) bool { return strings.EqualFold(name, p.Name) }) {
			err = errors.New("there is already a policy of that name; give another")
		}
		if err != nil {
			return nil, input.Bad(fmt.Errorf("-plugin %s: %w", input.Quote(definition), err))
		}
		plugins, taken = append(plugins, p), append(taken, p.Name)
	}
	return plugins, nil
}

func (c *command) load(ctx context.Context, plugins []*plugin.Plugin) (*experiment.Study, error) {
	var study *experiment.Study
	if err := interruptibly(ctx, func() (err error) {
		if study, err = experiment.Load(c.config, c.settings, plugins...); err != nil {
			return err
		}
		if c.printConfig { // it serves to check a scenario
			return runner.Check(study, c.only)
		}
		return runner.CheckAny(study, c.only)
	}); err != nil {
		return nil, c.blamePlugin(err)
	}
	return study, nil
}

// blamePlugin takes from the scenario an error that a plug-in caused while it was loaded.
func (f *flags) blamePlugin(err error) error {
	fault, ok := errors.AsType[*config.PluginError](err)
	switch {
	case !ok:
		return err
	case errors.Is(fault.Err, input.ErrBad):
		return fmt.Errorf("policy %s: %w", fault.Policy, fault.Err)
	}
	// It would fail just so in the first replication.
	err = &program.PolicyError{Policy: fault.Policy, Replication: max(f.only, 1), Err: fault.Err}
	if fault.Locate != nil {
		err = fault.Locate(err)
	}
	return err
}

func (c *command) run(ctx context.Context, study *experiment.Study, own ownPolicies) error {
	var out outputs
	defer out.discard()
	if err := out.open(&c.flags, study, own); err != nil {
		return err
	}
	c.sayNotes(study)
	if out.work != nil && out.work.Damaged > 0 && c.shard.Count == 0 {
		c.say(fmt.Sprintf("%s: torn or corrupt records: %d; any work that is missing will be done again", c.out, out.work.Damaged))
	}
	var kept extras
	options := runner.Options{Workers: c.workers, Only: c.only, Shard: c.shard, Reused: &kept.reused, Remark: c.say, Failed: c.failures.add}
	if out.connect(&options); out.folder != nil {
		options.Timeline = kept.keepTimeline
	}
	var erase func()
	options.Reached = make(runner.Reached, len(study.Points))
	s := standing{c, study, options.Reached}
	options.Progress, erase = c.progress(s)
	found, err := runner.Run(ctx, study, options)
	if erase(); err != nil && ctx.Err() != nil && !c.quiet {
		s.sayByPoint()
	}
	if fault, ok := errors.AsType[*program.PolicyError](err); ok && !fault.Aside && ctx.Err() == nil {
		_ = out.trace.Commit() // it shows what led to the fault, which is the error to report
	}
	if err != nil {
		return err
	}
	if err := out.commit(); err != nil {
		return err
	}
	c.warnOfEdits(own)
	if kept.reused > 0 {
		c.chat(fmt.Sprintf("%s already held %d of the replications", c.out, kept.reused))
	}
	if c.shard.Count > 0 {
		c.chat(fmt.Sprintf("shard %d/%d is done; when all are, run the command without -shard to merge them", c.shard.Index, c.shard.Count))
		return nil
	}
	if out.folder != nil {
		if err := c.publish(ctx, out.folder, study, found, &kept); err != nil {
			return err
		}
	}
	return c.printResults(found)
}

func (c *command) printResults(found *results.Study) error {
	switch c.format {
	case "json":
		data, err := report.JSON(found)
		if err != nil {
			return err
		}
		return c.print(string(data))
	case "csv":
		return c.print(string(report.CSV(found)))
	}
	return c.print(string(report.Text(found)))
}
