package cli

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"

	"github.com/desim/desim/internal/program"
)

// withReplay adds, to a policy's fault, the command that shows it happen.
func (f *flags) withReplay(err error) error {
	fault, ok := errors.AsType[*program.PolicyError](err)
	if !ok {
		return err
	}
	words := f.studyWords()
	// An equilibrium search runs in full before any replication.
	if words = append(words, "-only", strconv.Itoa(max(fault.Replication, 1))); !fault.Aside {
		words = append(words, "-trace", "trace.jsonl")
	}
	return fmt.Errorf("%w. To replay it: %s", err, shellLine(words))
}

// studyWords are the program and the flags that say what the study is.
func (f *flags) studyWords() []string {
	words := []string{programName(), "-config", f.config}
	for _, setting := range f.settings {
		words = append(words, "-set", setting)
	}
	for _, plugin := range f.plugins {
		words = append(words, "-plugin", plugin)
	}
	if f.pluginTimeout != defaultTimeout {
		words = append(words, "-plugin-timeout", f.pluginTimeout.String())
	}
	return words
}

func shellLine(words []string) string {
	quoted := make([]string, len(words))
	for i, word := range words {
		quoted[i] = shellWord(word)
	}
	return strings.Join(quoted, " ")
}

// programName is what to type to run this program, which may be a user's own main.
func programName() string {
	if name := os.Args[0]; !strings.Contains(name, "go-build") {
		return name
	}
	return filepath.Base(os.Args[0]) // go run deletes what it builds
}

var plainWord = regexp.MustCompile(`^[\w@%+=:,./-]+$`)

// shellWord quotes text so that a POSIX shell takes it as one word, and runs none of it.
func shellWord(text string) string {
	if plainWord.MatchString(text) {
		return text
	}
	return "'" + strings.ReplaceAll(text, "'", `'\''`) + "'"
}

// howToGoOn follows an interruption.
func (f *flags) howToGoOn() string {
	switch {
	case f.serve.IsValid():
		return "interrupted"
	case f.out == "":
		return "interrupted; with -out DIR, finished work is kept and the same command goes on from there"
	case f.overwrite:
		return "interrupted; finished work is in " + f.out + ". To go on, run the same command again without -overwrite"
	}
	return "interrupted; finished work is in " + f.out + ". To go on, run the same command again"
}
