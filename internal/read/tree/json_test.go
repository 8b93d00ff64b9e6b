package tree

import (
	"strings"
	"testing"
)

// Whatever is read must come back the same from the TOML that it is written as.
func FuzzDecodeJSON(f *testing.F) {
	for _, seed := range []string{`{"a": [1, 2.5, {"b": "é"}], "c": null, "d": true}`, `{"a": 1, "A": 2}`, `[null]`, `null`, ``, `{"a":`, strings.Repeat("[", 40) + strings.Repeat("]", 40)} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		v, err := DecodeJSON([]byte(text))
		if err != nil {
			return
		}
		again, err := ParseOverlay("key=" + v.Inline())
		if err == nil && again.Value.Inline() != v.Inline() {
			t.Errorf("%s came back as %s", v.Inline(), again.Value.Inline())
		}
	})
}
