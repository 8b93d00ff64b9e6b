package tree

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/BurntSushi/toml"
)

// DecodeTOML turns TOML into a value. It goes through untyped maps because the
// library's own struct decoding forgives too much: `seed` beside `Seed`, a
// number where a table belongs, -1 for an unsigned integer.
func DecodeTOML(text []byte) (*Value, error) {
	plain, err := scanNesting(text)
	if err != nil {
		return nil, err
	}
	var raw map[string]any
	meta, err := toml.Decode(string(text), &raw)
	if parseErr, ok := errors.AsType[toml.ParseError](err); ok {
		return nil, syntaxError(text, parseErr)
	} else if err != nil {
		return nil, err
	}
	d := decoder{paths: map[child]int{}, missing: make([]int32, 1), places: make([][]int32, 1)}
	keys := meta.Keys() // the rest of meta is large, and can now be freed
	paths := make([]int, len(keys))
	for i, key := range keys {
		if paths[i] = d.enter(key, int32(i)); i < len(plain) && plain[i] {
			d.missing[paths[i]]++
		}
	}
	doc, clash := d.convertTable(raw, 0)
	if clash != nil {
		return nil, clash
	}
	// The library lets a dotted key clash with a value, and drops one of the two.
	if i := slices.IndexFunc(paths, func(path int) bool { return d.missing[path] > 0 }); i >= 0 {
		return nil, &KeyError{Key(keys[i]), "is given both as a table and as a value, or is under a key that is; keep one of them"}
	}
	return doc, nil
}

func syntaxError(text []byte, err toml.ParseError) error {
	hint := ""
	number := max(err.Position.Line, 1) // the library counts one short at the end of the text
	lines := bytes.SplitN(text, []byte("\n"), number+1)
	switch line := string(lines[min(number, len(lines))-1]); {
	case strings.HasPrefix(line, "```"):
		hint = "; remove the Markdown fence"
	case strings.Contains(err.Message, `\u00a0`):
		hint = "; the line has a no-break space, so type its spaces again"
	case strings.Contains(err.Message, "escape"):
		hint = `; write a Windows path in single quotes or with /, and save the file as UTF-8`
	case strings.ContainsAny(line, "“”‘’"):
		hint = `; use straight quotes (")`
	case strings.Contains(line, `:\`):
		hint = `; write a Windows path in single quotes or with /`
	case withDigits(line) != line:
		hint = "; a number needs a digit on each side of its point, as in 0.3 or 3.0"
	case strings.HasPrefix(err.Message, "invalid datetime"):
		hint = `; put a time of day in quotes, as "9:05" or "25:30", and write a date as 2013-06-08`
	case strings.Contains(err.Message, "expected value"):
		hint = `; text goes in quotes`
	}
	near := ""
	if err.LastKey != "" {
		near = ", near " + err.LastKey
	}
	return fmt.Errorf("line %d%s: not valid TOML: %s%s", number, near, err.Message, hint)
}

type decoder struct {
	paths   map[child]int // numbers the paths from 1. The items of a list share theirs
	places  [][]int32     // by path: which of the file's keys, counted in order, are it or under it
	from    int32         // the first of the file's keys that is past the list items converted so far
	reached int32         // the first that is past all that is converted so far
	missing []int32       // by path: values, tables aside, that the file gives and the document lacks so far
}

// A child is a key under the path of some number. The document itself is 0.
type child struct {
	parent int
	key    string
}

// enter numbers a path and those above it, which a dotted key makes unlisted.
func (d *decoder) enter(key toml.Key, place int32) (path int) {
	for _, part := range key {
		c := child{path, part}
		if path = d.paths[c]; path == 0 {
			path = len(d.missing)
			d.paths[c], d.missing, d.places = path, append(d.missing, 0), append(d.places, nil)
		}
		d.places[path] = append(d.places[path], place)
	}
	return path
}

// place is where the file first gives a path within the current item of a list,
// so that each table in a list keeps its own order of keys.
func (d *decoder) place(path int) int32 {
	i, _ := slices.BinarySearch(d.places[path], d.from)
	if i == len(d.places[path]) {
		return d.from
	}
	return d.places[path][i]
}

// convert spells a fault's key on the way back up, as there may be millions of sound ones.
func (d *decoder) convert(raw any, path int) (*Value, *KeyError) {
	switch x := raw.(type) {
	case int64:
		return &Value{kind: NumberKind, number: float64(x), text: strconv.FormatInt(x, 10)}, nil
	case float64:
		return NewNumber(x), nil
	case bool:
		return &Value{kind: BoolKind, flag: x}, nil
	case time.Time:
		return NewText(timeText(x)), nil
	case []map[string]any:
		items := make([]any, len(x))
		for i := range x {
			items[i], x[i] = x[i], nil
		}
		return d.convertList(items, path)
	case []any:
		return d.convertList(x, path)
	case map[string]any:
		return d.convertTable(x, path)
	default:
		return NewText(fmt.Sprint(x)), nil
	}
}

func (d *decoder) convertList(raw []any, path int) (*Value, *KeyError) {
	// A short integer is two bytes of a file and a hundred here, so equal ones share a value.
	const short = 10_000
	made := map[int64]*Value{}
	list := &Value{kind: ListKind, items: make([]*Value, len(raw))}
	outerFrom, outerReached := d.from, d.reached
	d.reached = d.from
	for i, item := range raw {
		d.from = d.reached
		raw[i] = nil // so that the document is not held twice
		n, isInteger := item.(int64)
		if isInteger && made[n] != nil {
			list.items[i] = made[n]
			continue
		}
		var err *KeyError
		if list.items[i], err = d.convert(item, path); err != nil {
			return nil, err.under(strconv.Itoa(i + 1))
		}
		if isInteger && n >= 0 && n < short {
			made[n] = list.items[i]
		}
	}
	d.from, d.reached = outerFrom, max(outerReached, d.reached)
	return list, nil
}

func (d *decoder) convertTable(raw map[string]any, path int) (*Value, *KeyError) {
	type entry struct {
		key   string
		path  int
		place int32
		raw   any
	}
	entries := make([]entry, 0, len(raw))
	for key, part := range raw {
		e := entry{key: key, path: d.paths[child{path, key}], raw: part}
		e.place = d.place(e.path)
		entries, d.reached = append(entries, e), max(d.reached, e.place+1)
	}
	slices.SortFunc(entries, func(a, b entry) int { return cmp.Or(cmp.Compare(a.place, b.place), cmp.Compare(a.key, b.key)) })
	table := &Value{kind: TableKind, keys: make([]string, 0, len(raw)), fields: make(map[string]*Value, len(raw))}
	for i, e := range entries {
		switch e.raw.(type) {
		case map[string]any, []map[string]any:
		default:
			d.missing[e.path]--
		}
		part, err := d.convert(e.raw, e.path)
		if err != nil {
			return nil, err.under(e.key)
		}
		if table.Put(e.key, part); len(table.keys) == i {
			other := table.keys[IndexFold(table.keys, e.key)]
			return nil, &KeyError{quoteKey(e.key), fmt.Sprintf("differs from %q only in letter case; keep one of them", other)}
		}
	}
	return table, nil
}

// timeText spells a TOML date or time as a user would in quotes.
func timeText(t time.Time) string {
	switch t.Location().String() {
	case "time-local":
		return t.Format("15:04:05.999999999")
	case "date-local":
		return t.Format(time.DateOnly)
	case "datetime-local": // its zone is this machine's, which the user did not write
		return t.Format("2006-01-02T15:04:05")
	}
	return t.Format(time.RFC3339)
}
