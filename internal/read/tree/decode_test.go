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
		{"seed =\u00a01", "no-break space"},
		{"```toml\n", "Markdown fence"},
		{`flights.file = "C:\data\x.csv"`, "Windows path"},
		{"a = " + strings.Repeat("[", 8000), "nested past the limit of 32"},
		{strings.Repeat("a.", 8000) + "a = 1", "nested past the limit of 32"},
		{"a = \"\"\"x\"\"\"\" \nb = " + strings.Repeat("{a=", 8000), "line 2: nested past"},
	})
}

func TestWhatTheLibraryWouldLetPassIsRefused(t *testing.T) {
	checkRefusals(t, []refusal{
		{"noise.sd = 1\nnoise = 2\n", "noise: is given both as a table and as a value"},
		{"[routes.b]\nslots.x = 1\nslots = [1]", "routes.b.slots.x: is given both as a table and as a value, or is under a key that is"},
		{"policies = ['fio']\npolicies.1 = 'po'\n", "policies: is given both"},
		{"[cases.x]\nroutes.a.slots = [1]\nroutes.a.slots.1 = 2", "cases.x.routes.a.slots: is given both"},
		{"sweep = [{ key = 'seed' }]\nsweep.values = [1]\n", "sweep: is given both"},
		{"[[flights.list]]\ncosts.a = 1\ncosts = 2\n[[flights.list]]\ncosts = { a = 1 }", "flights.list.costs: is given both"},
		{"[" + strings.Repeat("a.", 20) + "a]\n" + strings.Repeat("a.", 20) + "a = 1", "nested past the limit of 32"},
		{"[" + strings.Repeat("a", 100_000) + "]\n" + numbered("k%d = 1\n", 6000), "limit of 512 MiB"},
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
