package tree

import (
	"encoding/json"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/desim/desim/results"
)

// EncodeTOML writes a document as TOML. The library's encoder sorts keys, which
// would lose their order.
func EncodeTOML(doc *Value) string {
	var b strings.Builder
	encodeTable(&b, doc, "", 0)
	return b.String()
}

func encodeTable(b *strings.Builder, table *Value, path string, depth int) {
	// The tables within a table get headers all or none, or their order would change.
	headTables := depth == 0 || depth == 1 && holdsOnlyTables(table)
	headed := func(v *Value) bool { return v.Is(TableKind) && headTables || depth <= 1 && isTableList(v) }
	for _, key := range table.Keys() {
		if v := table.Get(key); !headed(v) {
			fmt.Fprintf(b, "%s = %s\n", quoteKey(key), v.Inline())
		}
	}
	for _, key := range table.Keys() {
		v, name := table.Get(key), Join(path, key)
		switch {
		case !headed(v):
		case v.Is(ListKind):
			for _, item := range v.items {
				fmt.Fprintf(b, "\n[[%s]]\n", name)
				encodeTable(b, item, name, 2)
			}
		default:
			if depth > 0 || !holdsOnlyTables(v) {
				fmt.Fprintf(b, "\n[%s]\n", name)
			}
			encodeTable(b, v, name, depth+1)
		}
	}
}

func holdsOnlyTables(v *Value) bool {
	return len(v.Keys()) > 0 && !slices.ContainsFunc(v.Keys(), func(key string) bool { return !v.Get(key).Is(TableKind) })
}

func isTableList(v *Value) bool {
	return len(v.items) > 0 && !slices.ContainsFunc(v.items, func(item *Value) bool { return !item.Is(TableKind) })
}

// Inline is the value as TOML on one line.
func (v *Value) Inline() string {
	switch v.kind {
	case NumberKind:
		if v.text != "" {
			return v.text
		}
		return FormatNumber(v.number)
	case TextKind:
		return QuoteText(v.text)
	case BoolKind:
		return strconv.FormatBool(v.flag)
	case ListKind:
		return SpellList(v.items, ", ", (*Value).Inline)
	default:
		var parts []string
		for _, key := range v.Keys() {
			parts = append(parts, quoteKey(key)+" = "+v.Get(key).Inline())
		}
		return "{ " + strings.Join(parts, ", ") + " }"
	}
}

// SpellList writes items in square brackets.
func SpellList(items []*Value, separator string, spellItem func(*Value) string) string {
	var b strings.Builder
	b.WriteByte('[')
	for i, item := range items {
		if i > 0 {
			b.WriteString(separator)
		}
		b.WriteString(spellItem(item))
	}
	b.WriteByte(']')
	return b.String()
}

// FormatNumber writes a number as TOML and messages do.
func FormatNumber(x float64) string {
	if size := math.Abs(x); size == 0 || size >= 1e-6 && size < 1e15 {
		return strconv.FormatFloat(x+0, 'f', -1, 64)
	}
	return strings.ToLower(strconv.FormatFloat(x, 'e', -1, 64))
}

// QuoteText writes a text as TOML.
func QuoteText(text string) string {
	var b strings.Builder
	b.WriteByte('"')
	for _, r := range text {
		switch {
		case r == '"' || r == '\\':
			b.WriteString(`\` + string(r))
		case r < ' ' || r >= 0x7f && r < 0xa0 || r == '\uFEFF': // reading a file drops byte-order marks
			fmt.Fprintf(&b, `\u%04X`, r)
		default:
			b.WriteRune(r)
		}
	}
	b.WriteByte('"')
	return b.String()
}

// JSON is the value in JSON. A number that JSON lacks is text, until validation refuses it.
func (v *Value) JSON() json.RawMessage {
	var out []byte
	switch {
	case v.Is(ListKind):
		items := make([]json.RawMessage, len(v.items))
		for i, item := range v.items {
			items[i] = item.JSON()
		}
		out, _ = json.Marshal(items)
	case v.Is(TableKind):
		var fields results.Settings
		for _, key := range v.Keys() {
			fields = append(fields, results.Setting{Key: key, Value: v.Get(key).JSON()})
		}
		out, _ = json.Marshal(fields)
	case v.Is(TextKind):
		out, _ = json.Marshal(v.text)
	default:
		if out = []byte(v.Inline()); !json.Valid(out) {
			out, _ = json.Marshal(v.Inline())
		}
	}
	return out
}
