package serve

import (
	"slices"
	"strings"

	"github.com/desim/desim/internal/input"
	"github.com/desim/desim/internal/plugin"
	"github.com/desim/desim/internal/read/tree"
	"github.com/desim/desim/policies"
)

// controls are what the page offers for a study.
type controls struct {
	Name    string   `json:"name"`
	Sliders []slider `json:"sliders"`
	Choices []choice `json:"choices"` // empty if cases or a sweep choose the policies
	Listed  []string `json:"listed"`  // the choices that run, in order
}

// A choice is a policy that can be ticked.
type choice struct {
	Name    string `json:"name"`
	About   string `json:"about"`
	With    string `json:"with,omitempty"`    // a setting that it needs if it is ticked
	Without string `json:"without,omitempty"` // and if it is not
}

func newControls(study, start *loaded, plugins []*plugin.Plugin) *controls {
	c := &controls{Name: input.Printable(study.Name), Sliders: sliders(study, start), Choices: []choice{}}
	if !study.takesEffect([]string{"policies"}) {
		return c
	}
	index := func(name string) int {
		return slices.IndexFunc(c.Choices, func(other choice) bool { return strings.EqualFold(other.Name, name) })
	}
	// Those of the scenario come first, and none moves as it is ticked.
	names := slices.Concat(listed(start.doc), keysOf(start.doc.Get("policy")))
	for _, p := range plugins {
		names = append(names, p.Name)
	}
	for _, kind := range policies.Kinds() {
		names = append(names, kind.Name)
	}
	for _, name := range slices.Concat(names, keysOf(study.doc.Get("policy")), listed(study.doc)) {
		if index(name) < 0 {
			c.Choices = append(c.Choices, newChoice(name, study, start, plugins))
		}
	}
	for _, name := range listed(study.doc) {
		c.Listed = append(c.Listed, c.Choices[index(name)].Name)
	}
	return c
}

func listed(doc *tree.Value) (names []string) {
	if list := doc.Get("policies"); list != nil {
		for _, item := range list.Items() {
			names = append(names, strings.TrimSpace(item.Raw()))
		}
	}
	return names
}

func newChoice(name string, study, start *loaded, plugins []*plugin.Plugin) choice {
	c := choice{Name: name}
	own := start.doc.Get("policy").Get(name)
	if kind := study.doc.Get("policy").Get(name).Get("kind").Raw(); kind != "" && !strings.EqualFold(kind, name) {
		c.About = "a variant of " + kind
		return c
	}
	if slices.ContainsFunc(plugins, func(p *plugin.Plugin) bool { return strings.EqualFold(p.Name, name) }) {
		c.About = "your plug-in"
		// A plug-in that the scenario never names is added to its policies.
		if key, ok := spellKey([]string{"policy", name, "kind"}); ok && own.Get("kind") == nil {
			c.Without = key + "=" + tree.QuoteText(name)
		}
		return c
	}
	for _, kind := range policies.Kinds() {
		if strings.EqualFold(kind.Name, name) {
			c.About = kind.About
		}
	}
	if strings.EqualFold(name, "hybrid") && own == nil && !slices.Contains(listed(start.doc), name) {
		c.With = "policy.hybrid.batch=10" // it has no default
	}
	return c
}

// takesEffect reports whether a key is given, and reaches some point without a case or a sweep in its way.
// An overlay shares what it leaves alone, so such a point has the very same value.
func (l *loaded) takesEffect(path []string) bool {
	v := l.doc.Find(path)
	return v != nil && slices.ContainsFunc(l.points, func(point *tree.Value) bool { return point.Find(path) == v })
}

// spellKey writes a path as -set reads it, which is with no escapes. A name that has both kinds of quote cannot be written.
func spellKey(path []string) (string, bool) {
	parts := slices.Clone(path)
	for i, part := range parts {
		switch {
		case strings.Contains(part, `"`):
			parts[i] = "'" + part + "'"
		case tree.Join("", part) != part:
			parts[i] = `"` + part + `"`
		}
	}
	key := strings.Join(parts, ".")
	read, rest, err := tree.CutKey(key)
	return key, err == nil && rest == "" && slices.Equal(read, path) && !holdsControl(key)
}
