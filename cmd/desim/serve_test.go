//go:build unix

package main

import (
	"bufio"
	"encoding/json"
	"io"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// serveLive starts the command, and returns the address that it prints. Ctrl-C must end it with status 0.
func serveLive(t *testing.T, args ...string) string {
	t.Helper()
	var stderr strings.Builder
	cmd := exec.Command("desim", append(args, "-serve", "127.0.0.1:0")...)
	cmd.Stderr = &stderr
	stdout, _ := cmd.StdoutPipe()
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		_ = cmd.Process.Signal(os.Interrupt)
		if err := cmd.Wait(); err != nil {
			t.Errorf("%v: %s", err, &stderr)
		}
	})
	address, err := bufio.NewReader(stdout).ReadString('\n')
	if err != nil {
		t.Fatalf("it printed no address: %v", err)
	}
	return strings.TrimSuffix(address, "/\n")
}

// fetch posts the body, if there is one.
func fetch(t *testing.T, address, body string) string {
	t.Helper()
	request, _ := http.NewRequestWithContext(t.Context(), http.MethodGet, address, strings.NewReader(body))
	if body != "" {
		request.Method = http.MethodPost
		request.Header.Set("Content-Type", "application/json")
	}
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		t.Fatal(err)
	}
	defer response.Body.Close()
	data, err := io.ReadAll(response.Body)
	if err != nil || response.StatusCode != http.StatusOK {
		t.Fatalf("%s: %s, %v: %s", address, response.Status, err, data)
	}
	return string(data)
}

// The expected bytes are those of the command itself, run by a shell as the page shows it.
func TestTheLivePageAgreesWithItsCommand(t *testing.T) {
	address, dir := serveLive(t, "-config", "base.toml", "-set", "replications=20", "-only", "3"), t.TempDir()
	var answer struct {
		Command, Files string
		Fault          struct{ Message string }
	}
	run := func(settings ...string) {
		body, _ := json.Marshal(settings)
		for line := range strings.Lines(fetch(t, address+"/run", string(body))) {
			if err := json.Unmarshal([]byte(line), &answer); err != nil {
				t.Fatal(err)
			}
		}
	}
	run("noise.sd=7", `policies=["po", "rbs"]`, "name=it's $HOME; <b>")
	for _, format := range []string{"json", "csv"} {
		if got, want := fetch(t, address+answer.Files+"summary."+format, ""), runIn(t, dir, "sh", "-c", answer.Command+" -format "+format); got != want {
			t.Errorf("the page gives\n%s\nbut %s gives\n%s", got, answer.Command, want)
		}
	}
	if err := os.WriteFile(filepath.Join(dir, "saved.toml"), []byte(fetch(t, address+answer.Files+"scenario.toml", "")), 0o600); err != nil {
		t.Fatal(err)
	}
	if runIn(t, dir, "desim", "-config", "saved.toml", "-only", "3", "-format", "json") != fetch(t, address+answer.Files+"summary.json", "") {
		t.Error("the downloaded scenario gives other results")
	}

	run("noise.sd=-1")
	if said, _ := exec.CommandContext(t.Context(), "sh", "-c", answer.Command).CombinedOutput(); string(said) != "desim: "+answer.Fault.Message+"\n" {
		t.Errorf("the page says %q, and the command %q", answer.Fault.Message, said)
	}

	taken := exec.CommandContext(t.Context(), "desim", "-config", "base.toml", "-serve", strings.TrimPrefix(address, "http://"))
	if said, _ := taken.CombinedOutput(); taken.ProcessState.ExitCode() != 2 || !strings.Contains(string(said), "give another port") {
		t.Errorf("on a port in use: %v, %s", taken.ProcessState, said)
	}
}
