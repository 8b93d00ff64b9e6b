package experiment

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strings"

	"github.com/desim/desim/configs"
	"github.com/desim/desim/internal/input"
	"github.com/desim/desim/internal/read/config"
	"github.com/desim/desim/internal/read/rows"
	"github.com/desim/desim/internal/read/tree"
)

const maxBytes = 16 << 20

func readDocument(reader *config.Reader, file string) (*tree.Value, error) {
	f, err := open(reader, file)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	data, err := io.ReadAll(io.LimitReader(f, maxBytes+1))
	switch {
	case err != nil:
		return nil, fmt.Errorf("cannot read it: %w; give -config a TOML or JSON file", input.Reason(err))
	case len(data) > maxBytes:
		return nil, fmt.Errorf("larger than the limit of %d MiB; put the flights in a CSV file, named by flights.file", maxBytes>>20)
	}
	warning := rows.TextWarning(data)
	if data, err = rows.Text(data); err != nil {
		return nil, err
	}
	doc, err := tree.Decode(data)
	switch {
	case warning == "":
	case err != nil: // half of a character can be a backslash
		return nil, fmt.Errorf("%w (%s)", err, warning)
	default:
		reader.Note(file + ": " + warning)
	}
	return doc, err
}

func open(reader *config.Reader, file string) (io.ReadCloser, error) {
	f, err := os.Open(file)
	if err == nil {
		return f, nil
	}
	if !errors.Is(err, fs.ErrNotExist) || filepath.Base(file) != file {
		return nil, fmt.Errorf("cannot open it: %w; check the path", input.Reason(err))
	}
	name := strings.TrimSuffix(file, ".toml") + ".toml"
	builtIn, err := configs.FS.Open(name)
	if err != nil {
		names, _ := fs.Glob(configs.FS, "*.toml")
		return nil, fmt.Errorf("no such file or built-in scenario; %s", input.Suggest(name, names))
	}
	reader.Note(fmt.Sprintf("using the built-in scenario %s", name))
	return builtIn, nil
}

// baseDir is where a scenario's relative paths start. One that comes through a
// descriptor, as from <(command), has no folder of its own.
func baseDir(file string) string {
	dir := filepath.Dir(file)
	if file == "/dev/stdin" || dir == "/dev/fd" || dir == "/proc/self/fd" {
		return "."
	}
	return dir
}

// absolute is filepath.Abs, but for a working folder that was entered by a link.
// Unix takes ".." from where the link leads, and Abs from where it lies.
func absolute(path string) (string, error) {
	if filepath.IsAbs(path) || runtime.GOOS == "windows" {
		return filepath.Abs(path)
	}
	here, err := os.Getwd()
	if err == nil {
		here, err = filepath.EvalSymlinks(here)
	}
	return filepath.Join(here, path), err
}
