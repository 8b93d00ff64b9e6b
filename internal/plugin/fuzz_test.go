package plugin

import (
	"encoding/json"
	"slices"
	"strings"
	"testing"
)

func FuzzReplies(f *testing.F) {
	f.Add([]byte(`{"protocol":1,"told":"alpha","version":"2","batch":3,"every":0.5,"ignores_order":true,"extra_slots":4}`))
	f.Add([]byte(`{"assign":[{"flight":0,"route":1,"slot":2.5}]}`))
	f.Add([]byte(`{"error":"no"}`))
	f.Fuzz(func(t *testing.T, line []byte) {
		if g, err := parseGreeting(line); err == nil {
			written, _ := json.Marshal(g)
			if again, err := parseGreeting(written); err != nil || again != g || !json.Valid(line) {
				t.Fatalf("%+v came back as %+v, %v", g, again, err)
			}
		}
		assignments, err := parseDecision(line)
		lacking := func(a assignment) bool { return a.Flight == nil || a.Route == nil || a.Slot == nil }
		if err == nil && (!json.Valid(line) || slices.ContainsFunc(assignments, lacking)) {
			t.Fatalf("took %q for a decision", line)
		}
	})
}

func FuzzSplit(f *testing.F) {
	f.Add(`python3 "my policy.py" '' C:\a'b c'`)
	f.Add("caf\xe9.py")
	f.Fuzz(func(t *testing.T, command string) {
		words, err := split(command)
		if err != nil {
			return
		}
		if !strings.ContainsAny(command, "'\" \t") && strings.Join(words, "") != command {
			t.Fatalf("%q became %q", command, words)
		}
		var quoted strings.Builder
		for _, word := range words {
			quoted.WriteString(` '` + strings.ReplaceAll(word, `'`, `'"'"'`) + `'`)
		}
		if again, err := split(quoted.String()); err != nil || !slices.Equal(again, words) {
			t.Fatalf("%q came back as %q, %v", words, again, err)
		}
	})
}
