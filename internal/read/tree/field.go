package tree

import (
	"fmt"
	"slices"
	"strings"

	"github.com/desim/desim/internal/input"
)

// A KeyError says what is wrong with one key, and how to mend it.
type KeyError struct{ Key, Problem string }

func (e *KeyError) Error() string { return e.Key + ": " + e.Problem }

func (e *KeyError) under(parent string) *KeyError {
	return &KeyError{quoteKey(parent) + "." + e.Key, e.Problem}
}

// A Field is a place in a document, which may be empty. Reading one never
// fails: it gives a harmless value and keeps the first fault, so that the code
// that reads a document is a plain list of its keys.
type Field struct {
	*Value
	place   *place // nil for the document itself
	reading *reading
}

// A place is a field's path, which is spelled only for a message.
type place struct {
	above *place
	step
}

// Path spells where the field is.
func (f Field) Path() string {
	var steps []step
	for p := f.place; p != nil; p = p.above {
		steps = append(steps, p.step)
	}
	slices.Reverse(steps)
	return spell(steps)
}

// A reading is what the fields of one document share.
type reading struct {
	schema *Schema
	fault  error
}

// Err is the first fault found anywhere in the document.
func (f Field) Err() error { return f.reading.fault }

// Given reports whether the field holds a value.
func (f Field) Given() bool { return f.Value != nil }

// Refuse says what is wrong with the field, and how to mend it.
func (f Field) Refuse(problem string) {
	if f.Err() == nil {
		f.Fail(&KeyError{f.Path(), problem})
	}
}

// Fail keeps an error, unless an earlier one is kept.
func (f Field) Fail(err error) {
	if f.reading.fault == nil {
		f.reading.fault = err
	}
}

// Detached is the same field, but keeps its faults apart from the document's.
func (f Field) Detached() Field {
	f.reading = &reading{schema: f.reading.schema}
	return f
}

// At is the field under a key, in any letter case.
func (f Field) At(key string) Field {
	return Field{f.Get(key), &place{f.place, step{key: key}}, f.reading}
}

// Item is a list's item, counted from 0.
func (f Field) Item(i int) Field {
	return Field{f.items[i], &place{f.place, step{item: i + 1}}, f.reading}
}

// Or fills an empty field with a number.
func (f Field) Or(fallback float64) Field {
	if !f.Given() {
		f.Value = NewNumber(fallback)
	}
	return f
}

// Want reports whether the field holds the kind, and refuses anything else.
func (f Field) Want(k Kind, wanted string) bool {
	switch {
	case f.Is(k) || f.Err() != nil:
	case !f.Given():
		f.Refuse("missing; give " + wanted)
	default:
		hint := ""
		if f.Is(TextKind) {
			hint = spellingHint(f.text, k)
		}
		f.Refuse(fmt.Sprintf("expected %s, found %s%s", wanted, f.describe(), hint))
	}
	return f.Is(k)
}

// Names lists the keys of an optional table.
func (f Field) Names() []string {
	if f.Is(TableKind) {
		return f.Keys()
	}
	if f.Given() && f.Err() == nil {
		f.Want(TableKind, "a table of keys, such as ["+f.Path()+"]")
	}
	return nil
}

// List gives the items of a list. A refusal calls that list wanted.
func (f Field) List(wanted string) []Field {
	if !f.Want(ListKind, wanted) {
		return nil
	}
	items := make([]Field, len(f.items))
	for i := range items {
		items[i] = f.Item(i)
	}
	return items
}

// Text reads text.
func (f Field) Text() string {
	if !f.Want(TextKind, "text in quotes") {
		return ""
	}
	return f.text
}

// Label reads a name, which may be written as a number.
func (f Field) Label() string {
	if f.Is(NumberKind) {
		f.Finite()
		return f.Inline()
	}
	return f.Text()
}

// Bool reads true or false.
func (f Field) Bool() bool { return f.Want(BoolKind, "true or false") && f.flag }

// OneOf reads one of some words, in any letter case, and returns it as listed.
func (f Field) OneOf(what string, words ...string) string {
	text := strings.TrimSpace(f.Text())
	i := IndexFold(words, text)
	if i < 0 {
		f.Refuse(fmt.Sprintf("unknown %s %s; %s", what, input.Quote(text), input.Suggest(text, words)))
		return ""
	}
	return words[i]
}

// Named is the table under a name that the user chose.
func (f Field) Named(name string) Field {
	if strings.TrimSpace(name) == "" {
		f.At(name).Refuse("the name is empty; give it one")
	}
	return f.At(name)
}
