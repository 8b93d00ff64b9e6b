package config

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/desim/desim/configs"
	"github.com/desim/desim/internal/input"
	"github.com/desim/desim/internal/schedule"
)

func (l *loader) readDocument(file string) (*value, error) {
	f, err := l.open(file)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	data, err := io.ReadAll(io.LimitReader(f, maxBytes+1))
	switch {
	case err != nil:
		return nil, fmt.Errorf("cannot read it: %w; give -config a TOML file", input.Reason(err))
	case len(data) > maxBytes:
		return nil, fmt.Errorf("larger than the limit of %d MiB; put the flights in a CSV file, named by flights.file", maxBytes>>20)
	}
	if data, err = schedule.Text(data); err != nil {
		return nil, err
	}
	return decode(data)
}

func (l *loader) open(file string) (io.ReadCloser, error) {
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
	l.note(fmt.Sprintf("using the built-in scenario %s", name))
	return builtIn, nil
}

// locate finds a file that the scenario names.
func (l *loader) locate(file string) string {
	if filepath.IsAbs(file) {
		return file
	}
	return filepath.Join(l.dir, file)
}
