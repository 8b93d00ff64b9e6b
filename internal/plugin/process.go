package plugin

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"sync"
	"sync/atomic"
	"time"
)

const (
	// grace is how long a process has to finish a reply that is no longer wanted.
	grace = 500 * time.Millisecond
	// leastPatience is how long it has to exit, and perhaps save a file, after a fault or an interruption.
	leastPatience = 5 * time.Second
)

// A process is one running copy of a plug-in. Only stop may be called concurrently.
type process struct {
	command *exec.Cmd
	input   *os.File
	output  *os.File
	replies *bufio.Reader
	timeout time.Duration
	exited  chan struct{}
	kill    func() // ends it and its children, and any read or write that waits on them

	owesReply atomic.Bool
	settings  string // those it was last greeted with
	failure   error
}

func start(command []string, timeout time.Duration, stderr io.Writer) (*process, error) {
	theirInput, input, err := os.Pipe()
	if err != nil {
		return nil, err
	}
	defer theirInput.Close()
	output, theirOutput, err := os.Pipe()
	if err != nil {
		return nil, errors.Join(err, input.Close())
	}
	defer theirOutput.Close()
	cmd := exec.Command(command[0], command[1:]...)
	cmd.Stdin, cmd.Stdout, cmd.Stderr, cmd.WaitDelay, cmd.SysProcAttr = theirInput, theirOutput, stderr, grace, ownGroup()
	if err := cmd.Start(); err != nil {
		return nil, errors.Join(err, input.Close(), output.Close())
	}
	p := &process{command: cmd, input: input, output: output, replies: bufio.NewReader(output), timeout: timeout, exited: make(chan struct{})}
	p.kill = sync.OnceFunc(func() {
		killGroup(cmd.Process)
		_, _ = input.Close(), output.Close()
	})
	go func() {
		_ = cmd.Wait() // its state says all there is
		// A child that it left could hold its output open, and hide its death.
		afterAwake(grace, p.kill)
		close(p.exited)
	}()
	return p, nil
}

// exchange sends a line and returns the reply, of at most so many bytes.
func (p *process) exchange(line []byte, longest int) ([]byte, error) {
	if p.failure != nil {
		return nil, p.failure
	}
	p.owesReply.Store(true)
	timer := afterAwake(p.timeout, p.kill)
	_, _ = p.input.Write(append(line, '\n')) // if it has gone, what it last wrote says more
	reply, err := p.readLine(longest)
	p.owesReply.Store(errors.Is(err, bufio.ErrTooLong))
	switch inTime := timer.stop(); {
	case !inTime:
		p.failure = fmt.Errorf("the plug-in was silent for %v (it must flush each reply; -plugin-timeout allows longer)", p.timeout)
	case errors.Is(err, bufio.ErrTooLong):
		p.failure = fmt.Errorf("the plug-in's reply ran past %d bytes with no line end", longest)
	case err != nil:
		p.stop(leastPatience)
		p.failure = fmt.Errorf("the plug-in ended without a reply (%v)", p.command.ProcessState)
	}
	return reply, p.failure
}

func (p *process) readLine(longest int) (line []byte, err error) {
	for len(line) <= longest {
		part, err := p.replies.ReadSlice('\n')
		if line = append(line, part...); !errors.Is(err, bufio.ErrBufferFull) {
			if errors.Is(err, io.EOF) && json.Valid(line) { // in JSON lines, the last needs no line end
				err = nil
			}
			return bytes.TrimSpace(line), err
		}
	}
	return nil, bufio.ErrTooLong
}

// stop closes the process's input, which asks it to exit, and kills it if it has
// not done so in time. One that still owes a reply cannot have seen the request,
// and is taken to be stuck. It reports whether it killed one that was not.
func (p *process) stop(patience time.Duration) (lingered bool) {
	_ = p.input.Close()
	stuck := afterAwake(grace, func() {
		if p.owesReply.Load() {
			p.kill()
		}
	})
	defer stuck.stop()
	limit := afterAwake(patience, p.kill)
	<-p.exited
	p.kill() // its children
	return !limit.stop()
}
