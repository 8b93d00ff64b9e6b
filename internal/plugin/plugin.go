// Package plugin is a policy that lives in another program, and speaks JSON
// lines on its standard input and output. docs/plugins.md has the protocol.
package plugin

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os/exec"
	"strings"
	"sync"
	"sync/atomic"
	"syscall"
	"time"

	"github.com/desim/desim/internal/input"
	"github.com/desim/desim/policies"
)

// A Plugin is a program that the user has named. It has a process for each
// worker, started when first needed. It is safe for concurrent use.
type Plugin struct {
	Name    string
	Command []string

	timeout time.Duration
	stderr  io.Writer

	mutex     sync.Mutex
	processes map[int]*process
	greetings map[string]greeting // by settings
	closed    bool
}

// New reads NAME=COMMAND, and starts nothing. The processes will write to stderr at will.
func New(definition string, timeout time.Duration, stderr io.Writer) (*Plugin, error) {
	name, command, _ := strings.Cut(definition, "=")
	p := &Plugin{
		Name: strings.TrimSpace(name), timeout: timeout, stderr: stderr,
		processes: map[int]*process{}, greetings: map[string]greeting{},
	}
	var err error
	switch p.Command, err = split(command); {
	case err != nil:
		return nil, err
	case p.Name == "" || len(p.Command) == 0:
		return nil, errors.New("write NAME=COMMAND, such as 'greedy=python3 greedy.py'")
	}
	if _, err := exec.LookPath(p.Command[0]); err != nil {
		return nil, cannotRun(p.Command[0], lookUpMend(err))
	}
	return p, nil
}

func cannotRun(program, mend string) error {
	return input.Bad(fmt.Errorf("cannot run %s; %s", input.Quote(program), mend))
}

func lookUpMend(err error) string {
	switch {
	case errors.Is(err, fs.ErrPermission):
		return "make it executable, or put its interpreter before it"
	case errors.Is(err, exec.ErrDot):
		return "the PATH finds it only from the current folder, so give its path, starting with ./"
	}
	return "give a program on the PATH, or the path of one (no shell is used)"
}

// A SettingsError is a plug-in's refusal of its settings.
type SettingsError struct{ Message string }

func (e *SettingsError) Error() string { return e.Message }

// Introduce asks the plug-in for its terms under some settings, which are a
// JSON object. It returns a maker of each worker's policy.
func (p *Plugin) Introduce(settings json.RawMessage) (func(worker int) policies.Policy, error) {
	p.mutex.Lock()
	g, known := p.greetings[string(settings)]
	p.mutex.Unlock()
	if !known {
		proc, err := p.process(0)
		if err != nil {
			return nil, err
		}
		if g, err = proc.greet(settings); err != nil {
			return nil, err
		}
		p.mutex.Lock()
		p.greetings[string(settings)] = g
		p.mutex.Unlock()
	}
	return func(worker int) policies.Policy {
		return &policy{plugin: p, worker: worker, settings: settings, greeting: g}
	}, nil
}

func (p *Plugin) process(worker int) (*process, error) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if p.closed {
		return nil, errors.New("the plug-in has been stopped")
	}
	if p.processes[worker] == nil {
		proc, err := start(p.Command, p.timeout, p.stderr)
		// New found the file, so what is missing is the interpreter that it names.
		if errors.Is(err, syscall.ENOEXEC) || errors.Is(err, fs.ErrNotExist) {
			return nil, cannotRun(p.Command[0], "put its interpreter before it, or name one that exists in a first line that starts with #!")
		} else if err != nil {
			return nil, fmt.Errorf("the plug-in did not start: %w", err)
		}
		p.processes[worker] = proc
	}
	return p.processes[worker], nil
}

// retire ends a process that went wrong. It may be dead or out of step, so the worker's next point gets a new one.
func (p *Plugin) retire(worker int, proc *process) {
	proc.stop(leastPatience)
	p.mutex.Lock()
	defer p.mutex.Unlock()
	delete(p.processes, worker)
}

// Close asks every process to exit, and waits for as long as for a reply. Then it ends
// them, and any that they started. It reports whether one had to be killed.
func (p *Plugin) Close() (killed bool) { return p.stopAll(max(p.timeout, leastPatience)) }

// Interrupt is Close with less patience. It frees any worker that waits on a process, and cuts short a Close.
func (p *Plugin) Interrupt() { p.stopAll(leastPatience) }

func (p *Plugin) stopAll(patience time.Duration) bool {
	var stopping sync.WaitGroup
	var killed atomic.Bool
	p.mutex.Lock()
	p.closed = true
	for _, proc := range p.processes {
		stopping.Go(func() {
			if proc.stop(patience) {
				killed.Store(true)
			}
		})
	}
	p.mutex.Unlock()
	stopping.Wait()
	return killed.Load()
}
