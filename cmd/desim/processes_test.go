//go:build linux

package main

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"golang.org/x/sys/unix"
)

const (
	greets  = `read hello; echo '{"protocol": 1, "told": "alpha"}'; `
	assigns = `echo '{"assign": [{"flight": 0, "route": 0, "slot": 0}]}'; `
	answers = `while read decide; do ` + assigns + `done; `
)

// withPlugin is desim on one flight, in a folder of its own, with a shell script as its plug-in.
func withPlugin(t *testing.T, script string, args ...string) (*exec.Cmd, *bytes.Buffer) {
	t.Helper()
	cmd, stderr := command(t, append([]string{"-config", "one.toml", "-workers", "1", "-plugin", "mine=sh plugin.sh"}, args...)...)
	cmd.Dir = t.TempDir()
	for name, text := range map[string]string{
		"one.toml":  "replications = 3\npolicies = ['fio']\nflights.count = 1\nroutes.a.slots = [0]\n",
		"plugin.sh": script,
	} {
		if err := os.WriteFile(filepath.Join(cmd.Dir, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return cmd, stderr
}

func inState(pid, state string) bool {
	stat, err := os.ReadFile("/proc/" + strings.TrimSpace(pid) + "/stat")
	return err != nil && state == "Z" || bytes.Contains(stat, []byte(") "+state+" "))
}

func TestAPluginHasTimeToSaveAFile(t *testing.T) {
	t.Parallel()
	const saves = `sleep 1; echo whole > saved`
	for name, c := range map[string]struct {
		script, says string
		status       int
	}{
		"at the end":  {greets + answers + saves, "", 0},
		"interrupted": {greets + `read decide; ` + assigns + `read decide; kill -TERM $PPID; read never; ` + assigns + answers + saves, "stopped at 2 of 3 replications", 130},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			cmd, stderr := withPlugin(t, c.script)
			if _ = cmd.Run(); cmd.ProcessState.ExitCode() != c.status || !strings.Contains(stderr.String(), c.says) || readFile(t, cmd.Dir, "saved") != "whole\n" {
				t.Errorf("%v: %s", cmd.ProcessState, stderr)
			}
		})
	}
}

func TestASuspensionIsNoSilence(t *testing.T) {
	t.Parallel()
	// The reply comes only once desim has gone on, as when Slurm suspends both.
	cmd, stderr := withPlugin(t, greets+`read decide; kill -STOP $PPID; until [ -e resumed ]; do sleep 0.1; done; `+assigns+answers, "-plugin-timeout", "2s")
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	await(t, "the suspension", func() bool { return inState(fmt.Sprint(cmd.Process.Pid), "T") })
	time.Sleep(2200 * time.Millisecond)
	_ = cmd.Process.Signal(syscall.SIGCONT)
	time.Sleep(50 * time.Millisecond)
	if err := os.WriteFile(filepath.Join(cmd.Dir, "resumed"), nil, 0o600); err != nil {
		t.Error(err)
	}
	if err := cmd.Wait(); err != nil {
		t.Errorf("%v: %s", err, stderr)
	}
}

func TestAClosedPipeLeavesNoChildOfAPlugin(t *testing.T) {
	t.Parallel()
	cmd, stderr := withPlugin(t, `sleep 100 2>/dev/null & echo $! > child; `+greets+answers)
	reader, writer, err := os.Pipe()
	if err != nil {
		t.Fatal(err)
	}
	defer writer.Close()
	_, cmd.Stdout = reader.Close(), writer
	if _ = cmd.Run(); cmd.ProcessState.ExitCode() != 141 || strings.Contains(stderr.String(), "pipe") {
		t.Errorf("%v: %s", cmd.ProcessState, stderr)
	}
	await(t, "the child's end", func() bool { return inState(readFile(t, cmd.Dir, "child"), "Z") })
}

func TestAPluginCanWriteToATerminalWithTostop(t *testing.T) {
	t.Parallel()
	master, err := os.OpenFile("/dev/ptmx", os.O_RDWR|syscall.O_NOCTTY, 0)
	if err != nil {
		t.Skip("no terminal to be had: ", err)
	}
	defer master.Close()
	_ = unix.IoctlSetPointerInt(int(master.Fd()), unix.TIOCSPTLCK, 0) // or the opening below fails
	number, _ := unix.IoctlGetInt(int(master.Fd()), unix.TIOCGPTN)
	terminal, err := os.OpenFile(fmt.Sprint("/dev/pts/", number), os.O_RDWR|syscall.O_NOCTTY, 0)
	if err != nil {
		t.Fatal(err)
	}
	defer terminal.Close()
	stty := exec.CommandContext(t.Context(), "stty", "tostop")
	if stty.Stdin = terminal; stty.Run() != nil {
		t.Fatal("cannot set tostop")
	}
	cmd, _ := withPlugin(t, `echo starting >&2; `+greets+answers, "-plugin-timeout", "10s")
	cmd.Stdin, cmd.Stderr, cmd.SysProcAttr = terminal, terminal, &syscall.SysProcAttr{Setsid: true, Setctty: true}
	if err := cmd.Run(); err != nil {
		t.Error(err)
	}
}
