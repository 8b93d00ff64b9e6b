//go:build integration

package main

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// The commands run as shown, at full size, on a binary installed as the README says.
func TestIntegrationEveryCommandInTheDocsRuns(t *testing.T) {
	// These are run by other tests, or are what runs the tests.
	elsewhere := regexp.MustCompile(`^(go test \./\.\.\.|go run \./bench|go mod init|go work init|go run \. |desim .* -serve )`)
	bin := t.TempDir()
	t.Setenv("GOBIN", bin)
	runIn(t, root, "go", "install", "./cmd/desim")
	t.Setenv("PATH", bin+string(os.PathListSeparator)+os.Getenv("PATH"))

	all := pages(t)
	all["help"] = "```sh\n" + regexp.MustCompile(`(?s)Examples\n(.*?)\n\n`).FindStringSubmatch(runIn(t, ".", "desim", "-h"))[1] + "\n```"
	for _, page := range all {
		dir := readersFolder(t)
		if err := os.CopyFS(filepath.Join(dir, "examples"), os.DirFS(root+"/examples")); err != nil {
			t.Fatal(err)
		}
		commands := strings.Split(strings.Join(blocks(page, "sh"), ""), "\n")
		for _, inline := range regexp.MustCompile("`((?:desim -|go doc |go test -run)[^`]*)`").FindAllStringSubmatch(page, -1) {
			commands = append(commands, inline[1])
		}
		for _, command := range slices.Compact(commands) {
			switch command = strings.TrimSpace(command); {
			case command == "" || elsewhere.MatchString(command):
			case strings.HasPrefix(command, "go test -run"):
				runIn(t, root, "sh", "-c", command+" -benchtime 1x")
			case strings.HasPrefix(command, "go "):
				runIn(t, root, "sh", "-c", command)
			default:
				runIn(t, dir, "sh", "-c", command)
			}
		}
	}
}
