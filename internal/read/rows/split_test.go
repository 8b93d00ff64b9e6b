package rows

import (
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

func TestSplitSimpleAgreesWithTheParser(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		line := rapid.StringMatching(`(a|é| |,|"|"a,"){1,8}\n?`).Draw(t, "line")
		if got, simple := splitSimple(nil, line, ','); simple {
			if want, err := newParser(strings.NewReader(line), ',').Read(); err != nil || !slices.Equal(got, want) {
				t.Fatalf("got %q; want %q, %v", got, want, err)
			}
		}
	})
}
