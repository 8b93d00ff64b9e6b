package config

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/BurntSushi/toml"
)

// decode turns TOML into a value. It goes through untyped maps because the
// library's own struct decoding forgives too much: `seed` beside `Seed`, a
// number where a table belongs, -1 for an unsigned integer.
func decode(text []byte) (*value, error) {
	if line, deep := nestsTooDeep(text); deep {
		return nil, fmt.Errorf("line %d: nested past the limit of %d deep; flatten it", line, maxDepth)
	}
	var raw map[string]any
	meta, err := toml.Decode(string(text), &raw)
	if parseErr, ok := errors.AsType[toml.ParseError](err); ok {
		return nil, syntaxError(text, parseErr)
	} else if err != nil {
		return nil, err
	}
	d := decoder{order: map[string]int{}}
	for _, key := range meta.Keys() {
		path := ""
		for _, part := range key { // a dotted key makes tables that Keys does not list
			path += "\x00" + part
			if _, seen := d.order[path]; !seen {
				d.order[path] = len(d.order)
			}
		}
	}
	doc := d.convert(raw, "", "")
	return doc, d.err
}

func syntaxError(text []byte, err toml.ParseError) error {
	hint := ""
	lines := bytes.SplitN(text, []byte("\n"), err.Position.Line+1)
	switch line := string(lines[min(max(err.Position.Line, 1), len(lines))-1]); {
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
	case strings.Contains(err.Message, "expected value"):
		hint = `; text goes in quotes`
	}
	near := ""
	if err.LastKey != "" {
		near = ", near " + err.LastKey
	}
	return fmt.Errorf("line %d%s: not valid TOML: %s%s", err.Position.Line, near, err.Message, hint)
}

type decoder struct {
	order map[string]int // each path's first place in the file
	err   error
}

func (d *decoder) convert(raw any, path, shown string) *value {
	switch x := raw.(type) {
	case int64:
		return &value{kind: numberKind, number: float64(x), text: strconv.FormatInt(x, 10)}
	case float64:
		return newNumber(x)
	case bool:
		return &value{kind: boolKind, flag: x}
	case time.Time:
		return newText(timeText(x))
	case []map[string]any:
		items := make([]any, len(x))
		for i := range x {
			items[i] = x[i]
		}
		return d.convert(items, path, shown)
	case []any:
		list := &value{kind: listKind}
		for i, item := range x {
			list.items = append(list.items, d.convert(item, path, joinItem(shown, i)))
		}
		return list
	case map[string]any:
		return d.convertTable(x, path, shown)
	default:
		return newText(fmt.Sprint(x))
	}
}

func (d *decoder) convertTable(raw map[string]any, path, shown string) *value {
	table := newTable()
	for _, key := range slices.SortedFunc(maps.Keys(raw), func(a, b string) int {
		return cmp.Or(cmp.Compare(d.order[path+"\x00"+a], d.order[path+"\x00"+b]), cmp.Compare(a, b))
	}) {
		if table.get(key) != nil && d.err == nil {
			twin := table.keys[max(indexFold(table.keys, key), 0)]
			d.err = &keyError{join(shown, key), fmt.Sprintf("differs from %q only in letter case; keep one of them", twin)}
		}
		table.put(key, d.convert(raw[key], path+"\x00"+key, join(shown, key)))
	}
	return table
}

// timeText spells a TOML date or time as a user would in quotes.
func timeText(t time.Time) string {
	switch t.Location().String() {
	case "time-local":
		return t.Format("15:04:05.999999999")
	case "date-local":
		return t.Format(time.DateOnly)
	}
	return t.Format(time.RFC3339)
}

// nestsTooDeep looks for nesting, by brackets or by dotted keys, on which the
// library would spend memory without bound.
func nestsTooDeep(text []byte) (line int, deep bool) {
	var outer []int // the depth outside each open bracket
	base, dots := 0, 0
	for i := 0; i < len(text); i++ {
		switch text[i] {
		case '#':
			for i+1 < len(text) && text[i+1] != '\n' {
				i++
			}
		case '"', '\'':
			i = endOfString(text, i)
		case '.':
			dots++
		case ',', '\n':
			dots = 0
		case '[', '{':
			outer, base, dots = append(outer, base), base+dots+1, 0
		case ']', '}':
			if last := len(outer) - 1; last >= 0 {
				outer, base, dots = outer[:last], outer[last], 0
			}
		}
		if base+dots > maxDepth {
			return bytes.Count(text[:i], []byte("\n")) + 1, true
		}
	}
	return 0, false
}

// endOfString is the index of the last byte of the string that opens at start.
func endOfString(text []byte, start int) int {
	quote := text[start]
	closer := []byte{quote, quote, quote}
	if !bytes.HasPrefix(text[start:], closer) {
		closer = closer[:1]
	}
	for i := start + len(closer); i < len(text); i++ {
		if text[i] == '\\' && quote == '"' {
			i++
		} else if bytes.HasPrefix(text[i:], closer) {
			i += len(closer) - 1
			for len(closer) > 1 && i+1 < len(text) && text[i+1] == quote { // the text may end in quotes
				i++
			}
			return i
		}
	}
	return len(text) - 1
}
