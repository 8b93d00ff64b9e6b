package experiment

import (
	"os"
	"slices"

	"github.com/desim/desim/internal/plugin"
	"github.com/desim/desim/internal/read/tree"
)

// LoadStored loads the resolved scenario in a folder. Unlike Load, it adds no plug-in to the policies.
func LoadStored(file string, settings []string, plugins ...*plugin.Plugin) (*Study, error) {
	data, err := os.ReadFile(file)
	if err != nil {
		return nil, err
	}
	doc, err := tree.DecodeTOML(data)
	if err != nil {
		return nil, err
	}
	return Load(file, settings, slices.DeleteFunc(slices.Clone(plugins), func(p *plugin.Plugin) bool { return !doc.Mentions(p.Name) })...)
}

// Dir is where the study's schedule files are looked for.
func (s *Study) Dir() string { return s.dir }
