package tree

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/pelletier/go-toml/v2/unstable"
)

// A builder makes values of the parser's expressions. Unlike TOML, it lets a file
// add to a table in any spelling, as nothing is lost by that.
type builder struct {
	text       []byte
	parser     unstable.Parser
	shift      int    // from an offset in the parser's piece to one in the text
	doc, table *Value // the table is that of the last header
	path       []step // down to the value in hand
	last       *Value // the value that was given last, which the next piece may go on with
	lastPath   []step
	shared
}

func (b *builder) read(piece []byte, goesOn bool) (err error) {
	for b.parser.Reset(piece); err == nil && b.parser.NextExpression(); goesOn = false {
		switch node := b.parser.Expression(); {
		case goesOn:
			outer, list, path := len(b.path), b.last, b.lastPath
			b.path = path
			err = b.extend(list, node.Value())
			b.path, b.last, b.lastPath = path[:outer], list, path
		case node.Kind == unstable.KeyValue:
			err = b.pair(b.table, node)
		default:
			b.table, err = b.header(node)
		}
	}
	if slip, ok := errors.AsType[*unstable.ParserError](b.parser.Error()); ok {
		return syntaxError(b.text, b.offset(b.parser.Range(slip.Highlight)), slip.Message)
	}
	return cmp.Or(err, b.parser.Error())
}

func (b *builder) offset(r unstable.Range) int { return int(r.Offset) + b.shift }

// header returns the table that a header opens.
func (b *builder) header(node *unstable.Node) (*Value, error) {
	b.path = b.path[:0]
	table, last, err := b.descend(b.doc, node)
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
	b.last, b.lastPath, b.path = part, b.path, b.path[:outer]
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
		list := NewList()
		return list, b.extend(list, node)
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
		return nil, syntaxError(b.text, b.offset(node.Raw), err.Error())
	}
	return b.keep(spelling, v), nil
}

func (b *builder) extend(list *Value, node *unstable.Node) error {
	outer := len(b.path)
	for item := node.Child(); item != nil; item = item.Next() {
		b.path = append(b.path[:outer], step{item: len(list.items) + 1})
		v, err := b.value(item)
		if err != nil {
			return err
		}
		list.Append(v)
	}
	b.path = b.path[:outer]
	return nil
}

// clash refuses a value of some kind for a key that has one.
func (b *builder) clash(given *Value, kind Kind, key *unstable.Node) error {
	if given.Is(TableKind) == (kind == TableKind) || given.declared {
		return b.twice(key)
	}
	return b.refuse(fmt.Sprintf("is given both as a table and as a value, the second time on line %d; keep one of them", lineAt(b.text, b.offset(key.Raw))))
}

func (b *builder) twice(key *unstable.Node) error {
	return notTOML(lineAt(b.text, b.offset(key.Raw)), spell(b.path), "the key has already been defined; keep one of the two")
}

func (b *builder) refuse(problem string) error { return &KeyError{spell(b.path), problem} }
