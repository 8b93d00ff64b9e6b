package config

import (
	"slices"
	"strings"

	"github.com/desim/desim/internal/plugin"
	"github.com/desim/desim/internal/read/tree"
)

// ReadAnother reads one more scenario after ReadFiles, from the flights that are
// already read, and leaves any fault in root. It leaves the reader as it was.
func (rd *Reader) ReadAnother(root tree.Field) *Scenario {
	own := NewReader(rd.Dir, rd.plugins)
	own.kinds = rd.kinds
	for key, src := range rd.sourceOf {
		if src.file != "" {
			twin := *src
			twin.selections = map[string]*selection{}
			own.sourceOf[key] = &twin
		}
	}
	s := own.Read(root)
	if len(own.Files()) > 0 {
		root.At("flights").Refuse("asks for rows of the schedule that were not read")
	}
	if root.Err() == nil {
		own.Complete(s, root)
	}
	return s
}

// IsPlugin reports whether a [policy.NAME] table is for a plug-in.
func (rd *Reader) IsPlugin(root tree.Field, name string) bool {
	if kind := root.At("policy").At(name).At("kind"); kind.Given() {
		name = kind.Text()
	}
	return slices.ContainsFunc(rd.plugins, func(p *plugin.Plugin) bool { return strings.EqualFold(p.Name, name) })
}
