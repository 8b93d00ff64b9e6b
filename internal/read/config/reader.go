package config

import (
	"os"
	"path/filepath"
	"strings"
	"unicode"

	"github.com/desim/desim/internal/plugin"
	"github.com/desim/desim/internal/read/tree"
	"github.com/desim/desim/policies"
)

// A Reader reads the scenarios of one study, which share their schedule files
// and long lists. Call Read for each, then ReadFiles, then Complete for each.
type Reader struct {
	Dir   string   // where relative paths start
	Notes []string // what the user should hear of how the input was read

	kinds   []policies.Kind
	plugins []*plugin.Plugin
	sources []*source
	cache
}

// NewReader makes a reader that knows the registered policies and these plug-ins.
func NewReader(dir string, plugins []*plugin.Plugin) *Reader {
	return &Reader{Dir: dir, kinds: kindsBeside(plugins), plugins: plugins, cache: newCache()}
}

// Complete gives a scenario what depends on its flights, and leaves any fault in root.
func (rd *Reader) Complete(s *Scenario, root tree.Field) {
	if rd.selectFlights(s, root); s.Game != nil && root.Err() == nil {
		s.Game.checkPayments(root.At("game"), s.Policies)
		s.Game.assignRoles(root.At("game"), &s.Fleet)
	}
	if s.Day != nil && root.Err() == nil {
		s.checkDay(root)
	}
}

// Files lists the schedule files that the scenarios name, once for each way of reading one.
func (rd *Reader) Files() (files []string) {
	for _, src := range rd.sources {
		if src.file != "" {
			files = append(files, src.file)
		}
	}
	return files
}

// Locate finds a file or folder that the scenario names.
func (rd *Reader) Locate(f tree.Field) string {
	path := f.Text()
	if !filepath.IsAbs(path) {
		path = filepath.Join(rd.Dir, path)
	}
	// "data\flights.csv" is valid TOML, in which \f is a form feed.
	if strings.ContainsFunc(f.Text(), unicode.IsControl) {
		if _, err := os.Stat(path); err != nil {
			f.Refuse(`a backslash in double quotes starts an escape; write a Windows path in single quotes or with /`)
		}
	}
	return path
}
