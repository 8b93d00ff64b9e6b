package tree

import (
	"errors"
	"fmt"
	"slices"

	"github.com/pelletier/go-toml/v2/unstable"
)

// DecodeTOML turns TOML into a value. It builds on the library's parser, since the
// library's decoder forgets the order of keys, and is quadratic in their number.
func DecodeTOML(text []byte) (*Value, error) {
	if err := checkNesting(text); err != nil {
		return nil, err
	}
	b := builder{shared: newShared()}
	b.parser.Reset(text)
	doc := NewTable()
	table := doc
	for b.parser.NextExpression() {
		var err error
		if node := b.parser.Expression(); node.Kind == unstable.KeyValue {
			err = b.pair(table, node)
		} else {
			table, err = b.header(doc, node)
		}
		if err != nil {
			return nil, err
		}
	}
	if slip, ok := errors.AsType[*unstable.ParserError](b.parser.Error()); ok {
		return nil, syntaxError(text, int(b.parser.Range(slip.Highlight).Offset), slip.Message)
	}
	return doc, b.parser.Error()
}

// A builder makes values of the parser's expressions. Unlike TOML, it lets a file
// add to a table in any spelling, as nothing is lost by that.
type builder struct {
	parser unstable.Parser
	path   []step // down to the value in hand
	shared
}

// header returns the table that a header opens.
func (b *builder) header(doc *Value, node *unstable.Node) (*Value, error) {
	b.path = b.path[:0]
	table, last, err := b.descend(doc, node)
	if err != nil {
		return nil, err
	}
	kind := TableKind
	if node.Kind == unstable.ArrayTable {
		kind = ListKind
	}
	part, err := b.enter(table, last)
	switch {
	case err != nil:
		return nil, err
	case part == nil:
		part = &Value{kind: kind, declared: true}
		b.put(table, part)
	case part.kind != kind || kind == ListKind && !part.declared:
		return nil, b.clash(part, kind, last)
	case kind == TableKind && part.declared:
		return nil, b.twice(last)
	}
	if part.declared = true; kind == ListKind {
		part.Append(NewTable())
		part = b.lastItem(part)
	}
	return part, nil
}

// pair puts key = value into a table.
func (b *builder) pair(table *Value, node *unstable.Node) error {
	outer := len(b.path)
	table, last, err := b.descend(table, node)
	if err != nil {
		return err
	}
	given, err := b.enter(table, last)
	if err != nil {
		return err
	}
	part, err := b.value(node.Value())
	if err != nil {
		return err
	}
	switch {
	case given == nil:
		b.put(table, part)
	case (!given.declared || given.Is(ListKind)) && !part.Is(TableKind) && holdsNothing(given):
		table.Put(string(last.Data), part)
	default:
		return b.clash(given, part.kind, last)
	}
	b.path = b.path[:outer]
	return nil
}

// holdsNothing reports whether a value is only empty tables, which a later value may replace.
func holdsNothing(v *Value) bool {
	parts := v.items
	if v.fields != nil {
		parts = v.fields.parts
	}
	return (v.Is(TableKind) || v.declared) && !slices.ContainsFunc(parts, func(part *Value) bool { return !holdsNothing(part) })
}

// descend follows a dotted key up to its last part, and makes the tables on the way.
func (b *builder) descend(table *Value, node *unstable.Node) (*Value, *unstable.Node, error) {
	parts := node.Key()
	for parts.Next() && !parts.IsLast() {
		part, err := b.enter(table, parts.Node())
		switch {
		case err != nil:
			return nil, nil, err
		case part == nil:
			part = NewTable()
			b.put(table, part)
		case part.Is(ListKind) && part.declared:
			part = b.lastItem(part)
		case !part.Is(TableKind):
			return nil, nil, b.clash(part, TableKind, parts.Node())
		}
		table = part
	}
	return table, parts.Node(), nil
}

// enter steps to a key, and returns what the table has there so far.
func (b *builder) enter(table *Value, key *unstable.Node) (*Value, error) {
	name := b.name(key.Data)
	b.path = append(b.path, step{key: name})
	i := table.fields.find(name)
	if i < 0 {
		return nil, nil
	}
	if other := table.fields.keys[i]; other != name {
		return nil, b.refuse(fmt.Sprintf("differs from %q only in letter case; keep one of them", other))
	}
	return table.fields.parts[i], nil
}

// put sets the key that was entered last.
func (b *builder) put(table, part *Value) { table.add(b.path[len(b.path)-1].key, part) }

func (b *builder) lastItem(list *Value) *Value {
	b.path = append(b.path, step{item: len(list.items)})
	return list.items[len(list.items)-1]
}

func (b *builder) value(node *unstable.Node) (*Value, error) {
	switch node.Kind {
	case unstable.Array:
		return b.list(node)
	case unstable.InlineTable:
		table := &Value{kind: TableKind, declared: true}
		for pair := node.Child(); pair != nil; pair = pair.Next() {
			if err := b.pair(table, pair); err != nil {
				return nil, err
			}
		}
		return table, nil
	}
	spelling := b.parser.Raw(node.Raw)
	if v := b.scalars[string(spelling)]; v != nil {
		return v, nil
	}
	v, err := scalar(node.Kind, string(node.Data))
	if err != nil {
		return nil, syntaxError(b.parser.Data(), int(node.Raw.Offset), err.Error())
	}
	return b.keep(spelling, v), nil
}

func (b *builder) list(node *unstable.Node) (*Value, error) {
	count := 0
	for item := node.Child(); item != nil; item = item.Next() {
		count++
	}
	list := &Value{kind: ListKind, items: make([]*Value, 0, count)}
	outer := len(b.path)
	for item := node.Child(); item != nil; item = item.Next() {
		b.path = append(b.path[:outer], step{item: len(list.items) + 1})
		v, err := b.value(item)
		if err != nil {
			return nil, err
		}
		list.Append(v)
	}
	b.path = b.path[:outer]
	return list, nil
}

// clash refuses a value of some kind for a key that has one.
func (b *builder) clash(given *Value, kind Kind, key *unstable.Node) error {
	if given.Is(TableKind) == (kind == TableKind) || given.declared {
		return b.twice(key)
	}
	return b.refuse(fmt.Sprintf("is given both as a table and as a value, the second time on line %d; keep one of them", lineAt(b.parser.Data(), int(key.Raw.Offset))))
}

func (b *builder) twice(key *unstable.Node) error {
	return notTOML(lineAt(b.parser.Data(), int(key.Raw.Offset)), spell(b.path), "the key has already been defined; keep one of the two")
}

func (b *builder) refuse(problem string) error { return &KeyError{spell(b.path), problem} }
