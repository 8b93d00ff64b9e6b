// Package cli is the desim command as a function, so that a program can
// register its own policies and then be the whole command.
package cli

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/signal"
	"syscall"

	"github.com/desim/desim/internal/input"
	"github.com/desim/desim/internal/read/experiment"
	"github.com/desim/desim/internal/show/output"
)

// The exit statuses.
const (
	done        = 0
	failed      = 1
	badInput    = 2
	interrupted = 130
	closedPipe  = 141 // what a shell shows for a program that SIGPIPE ends
)

// Main runs the command with the process's arguments, and exits.
func Main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop) // a second signal ends even a process that is stuck writing to a pipe
	// A closed terminal does not reach plug-ins, which have their own process groups.
	// It may send its signal twice, so that one stays caught.
	if !signal.Ignored(syscall.SIGHUP) { // asking for it would undo nohup
		ctx, _ = signal.NotifyContext(ctx, syscall.SIGHUP)
	}
	// Left alone, a write to a closed stdout or stderr would end desim before it had ended its plug-ins.
	signal.Notify(make(chan os.Signal, 1), syscall.SIGPIPE)
	status := Run(ctx, os.Args[1:], os.Stdout, os.Stderr)
	stop()
	os.Exit(status)
}

// Run runs the command and returns its exit status: 0 when done, 2 for bad
// input, 130 if ctx is cancelled, 141 if stdout is a closed pipe, and 1 for anything else.
func Run(ctx context.Context, args []string, stdout, stderr io.Writer) int {
	if _, isFile := stderr.(*os.File); !isFile {
		stderr = output.Share(stderr) // all plug-in processes write to it
	}
	c := &command{stdout: stdout, stderr: stderr}
	err := c.execute(ctx, args)
	switch {
	case err == nil:
		return done
	case ctx.Err() != nil:
		c.say(c.howToGoOn())
		return interrupted
	case errors.Is(err, errClosedPipe):
		return closedPipe
	}
	c.say(c.withReplay(err).Error())
	if errors.Is(err, input.ErrBad) {
		return badInput
	}
	return failed
}

type command struct {
	flags
	stdout, stderr io.Writer
	failures       failures
}

// say writes a line for the person, not for the pipeline.
func (c *command) say(message string) { fmt.Fprintln(c.stderr, "desim:", input.Printable(message)) }

// chat says what -quiet can do without.
func (c *command) chat(message string) {
	if !c.quiet {
		c.say(message)
	}
}

// errClosedPipe needs no message: the reader, such as head, has all that it wants.
var errClosedPipe = errors.New("stdout is a closed pipe")

func (c *command) print(text string) error {
	if _, err := io.WriteString(c.stdout, text); errors.Is(err, syscall.EPIPE) {
		return errClosedPipe
	} else if err != nil {
		return fmt.Errorf("cannot write the output: %w", input.Reason(err))
	}
	return nil
}

func (c *command) execute(ctx context.Context, args []string) error {
	err := c.parse(args)
	switch {
	case errors.Is(err, flag.ErrHelp):
		return c.print(usage)
	case err != nil:
		return input.Bad(err)
	case c.version:
		return c.print("desim " + version + "\n")
	case c.list:
		return c.print(listing())
	}
	plugins, err := c.definePlugins()
	if err != nil {
		return err
	}
	for _, p := range plugins {
		// Deferred first, so that Ctrl-C also cuts short the wait in Close.
		defer context.AfterFunc(ctx, p.Interrupt)()
		defer func() {
			if p.Close() && ctx.Err() == nil {
				c.say("plug-in " + p.Name + " was killed, as it did not exit when its stdin closed; -plugin-timeout allows longer")
			}
		}()
	}
	if c.serve.IsValid() {
		return c.servePage(ctx, plugins)
	}
	own := c.findCode(plugins)
	study, err := c.load(ctx, plugins)
	if err != nil {
		return err
	}
	if c.printConfig {
		c.sayNotes(study)
		return c.print(study.Resolved())
	}
	if err := c.run(ctx, study, own); err != nil {
		return err
	}
	return c.sayFailures(len(study.Points))
}

func (c *command) sayNotes(study *experiment.Study) {
	for _, note := range study.Notes {
		c.say(note)
	}
}
