//go:build integration && linux

package main

import (
	"context"
	"fmt"
	"net"
	"os"
	"os/exec"
	"os/user"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"
)

const slurmConf = `ClusterName=desim
SlurmctldHost={host}(127.0.0.1)
SlurmctldPort={controller}
SlurmdPort={node}
SlurmUser={user}
SlurmdUser={user}
AuthType=auth/none
CredType=cred/none
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmdParameters=config_overrides
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
StateSaveLocation={dir}
SlurmdSpoolDir={dir}
SlurmctldPidFile={dir}/slurmctld.pid
SlurmdPidFile={dir}/slurmd.pid
NodeName={host} NodeAddr=127.0.0.1 CPUs=6
PartitionName=short Nodes=ALL State=UP
`

// flakyDesim notes its arguments in the job's log, and fails as the shard in $FAIL.
const flakyDesim = `#!/bin/sh
echo "arguments: $*"
[ "$SLURM_ARRAY_TASK_ID" != "$FAIL" ] || exit 1
exec desim "$@"
`

func TestIntegrationASlurmArrayGivesTheSameBytes(t *testing.T) {
	script, err := filepath.Abs("../../examples/slurm.sh")
	if err != nil {
		t.Fatal(err)
	}
	startSlurm(t)
	t.Chdir(t.TempDir())
	if err := os.WriteFile("my desim", []byte(flakyDesim), 0o700); err != nil {
		t.Fatal(err)
	}
	const awkward = `a  'b' "c" $(touch ran) 5%j %% *;`

	t.Run("bad input queues nothing", func(t *testing.T) {
		for _, args := range [][]string{
			{"0", "bad"}, {"3", `bad\`}, {"3", "bad", "-set", "nonsense=1"}, {"3", "bad", "-overwrite"}, {"3", "bad", "-shard=0/2"},
			{"--array=0-3%1", "3", "bad"}, {"--array=x", "3", "bad"},
		} {
			cmd := exec.CommandContext(t.Context(), script, append(args, "-config", "base.toml")...)
			if out, _ := cmd.CombinedOutput(); cmd.ProcessState.ExitCode() != 2 || mustRun(t, "squeue", "-h", "--states=all") != "" {
				t.Errorf("%q: %v: %s", args, cmd.ProcessState, out)
			}
		}
	})
	t.Run("another scenario's folder queues nothing", func(t *testing.T) {
		mustRun(t, "desim", "-config", "base.toml", "-set", "replications=2", "-out", "taken")
		cmd := exec.CommandContext(t.Context(), script, "3", "taken", "-config", "figure5.toml")
		if out, _ := cmd.CombinedOutput(); cmd.ProcessState.ExitCode() != 2 || mustRun(t, "squeue", "-h", "--states=all") != "" {
			t.Errorf("%v: %s", cmd.ProcessState, out)
		}
	})
	t.Run("a throttle is for the shards, and quiet keeps the merge", func(t *testing.T) {
		out := mustRun(t, script, "--partition=short", "--hold", "--quiet", "--array=0-3%1", "4", "throttled", "-config", "base.toml")
		ids := regexp.MustCompile(`^shards (\d+)\nmerge (\d+)\n$`).FindStringSubmatch(out)
		if ids == nil {
			t.Fatalf("got %q, want the job ids", out)
		}
		want := fmt.Sprintf("desim-merge N/A afterany:%s_*(unfulfilled)\ndesim-shard 0-3%%1 (null)\n", ids[1])
		if got := mustRun(t, "squeue", "-h", "--sort=j", "-o", "%j %K %E"); got != want {
			t.Errorf("the queue holds %q, want %q", got, want)
		}
		mustRun(t, "scancel", ids[2], ids[1])
	})
	for name, c := range map[string]struct {
		fail, merged string
		replay       bool // of every replication, so that none counts as held
	}{
		"whole":          {"none", `already held 600 of the replications`, false},
		"a failed shard": {"1", `already held [1-5]\d\d of the replications`, false},
		"traced":         {"none", `the report is`, true},
	} {
		t.Run(name, func(t *testing.T) {
			study := func(dir string) []string {
				// Three blocks of work, one for each shard.
				args := []string{"-config", "base.toml", "-set", "replications=600", "-set", "flights.count=40", "-set", "name=" + strconv.Quote(awkward)}
				if c.replay {
					args = append(args, "-flights-out", dir+"/flights.csv", "-trace="+dir+"/events.jsonl")
				}
				return args
			}
			plain, dir := t.TempDir(), awkward+name
			mustRun(t, "desim", append(study(plain), "-out", plain)...)
			t.Setenv("DESIM", "./my desim")
			t.Setenv("FAIL", c.fail)
			out := mustRun(t, script, append([]string{"--partition=short", "--time=5", "--cpus-per-task=2", "3", dir}, study(dir)...)...)
			ids := regexp.MustCompile(`^shards (\d+)\nmerge (\d+)\n$`).FindStringSubmatch(out)
			if ids == nil {
				t.Fatalf("got %q, want the job ids", out)
			}
			if !slurmSays("", "squeue", "-h") {
				t.Fatalf("jobs are still queued:\n%s", mustRun(t, "squeue"))
			}
			shard, merge := readFile(t, dir, "slurm-"+ids[1]+"_2.log"), readFile(t, dir, "slurm-"+ids[2]+"-merge.log")
			if !strings.Contains(shard, "-workers 2 ") || !strings.Contains(shard, "shard 2/3 is done") {
				t.Errorf("the shard said: %s", shard)
			}
			if !regexp.MustCompile(c.merged).MatchString(merge) {
				t.Errorf("the merge said: %s", merge)
			}
			entries, _ := os.ReadDir(plain)
			for _, entry := range entries {
				if !entry.IsDir() && readFile(t, dir, entry.Name()) != readFile(t, plain, entry.Name()) {
					t.Errorf("%s differs", entry.Name())
				}
			}
			if _, err := os.Stat("ran"); err == nil {
				t.Error("an argument was run as a command")
			}
		})
	}
}

func mustRun(t *testing.T, name string, args ...string) string {
	t.Helper()
	cmd, stderr := exec.CommandContext(t.Context(), name, args...), &strings.Builder{}
	cmd.Stderr = stderr
	out, err := cmd.Output()
	if err != nil {
		t.Fatalf("%s: %v: %s", name, err, stderr)
	}
	return string(out)
}

// slurmSays reports whether a command comes to print want within a minute.
// It has its own context, as the test's is over by the time of clean-up.
func slurmSays(want, name string, args ...string) bool {
	ctx, cancel := context.WithTimeout(context.Background(), time.Minute)
	defer cancel()
	for ; ctx.Err() == nil; time.Sleep(100 * time.Millisecond) {
		if out, err := exec.CommandContext(ctx, name, args...).Output(); err == nil && strings.TrimSpace(string(out)) == want {
			return true
		}
	}
	return false
}

// startSlurm runs a one-node cluster until the test ends, and points Slurm's commands at it.
func startSlurm(t *testing.T) {
	for _, variable := range os.Environ() { // settings meant for a real cluster
		if name, _, _ := strings.Cut(variable, "="); regexp.MustCompile(`^(SLURM|SBATCH|SQUEUE|SINFO|SCANCEL)_|^DESIM$`).MatchString(name) {
			t.Setenv(name, "") // restores it afterwards
			os.Unsetenv(name)
		}
	}
	me, err := user.Current()
	if err != nil {
		t.Fatal(err)
	}
	dir, ports := t.TempDir(), freePorts(t, 2)
	conf := strings.NewReplacer("{host}", loopbackHost(t), "{controller}", ports[0], "{node}", ports[1],
		"{user}", me.Username, "{dir}", dir).Replace(slurmConf)
	t.Setenv("SLURM_CONF", filepath.Join(dir, "slurm.conf"))
	if err := os.WriteFile(os.Getenv("SLURM_CONF"), []byte(conf), 0o600); err != nil {
		t.Fatal(err)
	}
	controller := startDaemon(t, "slurmctld", ports[0])
	node := startDaemon(t, "slurmd", ports[1])
	if !slurmSays("idle", "sinfo", "-h", "-o", "%T") {
		t.Fatal("the node never came up")
	}
	t.Cleanup(func() { // jobs would outlive the daemons
		if !slurmSays("", "scancel", "--partition=short") || !slurmSays("", "squeue", "-h") {
			t.Error("cannot cancel the jobs")
		}
	})
	for line := range strings.Lines(mustRun(t, "ss", "-Hltnp")) {
		ours := strings.Contains(line, fmt.Sprintf("pid=%d,", controller)) || strings.Contains(line, fmt.Sprintf("pid=%d,", node))
		if ours && !strings.HasPrefix(strings.Fields(line)[3], "127.") {
			t.Fatalf("Slurm listens beyond loopback: %s", line)
		}
	}
}

// loopbackHost returns a host name that keeps this Slurm, which trusts every
// caller, off the network: the daemons bind to whatever that name resolves to.
func loopbackHost(t *testing.T) string {
	host := strings.TrimSpace(mustRun(t, "hostname"))
	addresses, err := net.DefaultResolver.LookupIP(t.Context(), "ip4", host)
	if err == nil && !slices.ContainsFunc(addresses, func(ip net.IP) bool { return ip.String() != "127.0.0.1" }) {
		short, _, _ := strings.Cut(host, ".")
		return short
	}
	t.Setenv("LD_PRELOAD", "libnss_wrapper.so")
	t.Setenv("NSS_WRAPPER_HOSTNAME", "localhost")
	if mustRun(t, "hostname") != "localhost\n" {
		t.Fatalf("%s is not 127.0.0.1; install libnss-wrapper, so that Slurm can be kept on loopback", host)
	}
	return "localhost"
}

func freePorts(t *testing.T, n int) (ports []string) {
	for range n {
		listener, err := net.Listen("tcp", "127.0.0.1:0")
		if err != nil {
			t.Fatal(err)
		}
		defer listener.Close() // held until all are chosen, so that they differ
		ports = append(ports, strconv.Itoa(listener.Addr().(*net.TCPAddr).Port))
	}
	return ports
}

func startDaemon(t *testing.T, name, port string) (pid int) {
	ctx, stop := context.WithCancel(context.WithoutCancel(t.Context())) // it must still answer during clean-up
	cmd, log := exec.CommandContext(ctx, "/usr/sbin/"+name, "-D"), &strings.Builder{}
	cmd.Stdout, cmd.Stderr = log, log
	cmd.Cancel, cmd.WaitDelay = func() error { return cmd.Process.Signal(syscall.SIGTERM) }, 10*time.Second
	cmd.SysProcAttr = &syscall.SysProcAttr{Pdeathsig: syscall.SIGTERM} // a test that times out runs no clean-up
	if err := cmd.Start(); err != nil {
		stop()
		t.Fatal(err)
	}
	t.Cleanup(func() {
		stop()
		if _ = cmd.Wait(); t.Failed() {
			t.Logf("%s said:\n%s", name, log)
		}
	})
	await(t, name+" listening", func() bool { return mustRun(t, "ss", "-Hltn", "sport = :"+port) != "" })
	return cmd.Process.Pid
}
