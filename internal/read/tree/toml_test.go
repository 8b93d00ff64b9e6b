package tree

import (
	"fmt"
	"strings"
	"testing"
)

type refusal struct{ text, want string }

func checkRefusals(t *testing.T, cases []refusal) {
	t.Helper()
	for _, c := range cases {
		if _, err := DecodeTOML([]byte(c.text)); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%.80q:\n got %v\nwant %s", c.text, err, c.want)
		}
	}
}

func numbered(format string, count int) string {
	var b strings.Builder
	for i := range count {
		fmt.Fprintf(&b, format, i)
	}
	return b.String()
}

func TestBadTOMLNamesThePlaceAndTheMend(t *testing.T) {
	checkRefusals(t, []refusal{
		{"seed = 1\nSeed = 2\n", `Seed: differs from "seed" only in letter case`},
		{"[[flights.list]]\n[[flights.list]]\ncosts = { 'a b' = 1, 'A b' = 2 }", `flights.list.2.costs."A b": differs from "a b"`},
		{"name = base\n", "text goes in quotes"},
		{"program.start = 9:05\n", `line 1, near program.start: not valid TOML: invalid datetime: "9:05"; put a time of day in quotes`},
		{`name = "a\`, "line 1, near name"},
		{"[a]\nb = 1\r\nb = 2", "line 3, near a.b: not valid TOML: the key has already been defined"},
		{"[a]\n[a]", "line 2, near a: not valid TOML: the key has already been defined"},
		{"[a]\nb = [\n{ c = 1 },\n{ d = 1e999 }]", `line 4, near a.b.d: not valid TOML: "1e999" is out of range`},
		{"[a]\né = 1", "line 2, near a: not valid TOML: invalid character at start of key: 'é'"},
		{"seed =\u00a01", "no-break space"},
		{"// from R\n{\"seed\": 1}", "line 1: not valid TOML: invalid character at start of key: '/'; a comment starts with #"},
		{"seed = 1 ; mine", "a comment starts with #"},
		{"```toml\n", "Markdown fence"},
		{`flights.file = "C:\data\x.csv"`, "Windows path"},
		{"a = " + strings.Repeat("[", 8000), "nested past the limit of 32"},
		{strings.Repeat("a.", 8000) + "a = 1", "nested past the limit of 32"},
		{"a = \"\"\"x\"\"\"\" \nb = " + strings.Repeat("{a=", 8000), "line 2: nested past"},
	})
}

func TestClashesAndDeepKeysAreRefused(t *testing.T) {
	checkRefusals(t, []refusal{
		{"noise.sd = 1\nnoise = 2\n", "noise: is given both as a table and as a value"},
		{"[routes.b]\nslots.x = 1\nslots = [1]", "routes.b.slots: is given both as a table and as a value, the second time on line 3"},
		{"policies = ['fio']\npolicies.1 = 'po'\n", "policies: is given both"},
		{"[cases.x]\nroutes.a.slots = [1]\nroutes.a.slots.1 = 2", "cases.x.routes.a.slots: is given both"},
		{"sweep = [{ key = 'seed' }]\nsweep.values = [1]\n", "sweep: is given both"},
		{"[[flights.list]]\ncosts.a = 1\ncosts = 2\n[[flights.list]]\ncosts = { a = 1 }", "flights.list.1.costs: is given both"},
		{"[" + strings.Repeat("a.", 20) + "a]\n" + strings.Repeat("a.", 20) + "a = 1", "nested past the limit of 32"},
	})
}

func TestNestingCountsOnlyTablesAndLists(t *testing.T) {
	for _, text := range []string{
		"a = " + strings.Repeat("[", maxDepth) + "1.5" + strings.Repeat("]", maxDepth),
		"a = [" + strings.Repeat("{ b.c = [1.5], d = '[[' }, # [\n", 100) + "]",
		"a = [{ b = 1 }, { b.c = '=' }, { b = {} }, { b = [{}] }] # =\n[d]\n'' = '''=]'''",
		strings.Repeat("[[a.b]]\nc.d = 1.5\n", 100),
	} {
		if _, err := DecodeTOML([]byte(text)); err != nil {
			t.Errorf("%.40q: %v", text, err)
		}
	}
}

// TOML forbids these, but released scenarios may have them. The expected values are BurntSushi/toml's.
func TestATableMayBeAddedToInAnySpelling(t *testing.T) {
	for text, want := range map[string]string{
		"a.b = 1\n[a]\nc = 2":    "{ b = 1, c = 2 }",
		"a = { b = 1 }\na.c = 2": "{ b = 1, c = 2 }",
		"a = { b = 1 }\n[a.c]":   "{ b = 1, c = {  } }",
		"[[a.b]]\n[a]\nb.c = 1":  "{ b = [{ c = 1 }] }",
		"[[a.b]]\n[a]\nb = [1]":  "{ b = [1] }",
		"a.b.c = {}\na.b = [1]":  "{ b = [1] }",
	} {
		if doc, err := DecodeTOML([]byte(text)); err != nil {
			t.Errorf("%q: %v", text, err)
		} else if got := doc.Get("a").Inline(); got != want {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
}

func TestASlipFarIntoALongListIsPlaced(t *testing.T) {
	long := "[a]\nb.c = [\n" + numbered("{ d = %d },\n", 15_000)
	checkRefusals(t, []refusal{
		{long + "{ d = x }]", `line 15003, near a.b.c.d: not valid TOML: expected a value, found "x"`},
		{long + "{ d = 1, D = 2 }]", `a.b.c.15001.D: differs from "d"`},
		{long + "]\nb = 1", "a.b: is given both as a table and as a value, the second time on line 15004"},
	})
}
