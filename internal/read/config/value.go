package config

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/desim/desim/internal/input"
)

// A value is a piece of a scenario document. It never changes once built, so
// overlays share whatever they leave alone.
type value struct {
	kind   kind
	flag   bool
	number float64
	text   string // also the digits of an integer, which a float64 may not hold
	items  []*value
	keys   []string          // a table's, as spelled and in the file's order
	fields map[string]*value // by key in lower case
}

type kind uint8

const (
	numberKind kind = iota
	textKind
	boolKind
	listKind
	tableKind
)

func newTable() *value           { return &value{kind: tableKind, fields: map[string]*value{}} }
func newText(text string) *value { return &value{kind: textKind, text: text} }
func newNumber(x float64) *value { return &value{kind: numberKind, number: x} }

// get is nil if v is nil, is no table, or lacks the key.
func (v *value) get(key string) *value {
	if v == nil {
		return nil
	}
	return v.fields[strings.ToLower(key)]
}

// chooses reports whether a table picks an alternative. `unlimited = false` picks nothing.
func (v *value) chooses(key string) bool {
	choice := v.get(key)
	return choice != nil && (choice.flag || !strings.EqualFold(key, "unlimited") || !choice.is(boolKind))
}

func (v *value) is(k kind) bool { return v != nil && v.kind == k }

// clone returns a copy for put and remove to work on.
func (v *value) clone() *value {
	c := *v
	c.items, c.keys, c.fields = slices.Clone(v.items), slices.Clone(v.keys), maps.Clone(v.fields)
	return &c
}

func (v *value) put(key string, field *value) {
	if v.fields[strings.ToLower(key)] = field; len(v.fields) > len(v.keys) {
		v.keys = append(v.keys, key)
	}
}

func (v *value) remove(keys ...string) {
	for _, key := range keys {
		delete(v.fields, strings.ToLower(key))
	}
	v.keys = slices.DeleteFunc(v.keys, func(key string) bool { return v.get(key) == nil })
}

// describe names a value in a message.
func (v *value) describe() string {
	switch v.kind {
	case textKind:
		return "the text " + input.Quote(v.text)
	case listKind:
		return "a list"
	case tableKind:
		return "a table"
	default:
		return v.inline()
	}
}

// join adds a key to a dotted path.
func join(path, key string) string {
	if path == "" {
		return quoteKey(key)
	}
	return path + "." + quoteKey(key)
}

// joinItem adds a list's item to a path. Users count from 1.
func joinItem(path string, i int) string { return path + "." + strconv.Itoa(i+1) }

// indexFold matches names as a table matches keys. strings.EqualFold would
// pass "ſeed" as known, and then no lookup would find it.
func indexFold(names []string, name string) int {
	name = strings.ToLower(name)
	return slices.IndexFunc(names, func(n string) bool { return strings.ToLower(n) == name })
}

// find follows a path through tables and lists. It is nil if nothing is there.
func (v *value) find(path []string) *value {
	for _, key := range path {
		if n, err := strconv.Atoi(key); err == nil && v.is(listKind) && n >= 1 && n <= len(v.items) {
			v = v.items[n-1]
		} else {
			v = v.get(key)
		}
	}
	return v
}

// mentions reports whether a text is anywhere among the values.
func (v *value) mentions(text string) bool {
	within := func(part *value) bool { return part.mentions(text) }
	return v != nil && (strings.EqualFold(v.text, text) || slices.ContainsFunc(v.items, within) ||
		slices.ContainsFunc(slices.Collect(maps.Values(v.fields)), within))
}
