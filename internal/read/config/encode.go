package config

import (
	"encoding/json"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/desim/desim/results"
)

// encode writes a document as TOML. The library's encoder sorts keys, which
// would reorder the routes.
func encode(doc *value) string {
	var b strings.Builder
	encodeTable(&b, doc, "", 0)
	return b.String()
}

func encodeTable(b *strings.Builder, table *value, path string, depth int) {
	// Named tables, such as routes, get headers all or none, or their order would change.
	headTables := depth == 0 || depth == 1 && holdsOnlyTables(table)
	headed := func(v *value) bool { return v.is(tableKind) && headTables || depth <= 1 && isTableList(v) }
	for _, key := range table.keys {
		if v := table.get(key); !headed(v) {
			fmt.Fprintf(b, "%s = %s\n", quoteKey(key), v.inline())
		}
	}
	for _, key := range table.keys {
		v, name := table.get(key), join(path, key)
		switch {
		case !headed(v):
		case v.is(listKind):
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

func holdsOnlyTables(v *value) bool {
	return len(v.keys) > 0 && !slices.ContainsFunc(v.keys, func(key string) bool { return !v.get(key).is(tableKind) })
}

func isTableList(v *value) bool {
	return len(v.items) > 0 && !slices.ContainsFunc(v.items, func(item *value) bool { return !item.is(tableKind) })
}

// inline is the value as TOML on one line.
func (v *value) inline() string {
	switch v.kind {
	case numberKind:
		if v.text != "" {
			return v.text
		}
		return formatNumber(v.number)
	case textKind:
		return quoteText(v.text)
	case boolKind:
		return strconv.FormatBool(v.flag)
	case listKind:
		return spellList(v.items, ", ", (*value).inline)
	default:
		var parts []string
		for _, key := range v.keys {
			parts = append(parts, quoteKey(key)+" = "+v.get(key).inline())
		}
		return "{ " + strings.Join(parts, ", ") + " }"
	}
}

func spellList(items []*value, separator string, spell func(*value) string) string {
	var b strings.Builder
	b.WriteByte('[')
	for i, item := range items {
		if i > 0 {
			b.WriteString(separator)
		}
		b.WriteString(spell(item))
	}
	b.WriteByte(']')
	return b.String()
}

func formatNumber(x float64) string {
	if size := math.Abs(x); size == 0 || size >= 1e-6 && size < 1e15 {
		return strconv.FormatFloat(x+0, 'f', -1, 64)
	}
	return strings.ToLower(strconv.FormatFloat(x, 'e', -1, 64))
}

func quoteKey(key string) string {
	needsQuotes := func(r rune) bool {
		return (r < 'a' || r > 'z') && (r < 'A' || r > 'Z') && (r < '0' || r > '9') && r != '_' && r != '-'
	}
	if key != "" && !strings.ContainsFunc(key, needsQuotes) {
		return key
	}
	return quoteText(key)
}

func quoteText(text string) string {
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

// json is the value in JSON. A number that JSON lacks is text, until validation refuses it.
func (v *value) json() json.RawMessage {
	var out []byte
	switch {
	case v.is(listKind):
		items := make([]json.RawMessage, len(v.items))
		for i, item := range v.items {
			items[i] = item.json()
		}
		out, _ = json.Marshal(items)
	case v.is(tableKind):
		var fields results.Settings
		for _, key := range v.keys {
			fields = append(fields, results.Setting{Key: key, Value: v.get(key).json()})
		}
		out, _ = json.Marshal(fields)
	case v.is(textKind):
		out, _ = json.Marshal(v.text)
	default:
		if out = []byte(v.inline()); !json.Valid(out) {
			out, _ = json.Marshal(v.inline())
		}
	}
	return out
}
