package origin

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func write(t *testing.T, files map[string]string) {
	t.Helper()
	for name, text := range files {
		if err := os.MkdirAll(filepath.Dir(name), 0o700); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(name, []byte(text), 0o700); err != nil {
			t.Fatal(err)
		}
	}
}

func TestAPluginsFilesAreFound(t *testing.T) {
	t.Chdir(t.TempDir())
	write(t, map[string]string{
		"src/rule.py":           "import json, helper\nfrom pkg import (\n  inner,\n)\nopen('weights.csv')\n# see analysis, and out.csv\n",
		"src/helper.py":         "def f():\n    import deep\n",
		"src/deep.py":           "import helper\n",
		"src/analysis.py":       "",
		"src/pkg/__init__.py":   "",
		"src/pkg/inner.py":      "",
		"weights.csv":           "1",
		"out.csv":               "",
		"calls.log":             "",
		"rule.R":                `source("common.R")`,
		"common.R":              "",
		"wrap.sh":               "exec ./built --fast\n",
		"paths.py":              "open(f'{here}/a.txt'), open('%s/conf/b.txt' % here), join(here, 'conf', 'more', 'c.txt'), '..'",
		"a.txt":                 "",
		"conf/b.txt":            "",
		"conf/more/c.txt":       "",
		"conf/more/unnamed.txt": "",
		"built":                 "\x00",
	})
	const python = "__init__.py deep.py helper.py inner.py rule.py weights.csv"
	for _, c := range []struct {
		command []string
		want    string
	}{
		{[]string{"python3", "-u", "src/rule.py", "calls.log"}, python},
		{[]string{"sh", "-c", "exec python3 src/rule.py"}, python},
		{[]string{"python3", "-m", "src.pkg"}, "__init__.py analysis.py deep.py helper.py inner.py rule.py weights.csv"},
		{[]string{"Rscript", "rule.R", "--table=out.csv"}, "common.R out.csv rule.R"},
		{[]string{"sh", "wrap.sh"}, "built wrap.sh"},
		{[]string{"python3", "paths.py"}, "a.txt b.txt c.txt paths.py"},
	} {
		var got []string
		for _, f := range OfCommand(c.command) {
			got = append(got, f.Name)
		}
		if slices.Sort(got); strings.Join(got, " ") != c.want {
			t.Errorf("%q: got %s, want %s", c.command, got, c.want)
		}
	}
}

func TestDataThatAPluginWritesIsNoChange(t *testing.T) {
	t.Chdir(t.TempDir())
	command := []string{"python3", "rule.py", "table.txt"}
	write(t, map[string]string{"rule.py": "", "table.txt": "1"})
	was := OfCommand(command)
	write(t, map[string]string{"table.txt": "12"})
	now := OfCommand(command)
	if now.ProgramChange(was) != "" || now.DataChange(was) != "table.txt" {
		t.Error("an edit between runs is not seen as one of data")
	}
	if write(t, map[string]string{"table.txt": "123"}); now.DataChange(was) != "" {
		t.Error("a file that is written during the run counts as an edit")
	}
}
