// Package tree holds a document as a tree of values, and knows nothing of what it describes.
//
// Text is decoded into a [Value], overlays are laid over it ([Schema.Lay]), and
// only then is it read, key by key, through a [Field]. Keys keep their order,
// and match in any letter case.
package tree

import (
	"slices"
	"strconv"
	"strings"

	"github.com/desim/desim/internal/input"
)

// A Value is a piece of a document. It never changes once built, so
// overlays share whatever they leave alone.
type Value struct {
	kind     Kind
	flag     bool
	declared bool // in TOML, a table or a list with a header, or a table in braces
	number   float64
	text     string // also the digits of an integer, which a float64 may not hold
	items    []*Value
	fields   *fields // nil unless it is a table that has had a key
}

// A Kind is what a value holds.
type Kind uint8

// The kinds of value. Dates and times are text.
const (
	NumberKind Kind = iota
	TextKind
	BoolKind
	ListKind
	TableKind
)

// NewTable makes an empty table.
func NewTable() *Value { return &Value{kind: TableKind} }

// NewList makes an empty list.
func NewList() *Value { return &Value{kind: ListKind} }

// NewText makes a text.
func NewText(text string) *Value { return &Value{kind: TextKind, text: text} }

// NewNumber makes a number.
func NewNumber(x float64) *Value { return &Value{kind: NumberKind, number: x} }

// Is reports whether there is a value, of this kind.
func (v *Value) Is(k Kind) bool { return v != nil && v.kind == k }

// Items lists a list's items.
func (v *Value) Items() []*Value { return v.items }

// Raw is a text, or the digits of an integer, unchecked. It is "" for anything else.
func (v *Value) Raw() string {
	if v == nil {
		return ""
	}
	return v.text
}

// Clone returns a copy for Put, Append and Remove to work on.
func (v *Value) Clone() *Value {
	c := *v
	c.items, c.fields = slices.Clone(v.items), v.fields.clone()
	return &c
}

// Append adds an item to a list that is still being built.
func (v *Value) Append(item *Value) { v.items = append(v.items, item) }

// describe names a value in a message.
func (v *Value) describe() string {
	switch v.kind {
	case TextKind:
		return "the text " + input.Quote(v.text)
	case ListKind:
		return "a list"
	case TableKind:
		return "a table"
	default:
		return v.Inline()
	}
}

// Find follows a path through tables and lists. It is nil if nothing is there.
func (v *Value) Find(path []string) *Value {
	for _, key := range path {
		if n, err := strconv.Atoi(key); err == nil && v.Is(ListKind) && n >= 1 && n <= len(v.items) {
			v = v.items[n-1]
		} else {
			v = v.Get(key)
		}
	}
	return v
}

// Mentions reports whether a text is anywhere among the values.
func (v *Value) Mentions(text string) bool {
	within := func(part *Value) bool { return part.Mentions(text) }
	return v != nil && (strings.EqualFold(v.text, text) || slices.ContainsFunc(v.items, within) ||
		v.fields != nil && slices.ContainsFunc(v.fields.parts, within))
}
