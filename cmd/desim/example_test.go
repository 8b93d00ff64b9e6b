package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// As a module of its own, the example can reach only what desim exports.
func TestTheGoExampleBuildsAsASeparateModule(t *testing.T) {
	checkout, err := filepath.Abs(root)
	if err != nil {
		t.Fatal(err)
	}
	dir := t.TempDir()
	if err := os.CopyFS(dir, os.DirFS(filepath.Join(root, "examples", "capped"))); err != nil {
		t.Fatal(err)
	}
	var out []byte
	for _, args := range [][]string{
		{"mod", "init", "mydesim"},
		{"work", "init", ".", checkout},
		// With no cap to speak of it is FIO, and with a cap of 0 it is PO at α = 2.
		{"run", ".", "-config", "base.toml", "-set", "replications=50", "-set", "flights.alpha=2", "-set", `policies=["fio","wide","po","capped"]`,
			"-set", `policy={wide={kind="capped",cap=1000}, capped.cap=0}`},
	} {
		cmd := exec.CommandContext(t.Context(), "go", args...)
		cmd.Dir, cmd.Env = dir, append(os.Environ(), "GOWORK="+map[string]string{"mod": "off"}[args[0]])
		if out, err = cmd.CombinedOutput(); err != nil {
			t.Fatalf("go %v: %v\n%s", args, err, out)
		}
	}
	if text := strings.Join(strings.Fields(string(out)), " "); !strings.Contains(text, "fio and wide cost the same") || !strings.Contains(text, "po and capped cost the same") {
		t.Errorf("got %s", out)
	}
}
