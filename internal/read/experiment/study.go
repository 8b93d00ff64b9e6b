// Package experiment loads a scenario file as a [Study]. It stacks the defaults,
// the file and the settings, and expands the cases and sweeps into points, each
// with a scenario of its own.
package experiment

import (
	"fmt"

	"github.com/desim/desim/internal/read/config"
	"github.com/desim/desim/internal/read/tree"
	"github.com/desim/desim/results"
)

// A Study is a scenario file, validated.
type Study struct {
	Name   string
	Seed   int64
	Points []Point // by case, then by each sweep; the last varies fastest
	Sweeps []Sweep
	Notes  []string // what the user should hear of how the input was read
	Inputs []string // the files that were read

	Descriptions []results.Description
	Labels       results.Labels

	reader *config.Reader
	lists  *listDigests
	file   string
	doc    *tree.Value
	dir    string // where its schedule files are looked for; "" if it has none
}

// Resolved is the scenario as TOML, with its defaults and settings filled in.
// It runs from any folder, as it says where its schedule files are.
func (s *Study) Resolved() string {
	doc := s.doc.Clone()
	if full, err := absolute(s.dir); s.dir != "" && err == nil {
		doc.Put("directory", tree.NewText(full))
	}
	return tree.EncodeTOML(doc)
}

// ErrorAt adds to an error where in the study it arose.
func (s *Study) ErrorAt(point *Point, err error) error {
	return fmt.Errorf("%s: %w", s.file, point.locate(err))
}

// Portable is the resolved scenario without its directory, fit to show to others.
func (s *Study) Portable() string {
	doc := s.doc.Clone()
	doc.Remove("directory")
	return tree.EncodeTOML(doc)
}
