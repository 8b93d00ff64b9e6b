package main

import (
	"archive/zip"
	"bytes"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/desim/desim/configs"
)

const root = "../.."

// pages maps the path of the README and of each docs page to its text.
func pages(t *testing.T) map[string]string {
	t.Helper()
	paths, _ := filepath.Glob(root + "/docs/*.md")
	texts := map[string]string{}
	for _, path := range append(paths, root+"/README.md") {
		texts[path] = readFile(t, path)
	}
	return texts
}

func blocks(page, language string) (bodies []string) {
	for _, match := range regexp.MustCompile("(?s)```"+language+"\n(.*?)```").FindAllStringSubmatch(page, -1) {
		bodies = append(bodies, match[1])
	}
	return bodies
}

func readFile(t *testing.T, path ...string) string {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(path...))
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

// readersFolder has the files that the docs ask a reader to bring, made up.
func readersFolder(t *testing.T) string {
	t.Helper()
	const flights = "FlightDate,UniqueCarrier,FlightNum,Origin,Dest,CRSDepTime,CRSArrTime,Tail_Number\n" +
		"2013-06-08,AA,1,DEN,ORD,1100,1405,N1\n2013-06-08,UA,2,LGA,ORD,1300,1410,N2\n2013-06-08,AA,3,ORD,DEN,1500,1630,N1\n"
	var archive bytes.Buffer
	zipped := zip.NewWriter(&archive)
	member, _ := zipped.Create("month.csv")
	_, _ = member.Write([]byte(flights))
	_ = zipped.Close()
	dir := t.TempDir()
	for name, text := range map[string]string{
		"flights.csv": flights, "ontime.zip": archive.String(), "ord.toml": blocks(readFile(t, root, "docs/schedules.md"), "toml")[0],
	} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return dir
}

func runIn(t *testing.T, dir string, command ...string) string {
	t.Helper()
	var stderr bytes.Buffer
	cmd := exec.CommandContext(t.Context(), command[0], command[1:]...)
	cmd.Dir, cmd.Stderr = dir, &stderr
	out, err := cmd.Output()
	if err != nil {
		t.Errorf("%q: %v\n%s", command, err, &stderr)
	}
	return string(out)
}

func TestEveryScenarioInTheDocsRuns(t *testing.T) {
	dir, ran := readersFolder(t), 0
	for _, page := range pages(t) {
		for _, scenario := range blocks(page, "toml") {
			if err := os.WriteFile(filepath.Join(dir, "shown.toml"), []byte(scenario), 0o600); err != nil {
				t.Fatal(err)
			}
			runIn(t, dir, "desim", "-config", "shown.toml")
			ran++
		}
	}
	if ran == 0 {
		t.Error("found no scenario")
	}
}

func TestEveryBuiltInScenarioRunsFromAnyFolder(t *testing.T) {
	names, _ := fs.Glob(configs.FS, "*.toml")
	for _, name := range names {
		args := []string{"desim", "-config", name, "-set", "replications=3"}
		if scenario, _ := fs.ReadFile(configs.FS, name); bytes.Contains(scenario, []byte("[game]")) {
			args = append(args, "-set", "game.budget=1")
		}
		if out := runIn(t, t.TempDir(), args...); !strings.Contains(strings.ReplaceAll(out, "\n", " "), "3 replications") {
			t.Errorf("%s printed %q", name, out)
		}
	}
}

func TestTheREADMEShowsWhatTheCommandPrints(t *testing.T) {
	command, shown, _ := strings.Cut(blocks(readFile(t, root, "README.md"), "console")[0], "\n")
	if got := runIn(t, t.TempDir(), strings.Fields(command)[1:]...); got != shown {
		t.Errorf("%s prints\n%s", command, got)
	}
}

func TestEveryFlagIsInTheHelpAndTheReference(t *testing.T) {
	help, reference := runIn(t, ".", "desim", "-h"), readFile(t, root, "docs/command.md")
	flags := regexp.MustCompile(`set\.\w+\((?:&[\w.]+, )?"([\w-]+)"`).FindAllStringSubmatch(readFile(t, root, "cli/flags.go"), -1)
	for _, flag := range flags {
		if !strings.Contains(help, " -"+flag[1]) || !strings.Contains(reference, "`-"+flag[1]) {
			t.Errorf("-%s is missing", flag[1])
		}
	}
	if len(flags) == 0 {
		t.Error("found no flag")
	}
}

func TestEveryPackageIsOnTheArchitecturePage(t *testing.T) {
	page := readFile(t, root, "docs/architecture.md")
	for _, layer := range layers {
		for _, path := range layer {
			if !strings.Contains(page, "| `"+path+"`") {
				t.Errorf("%s is missing", path)
			}
		}
	}
}

func TestLinksInTheDocsLeadSomewhere(t *testing.T) {
	for path, page := range pages(t) {
		for _, link := range regexp.MustCompile(`\]\(([^):#]*)(?:#([^)]*))?\)`).FindAllStringSubmatch(page, -1) {
			target := page
			if link[1] != "" {
				target = readFile(t, filepath.Dir(path), link[1])
			}
			anchors := regexp.MustCompile(`[^\w\n#-]`).ReplaceAllString(strings.ReplaceAll(strings.ToLower(target), " ", "-"), "")
			if link[2] != "" && !strings.Contains(anchors, "#-"+link[2]+"\n") {
				t.Errorf("%s: %s has no such heading", path, link[0])
			}
		}
	}
}
