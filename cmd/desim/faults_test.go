//go:build unix

package main

import (
	"bytes"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"
)

// command runs desim, which TestMain has put on the PATH.
func command(t *testing.T, args ...string) (*exec.Cmd, *bytes.Buffer) {
	t.Helper()
	cmd, stderr := exec.CommandContext(t.Context(), "desim", args...), &bytes.Buffer{}
	cmd.Stderr = stderr
	return cmd, stderr
}

func await(t *testing.T, what string, happened func() bool) {
	t.Helper()
	for deadline := time.Now().Add(time.Minute); !happened(); time.Sleep(2 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatalf("%s never happened", what)
		}
	}
}

func logsIn(dir string) []string {
	logs, _ := filepath.Glob(filepath.Join(dir, "desim-work", "*.log"))
	return logs
}

func studyInto(dir string) []string {
	return []string{"-config", "figure5.toml", "-set", "sweep.1.step=0.1", "-set", "replications=4000", "-out", dir}
}

func finish(t *testing.T, dir string) (stderr string) {
	t.Helper()
	cmd, messages := command(t, studyInto(dir)...)
	if err := cmd.Run(); err != nil {
		t.Fatalf("%v: %s", err, messages)
	}
	return messages.String()
}

func TestABrokenOffRunGoesOnToTheSameBytes(t *testing.T) {
	plain := t.TempDir()
	finish(t, plain)
	for name, breakOff := range map[string]func(t *testing.T, dir string){
		"killed at random": func(t *testing.T, dir string) {
			for range 6 {
				cmd, _ := command(t, studyInto(dir)...)
				if err := cmd.Start(); err != nil {
					t.Fatal(err)
				}
				time.Sleep(rand.N(100 * time.Millisecond))
				_, _ = cmd.Process.Kill(), cmd.Wait()
			}
		},
		"torn and corrupt records": func(t *testing.T, dir string) {
			finish(t, dir)
			log := []byte(readFile(t, logsIn(dir)[0]))
			log[len(log)/2] ^= 1
			if err := os.WriteFile(logsIn(dir)[0], log[:len(log)-9], 0o600); err != nil {
				t.Fatal(err)
			}
			if stderr := finish(t, dir); !strings.Contains(stderr, "torn or corrupt records") {
				t.Errorf("got %s", stderr)
			}
		},
		"a full disk": func(t *testing.T, dir string) {
			out, err := exec.CommandContext(t.Context(), "sh", append([]string{"-c", `ulimit -f 200; exec desim "$@"`, "sh"}, studyInto(dir)...)...).CombinedOutput()
			if err == nil || err.Error() != "exit status 1" || !bytes.Contains(out, []byte("cannot store work")) {
				t.Fatalf("%v: %s", err, out)
			}
			if stderr := finish(t, dir); !strings.Contains(stderr, "already held") {
				t.Errorf("no work was kept: %s", stderr)
			}
		},
	} {
		t.Run(name, func(t *testing.T) {
			dir := t.TempDir()
			breakOff(t, dir)
			finish(t, dir)
			entries, _ := os.ReadDir(dir)
			for _, entry := range entries {
				if !entry.IsDir() && readFile(t, dir, entry.Name()) != readFile(t, plain, entry.Name()) {
					t.Errorf("%s differs", entry.Name())
				}
			}
		})
	}
}

func TestNoProcessOutlivesASilentPlugin(t *testing.T) {
	for name, c := range map[string]struct {
		timeout   string
		interrupt bool
		status    int
		want      string
	}{
		"time-out": {"3s", false, 1, "replication 3: the plug-in was silent for 3s"},
		"Ctrl-C":   {"10m", true, 130, "run the same command again"},
	} {
		t.Run(name, func(t *testing.T) {
			log, dir := filepath.Join(t.TempDir(), "log"), t.TempDir()
			t.Setenv("MOCK_LOG", log)
			cmd, stderr := command(t, "-config", "base.toml", "-workers", "1", "-plugin", "mine=mock silent", "-plugin-timeout", c.timeout, "-out", dir)
			if err := cmd.Start(); err != nil {
				t.Fatal(err)
			}
			var pids [][][]byte
			await(t, "the plug-in's child", func() bool {
				data, _ := os.ReadFile(log)
				pids = regexp.MustCompile(`(?m)^pid (\d+)$`).FindAllSubmatch(data, -1)
				return len(pids) == 2
			})
			if c.interrupt {
				_ = cmd.Process.Signal(os.Interrupt)
			}
			if _ = cmd.Wait(); cmd.ProcessState.ExitCode() != c.status || !strings.Contains(stderr.String(), c.want) {
				t.Errorf("%v: %s", cmd.ProcessState, stderr)
			}
			for _, pid := range pids {
				await(t, "the end of process "+string(pid[1]), func() bool {
					state, err := os.ReadFile("/proc/" + string(pid[1]) + "/stat")
					if n, _ := strconv.Atoi(string(pid[1])); err != nil {
						return syscall.Kill(n, 0) != nil
					}
					return bytes.Contains(state, []byte(") Z ")) // dead, but with no parent to collect it
				})
			}
			if len(logsIn(dir)) == 0 && !c.interrupt {
				t.Error("the two finished replications were not stored")
			}
		})
	}
}
