package config

import (
	"fmt"
	"strings"
	"testing"
)

func numbered(format string, count int) string {
	var b strings.Builder
	for i := range count {
		fmt.Fprintf(&b, format, i)
	}
	return b.String()
}

func TestWhatTheLibraryWouldLetPassIsRefused(t *testing.T) {
	checkRefusals(t, []refusal{
		{"noise.sd = 1\nnoise = 2\n" + small, "", "noise: is given both as a table and as a value"},
		{small + "[routes.b]\nslots.x = 1\nslots = [1]", "", "routes.b.slots.x: is given both as a table and as a value, or is under a key that is"},
		{"policies = ['fio']\npolicies.1 = 'po'\n" + small, "", "policies: is given both"},
		{small + "[cases.x]\nroutes.a.slots = [1]\nroutes.a.slots.1 = 2", "", "cases.x.routes.a.slots: is given both"},
		{"sweep = [{ key = 'seed' }]\nsweep.values = [1]\n" + small, "", "sweep: is given both"},
		{"[[flights.list]]\ncosts.a = 1\ncosts = 2\n[[flights.list]]\ncosts = { a = 1 }", "", "flights.list.costs: is given both"},
		{`"ſeed" = 2` + "\n" + small, "", "unknown key"},
		{small, "program.start=2013-06-08T10:00:00", `the text "2013-06-08T10:00:00"`},
		{"[" + strings.Repeat("a.", 20) + "a]\n" + strings.Repeat("a.", 20) + "a = 1", "", "nested past the limit of 32"},
		{"[" + strings.Repeat("a", 100_000) + "]\n" + numbered("k%d = 1\n", 6000), "", "limit of 512 MiB"},
	})
}

func TestNestingCountsOnlyTablesAndLists(t *testing.T) {
	for _, text := range []string{
		"a = " + strings.Repeat("[", maxDepth) + "1.5" + strings.Repeat("]", maxDepth),
		"a = [" + strings.Repeat("{ b.c = [1.5], d = '[[' }, # [\n", 100) + "]",
		"a = [{ b = 1 }, { b.c = '=' }, { b = {} }, { b = [{}] }] # =\n[d]\n'' = '''=]'''",
		strings.Repeat("[[a.b]]\nc.d = 1.5\n", 100),
	} {
		if _, err := decode([]byte(text)); err != nil {
			t.Errorf("%.40q: %v", text, err)
		}
	}
}

func TestPointsShareWhatTheyDoNotDifferIn(t *testing.T) {
	study := mustLoad(t, "[flights]\ncount = 6000\n[routes.a]\nslots = ["+numbered("%d,", 6000)+`"1:00"]`+numbered("\n[operators.o%d]", 6000),
		`sweep={key="seed",from=1,to=2000,step=1}`)
	first, last := study.Points[0], study.Points[1999]
	if &first.Fleet.Operators[0] != &last.Fleet.Operators[0] || !last.Clock || last.Routes[0].Timetable.Time(6001) != 5999 {
		t.Error("the last point does not have the operators and slots of the first")
	}
}

func TestPointsCannotHoldWithoutLimit(t *testing.T) {
	s, root := newShared(), rootField(newTable())
	if !s.hold(root, maxHeld) || s.hold(root, 1) || !strings.Contains(root.err().Error(), "limit of 10000000") {
		t.Errorf("got %v", root.err())
	}
}
