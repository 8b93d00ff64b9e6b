package tree

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"
	"unicode/utf8"

	"github.com/BurntSushi/toml"
)

// randomTOML writes a few lines from so few keys that they often clash, and sometimes slips.
type randomTOML struct{ *rand.Rand }

func (r randomTOML) pick(words ...string) string { return words[r.IntN(len(words))] }

func (r randomTOML) some(most int, separator string, part func() string) string {
	parts := make([]string, r.IntN(most+1))
	for i := range parts {
		parts[i] = part()
	}
	return strings.Join(parts, separator)
}

func (r randomTOML) key() string {
	name := r.pick("a", "b", "c", "d")
	if r.IntN(20) == 0 {
		name = r.pick("A", `"a"`, "'a.b'", `"\u0062"`, `""`, "1", " c ", `"é"`, `"""a"""`)
	}
	if r.IntN(3) == 0 {
		return name + "." + r.key()
	}
	return name
}

func (r randomTOML) value(depth int) string {
	separator, end := r.pick(",", ", ", " ,\n", " # c\n,"), r.pick("", "", " ", ",", "\n")
	switch n := r.IntN(8); {
	case n == 0 && depth < 3:
		return "[" + r.some(3, separator, func() string { return r.value(depth + 1) }) + end + "]"
	case n <= 2 && depth < 3:
		return "{" + r.some(3, separator, func() string { return r.key() + "=" + r.value(depth+1) }) + end + "}"
	case n == 3:
		return r.pick("-0", "-0.0", "+1", "01", "1.", "1e3", "1_0", "0x1F", "-inf", "true", "9223372036854775808", "09:05:00",
			"2013-06-08", "2013-06-08 09:05:00", `"a\tb"`, `'a"b'`, `""`, "'''\na'''", `"""a""""`, `"a\\"`, `'\'`, `"#]"`)
	}
	return r.pick("1", "-25", "0.5", `"x"`, "'y z'")
}

func (r randomTOML) text() string {
	text := r.some(7, r.pick("\n", "\r\n", " # c\n\n"), func() string {
		return r.pick("["+r.key()+"]", "[["+r.key()+"]]", "[[a]]", r.key()+" = "+r.value(0), r.key()+"="+r.value(0), r.key()+"="+r.value(0))
	})
	if i := r.IntN(len(text) + 1); r.IntN(3) == 0 {
		slip := r.pick("", " ", "\t", "\n", "\r", "#", ",", ".", "=", "[", "]", "{", "}", `"`, "'", `\`, "\x01", "\xff", "\u00a0")
		return text[:i] + slip + text[min(i+r.IntN(2), len(text)):]
	}
	return text
}

// holds reports whether a value is what another decoder made of the same text, the order of keys aside.
func holds(v *Value, decoded any) bool {
	switch x := decoded.(type) {
	case map[string]any:
		if v != nil && !v.Is(TableKind) { // of a value and empty tables that clash, the other may keep the tables
			return len(x) > 0 && !hasValue(x)
		}
		for key, part := range x {
			if !holds(v.Get(key), part) {
				return false
			}
		}
		return v.Is(TableKind) && len(v.Keys()) == len(x)
	case []map[string]any:
		return holdsItems(v, x)
	case []any:
		return holdsItems(v, x)
	case int64:
		return v.Is(NumberKind) && v.number == float64(x) && v.text == fmt.Sprint(x)
	case float64:
		return v.Is(NumberKind) && (v.number == x || math.IsNaN(x) && math.IsNaN(v.number))
	case bool:
		return v.Is(BoolKind) && v.flag == x
	case time.Time:
		layouts := map[string]string{"time-local": "15:04:05.999999999", "date-local": time.DateOnly, "datetime-local": "2006-01-02T15:04:05"}
		decoded = x.Format(cmp.Or(layouts[x.Location().String()], time.RFC3339))
	}
	return v.Is(TextKind) && v.text == decoded
}

func hasValue(decoded any) bool {
	if tables, ok := decoded.([]map[string]any); ok {
		return slices.ContainsFunc(tables, func(table map[string]any) bool { return hasValue(table) })
	}
	table, isTable := decoded.(map[string]any)
	return !isTable || slices.ContainsFunc(slices.Collect(maps.Values(table)), hasValue)
}

func holdsItems[T any](v *Value, items []T) bool {
	return v.Is(ListKind) && slices.EqualFunc(v.items, items, func(a *Value, b T) bool { return holds(a, b) })
}

// The expected values are those of BurntSushi/toml, by which stored work was read. It
// drops one of two keys that clash, and knows nothing of letter case or depth.
func checkAgainstReference(t *testing.T, text string) (compared bool) {
	got, err := DecodeTOML([]byte(text))
	if cut, cutErr := decodeInPieces([]byte(text), 0); (cutErr == nil) != (err == nil) || err == nil && cut.Inline() != got.Inline() {
		t.Errorf("%q: cutting its lists at each comma changes it: %v, from %v", text, cutErr, err)
	}
	var want map[string]any
	if _, deep := survey([]byte(text), 0); deep != nil || !utf8.ValidString(text) || strings.HasPrefix(text, "\uFEFF") {
		return false // no file arrives with a byte-order mark
	}
	if _, refused := toml.Decode(text, &want); refused != nil {
		return false
	}
	if _, clash := errors.AsType[*KeyError](err); clash || strings.Contains(fmt.Sprint(err), "already been defined") {
		return false
	}
	if err != nil {
		t.Errorf("%q: %v", text, err)
	} else if !holds(got, want) {
		t.Errorf("%q:\n got %s\nwant %v", text, got.Inline(), want)
	}
	return true
}

func TestTOMLAgreesWithAnotherDecoder(t *testing.T) {
	const texts = 5000
	r, compared := randomTOML{rand.New(rand.NewPCG(1, 2))}, 0
	for range texts {
		if checkAgainstReference(t, r.text()) {
			compared++
		}
	}
	if compared < texts/5 {
		t.Errorf("only %d of %d texts were valid", compared, texts)
	}
}

func FuzzDecodeTOML(f *testing.F) {
	f.Add("a = 2013-06-08t09:05:00.5+01:00\nb = [1_0.0_1e+1_0, 0o17, -nan, 09:05]\nc = \"\"\"a\\\n  b\\x41\\e\"\"\"")
	f.Add("a.b = { c = 'x', }\n[[d.e]]\n[d.e.f]\n'g h' = true # i\r\n[d]")
	f.Fuzz(func(t *testing.T, text string) { checkAgainstReference(t, text) })
}

// The expected values are those of encoding/json.
func FuzzJSONAgreesWithAnotherDecoder(f *testing.F) {
	f.Add(` { "a\"\u00e9" : [ 1 , -0, 2.5e3, "", "\\", [], {}, true, false ], "c": {"d": 9223372036854775808} } `)
	f.Add("\"\xff\"")
	f.Add("7")
	f.Fuzz(func(t *testing.T, text string) {
		var want any
		got, err := DecodeJSON([]byte(text))
		// Only that decoder keeps a null.
		if err == nil && json.Unmarshal([]byte(text), &want) == nil && !strings.Contains(text, "null") && !holds(got, want) {
			t.Errorf("%q:\n got %s\nwant %v", text, got.Inline(), want)
		}
	})
}
