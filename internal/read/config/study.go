package config

import "fmt"

// A Study is a scenario file, validated.
type Study struct {
	Name   string
	Seed   int64
	Points []Point // by case, then by each sweep; the last varies fastest
	Sweeps []Sweep
	Notes  []string // what the user should hear of how the input was read
	Inputs []string // the files that were read

	file string
	doc  *value
	dir  string // where its schedule files are looked for; "" if it has none
}

// Resolved is the scenario as TOML, with its defaults and settings filled in.
// It runs from any folder, as it says where its schedule files are.
func (s *Study) Resolved() string {
	doc := s.doc.clone()
	if full, err := absolute(s.dir); s.dir != "" && err == nil {
		doc.put("directory", newText(full))
	}
	return encode(doc)
}

// Blame adds to an error where in the study it arose.
func (s *Study) Blame(point *Point, err error) error {
	return fmt.Errorf("%s: %w", s.file, point.locate(err))
}

// Portable is the resolved scenario without its directory, fit to show to others.
func (s *Study) Portable() string {
	doc := s.doc.clone()
	doc.remove("directory")
	return encode(doc)
}
