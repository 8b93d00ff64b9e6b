package tree

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// An Overlay is a value to lay over a document at one key. With no path, it
// is a whole document. Overlays are laid before anything is checked.
type Overlay struct {
	Path  []string
	Value *Value
}

// ParseOverlay reads key=value. The value is TOML or JSON if it can be, else text.
// A number may lack the digit on one side of its point.
func ParseOverlay(setting string) (Overlay, error) {
	path, rest, err := CutKey(setting)
	if err != nil {
		return Overlay{}, err
	}
	text, found := strings.CutPrefix(rest, "=")
	if !found {
		return Overlay{}, errors.New("write key=value, such as noise.relative_sd=0.2")
	}
	text = strings.ToValidUTF8(strings.TrimSpace(text), "\uFFFD")
	doc, err := DecodeTOML([]byte("value = " + text))
	if err != nil {
		doc, err = DecodeTOML([]byte(withDigits("value = " + text)))
	}
	switch {
	case err == nil && len(doc.Keys()) == 1:
		return Overlay{path, doc.Get("value")}, nil
	case strings.IndexAny(text, `[{"`) == 0 && json.Valid([]byte(text)):
		value, err := DecodeJSON([]byte(text))
		return Overlay{path, value}, err
	case strings.HasPrefix(text, "[") || strings.HasPrefix(text, "{"):
		return Overlay{}, errors.New(`the value is no valid TOML or JSON list or table; text in one needs quotes that your shell keeps, as in 'policies=["fio","po"]'`)
	}
	return Overlay{path, NewText(text)}, nil
}

// Lay returns the document with the overlays on it, in order.
func (s *Schema) Lay(doc *Value, overlays ...Overlay) (*Value, error) {
	m := merger{s, map[*Value]bool{}}
	for _, o := range overlays {
		top := o.Value
		for _, key := range slices.Backward(o.Path) {
			table := NewTable()
			table.Put(key, top)
			top = table
		}
		var err error
		if doc, err = m.merge(doc, top, nil); err != nil {
			return nil, err
		}
	}
	return doc, nil
}

// A merger copies a table or a list once, however many overlays change it.
type merger struct {
	*Schema
	copies map[*Value]bool
}

func (m merger) own(v *Value) *Value {
	if !m.copies[v] {
		v = v.Clone()
		m.copies[v] = true
	}
	return v
}

// merge lays top over base. Tables merge key by key, as does a table of item
// numbers over a list. Anything else replaces.
func (m merger) merge(base, top *Value, path []string) (*Value, error) {
	switch {
	case base.Is(ListKind) && top.Is(TableKind) && len(top.Keys()) > 0 && isItemNumber(top.Keys()[0]):
		return m.mergeItems(base, top, path)
	case !base.Is(TableKind) || !top.Is(TableKind):
		return top, nil
	}
	merged := m.own(base)
	merged.Remove(m.Displaced(base, top, path)...)
	for _, key := range top.Keys() {
		part, err := m.merge(merged.Get(key), top.Get(key), slices.Concat(path, []string{key}))
		if err != nil {
			return nil, err
		}
		merged.Put(key, part)
	}
	return merged, nil
}

func isItemNumber(key string) bool {
	_, err := strconv.Atoi(key)
	return err == nil
}

func (m merger) mergeItems(list, top *Value, path []string) (*Value, error) {
	merged := m.own(list)
	for _, key := range top.Keys() {
		itemPath := slices.Concat(path, []string{key})
		n, err := strconv.Atoi(key)
		if err != nil || n < 1 || n > len(list.items) {
			return nil, &KeyError{Key(itemPath), fmt.Sprintf("no such item; the list's items are numbered 1 to %d", len(list.items))}
		}
		if merged.items[n-1], err = m.merge(list.items[n-1], top.Get(key), itemPath); err != nil {
			return nil, err
		}
	}
	return merged, nil
}

// Displaced lists the keys of the table base that top makes obsolete: the
// alternatives to what it sets, or those that [Schema.Replaces] names.
func (s *Schema) Displaced(base, top *Value, path []string) []string {
	if s.Replaces != nil {
		if keys, replaced := s.Replaces(base, top); replaced {
			return keys
		}
	}
	if len(path) >= 2 && s.Variants != "" && strings.EqualFold(path[0], s.Variants) {
		path = path[2:]
	}
	table := s.TableAt(path)
	if table == nil {
		return nil
	}
	var keys []string
	for _, group := range table.Alternatives {
		chosen := func(c Choice) bool { return c.madeIn(top) }
		if slices.ContainsFunc(group, chosen) {
			keys = append(keys, slices.DeleteFunc(slices.Clone(group), chosen).AllKeys()...)
		}
	}
	return keys
}
