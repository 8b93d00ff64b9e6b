package cli

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"slices"
	"strconv"

	"github.com/desim/desim/internal/plugin"
	"github.com/desim/desim/internal/serve"
)

func (f *flags) readAddress(text string) (err error) {
	f.serve, err = serve.ParseAddress(text)
	return err
}

// checkServe refuses the flags that the live page has no use for.
func checkServe(set *flag.FlagSet) (err error) {
	set.Visit(func(f *flag.Flag) {
		switch f.Name {
		case "out", "overwrite", "shard", "flights-out", "trace":
			err = fmt.Errorf("-serve writes no file, so it takes no -%s; add that to the command that the page shows", f.Name)
		case "format", "print-config":
			err = fmt.Errorf("-serve prints only its address, so it takes no -%s; the page offers the scenario and the results for download", f.Name)
		case "list":
			err = errors.New("-list runs nothing for -serve to show; give one of them")
		}
	})
	return err
}

// servePage serves the live page until Ctrl-C, which is how it is meant to end.
func (c *command) servePage(ctx context.Context, plugins []*plugin.Plugin) error {
	listener, err := serve.Listen(c.serve)
	if err != nil {
		return err
	}
	defer listener.Close()
	var server *serve.Server
	if err := interruptibly(ctx, func() (err error) {
		server, err = serve.New(serve.Options{
			File: c.config, Settings: c.settings, Only: c.only, Workers: c.workers, Version: version, Plugins: c.definePlugins,
			Command: func(settings []string) string { return c.with(settings).commandLine() },
			Message: func(settings []string, err error) string {
				return c.with(settings).withReplay(c.blamePlugin(err)).Error()
			},
		}, plugins)
		return err
	}); err != nil {
		return c.blamePlugin(err)
	}
	for _, p := range plugins {
		p.Interrupt() // each run starts its own
	}
	for _, note := range server.Notes() {
		c.say(note)
	}
	if err := c.print("http://" + listener.Addr().String() + "/\n"); err != nil {
		return err
	}
	c.chat("open that address in a browser; Ctrl-C stops desim")
	return server.Serve(ctx, listener)
}

// with gives the flags with more settings after their own.
func (f *flags) with(settings []string) *flags {
	more := *f
	more.settings = slices.Concat(f.settings, settings)
	return &more
}

// commandLine runs the study without the page.
func (f *flags) commandLine() string {
	words := f.studyWords()
	if f.only > 0 {
		words = append(words, "-only", strconv.Itoa(f.only))
	}
	return shellLine(words)
}
