//go:build integration

package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/desim/desim/cli"
)

// Poppler, which shares no code with the writer, reads the text back.
func TestIntegrationPDFTextCanBeSelected(t *testing.T) {
	const scenario = `
replications = 2
flights.count = 4
routes."σ α ± é Łódź (a\\b)".capacity = 10
routes."北".capacity = 10
`
	dir := t.TempDir()
	config, out := filepath.Join(dir, "names.toml"), filepath.Join(dir, "out")
	if err := os.WriteFile(config, []byte(scenario), 0o600); err != nil {
		t.Fatal(err)
	}
	var output strings.Builder
	if status := cli.Run(t.Context(), []string{"-config", config, "-out", out}, &output, &output); status != 0 {
		t.Fatalf("exit status %d: %s", status, &output)
	}
	text, err := exec.CommandContext(t.Context(), "pdftotext", filepath.Join(out, "routes.pdf"), "-").CombinedOutput()
	if err != nil {
		t.Fatalf("this test needs pdftotext, from poppler-utils: %v: %s", err, text)
	}
	for _, want := range []string{`σ α ± é Łódź (a\b)`, "[1]\n", "[1] U+5317"} {
		if !strings.Contains(string(text), want) || strings.Contains(string(text), "Error") {
			t.Errorf("want %q, and no error, in %q", want, text)
		}
	}
}
