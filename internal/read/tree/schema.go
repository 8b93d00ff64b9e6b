package tree

import (
	"fmt"
	"slices"
	"strings"

	"github.com/desim/desim/internal/input"
)

// A Schema says which keys a document may have.
type Schema struct {
	Tables []*Table
	// Variants may be "". It is the key of a table whose entries each have the keys of a whole document.
	Variants string
	// Replaces may be nil. It reports whether the table top stands for
	// something other than base does, and which keys of base then go.
	Replaces func(base, top *Value) (keys []string, replaced bool)
}

// A Table describes the tables at one path.
type Table struct {
	// Path is "" for the document itself. It leaves out the numbers of a list's
	// items, and its second part is NAME where the user chooses that.
	Path         string
	Keys         []string // in the order that messages list them
	Alternatives []Group
}

// A Group is choices that exclude each other. An overlay that makes one removes the others.
type Group []Choice

// A Choice is made by giving its key.
type Choice struct {
	Key    string
	With   []string // the keys that go only with it
	Switch bool     // Key = false chooses nothing
}

// Keys lists the keys that make the choices.
func (g Group) Keys() []string {
	keys := make([]string, len(g))
	for i, choice := range g {
		keys[i] = choice.Key
	}
	return keys
}

// AllKeys lists each choice's key, followed by those that go with it.
func (g Group) AllKeys() []string {
	var keys []string
	for _, choice := range g {
		keys = append(append(keys, choice.Key), choice.With...)
	}
	return keys
}

func (c Choice) madeIn(table *Value) bool {
	v := table.Get(c.Key)
	switchedOff := c.Switch && v.Is(BoolKind) && !v.flag
	return v != nil && !switchedOff
}

// Root starts a reading of a document.
func (s *Schema) Root(doc *Value) Field { return Field{Value: doc, reading: &reading{schema: s}} }

// TableAt describes the table at a path. It is nil if the schema has none there.
func (s *Schema) TableAt(path []string) *Table {
	if len(path) == 2 {
		if named := s.table(strings.ToLower(path[0]) + ".NAME"); named != nil {
			return named
		}
	}
	return s.table(strings.ToLower(strings.Join(slices.DeleteFunc(slices.Clone(path), isItemNumber), ".")))
}

func (s *Schema) table(path string) *Table {
	for _, t := range s.Tables {
		if t.Path == path {
			return t
		}
	}
	return nil
}

// Only refuses any key of an optional table but the allowed ones.
func (f Field) Only(allowed []string) Field {
	for _, key := range f.Names() {
		if f.Err() == nil && IndexFold(allowed, key) < 0 {
			f.At(key).Refuse("unknown key; " + f.reading.schema.suggest(key, allowed))
		}
	}
	return f
}

// suggest says what to do about a key that is not among those allowed.
func (s *Schema) suggest(key string, allowed []string) string {
	var homes []string
	for _, t := range s.Tables {
		if IndexFold(t.Keys, key) >= 0 {
			homes = append(homes, t.Path)
		}
	}
	if _, near := input.Nearest(key, allowed); near || homes == nil {
		return input.Suggest(key, allowed)
	}
	if home := slices.Min(homes); home != "" {
		return fmt.Sprintf("it belongs under [%s]; here, %s", home, input.Suggest(key, allowed))
	}
	return "it belongs at the top of the file, above the first [table]"
}

// Choose returns the key by which a table picks one of a group, or "".
func (f Field) Choose(g Group) string {
	chosen := ""
	for _, choice := range g {
		if !choice.madeIn(f.Value) {
			continue
		}
		if chosen != "" {
			f.At(choice.Key).Refuse(fmt.Sprintf("%s and %s are alternatives; keep one of them", chosen, choice.Key))
		}
		chosen = choice.Key
	}
	for _, choice := range g {
		for _, key := range choice.With {
			if f.At(key).Given() && chosen != choice.Key {
				f.At(key).Refuse(fmt.Sprintf("goes only with %s; remove it, or give that", f.At(choice.Key).Path()))
			}
		}
	}
	return chosen
}
