package experiment

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/desim/desim/internal/input"
	"github.com/desim/desim/internal/read/tree"
)

var labelsTable = &tree.Table{Path: "labels", Keys: []string{"keys", "cases", "policies"}}

// readLabels files each label under its name as results spell it. One for a name that the
// study lacks is only noted, since a setting may have taken the sweep or the policy away.
func (s *Study) readLabels() error {
	root := schema.Root(s.doc)
	f := root.At("labels").Only(labelsTable.Keys)
	var keys, policies []string
	for _, sweep := range s.Sweeps {
		keys = append(keys, sweep.Key)
	}
	for _, d := range s.Descriptions {
		policies = append(policies, d.Policy)
	}
	s.Labels.Keys = s.match(keyLabels(f.At("keys"), nil), "swept key", keys)
	s.Labels.Cases = s.match(nameLabels(f.At("cases")), "case", root.At("cases").Names())
	idle := func(l label) bool { // such a variant has a note of its own
		return tree.IndexFold(policies, l.name) < 0 && root.At("policy").At(l.name).Given()
	}
	s.Labels.Policies = s.match(slices.DeleteFunc(nameLabels(f.At("policies")), idle), "policy", policies)
	return root.Err()
}

type label struct {
	name, text string
	field      tree.Field
}

func readLabel(f tree.Field, name string) label {
	const longest = 80
	text := strings.TrimSpace(f.Label())
	if text == "" || utf8.RuneCountInString(text) > longest || strings.ContainsFunc(text, unicode.IsControl) {
		f.Refuse(fmt.Sprintf("give a label of 1 to %d characters on one line", longest))
	}
	return label{name, text, f}
}

func nameLabels(f tree.Field) (labels []label) {
	for _, name := range f.Names() {
		labels = append(labels, readLabel(f.At(name), name))
	}
	return labels
}

// keyLabels takes a dotted key with or without quotes around it.
func keyLabels(f tree.Field, above []string) (labels []label) {
	for _, name := range f.Names() {
		path := append(slices.Clip(above), name)
		if dotted, rest, err := tree.CutKey(name); above == nil && err == nil && rest == "" {
			path = dotted
		}
		if f.At(name).Is(tree.TableKind) {
			labels = append(labels, keyLabels(f.At(name), path)...)
		} else {
			labels = append(labels, readLabel(f.At(name), tree.Key(path)))
		}
	}
	return labels
}

func (s *Study) match(labels []label, what string, names []string) map[string]string {
	byName := map[string]string{}
	spelled := make(map[string]string, len(names))
	for _, name := range names {
		spelled[strings.ToLower(name)] = name
	}
	for _, l := range labels {
		switch name, known := spelled[strings.ToLower(l.name)]; {
		case known:
			byName[name] = l.text
		case s.reader.NotesFull(): // a suggestion searches all the names
		case len(names) == 0:
			s.reader.Note(fmt.Sprintf("%s has no effect, as the study has no %s", l.field.Path(), what))
		default:
			s.reader.Note(fmt.Sprintf("%s has no effect, as the study has no such %s; %s", l.field.Path(), what, input.Suggest(l.name, names)))
		}
	}
	if len(byName) == 0 {
		return nil
	}
	return byName
}
