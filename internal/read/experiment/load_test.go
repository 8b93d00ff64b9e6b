package experiment

import (
	"slices"
	"strings"
	"testing"
	"unicode/utf16"
)

func TestAFileAsPeopleSaveItReadsLikeACleanOne(t *testing.T) {
	clean := "name = \"Zürich\"\nreplications = 10000\n" + small
	wide := []byte{0xff, 0xfe}
	for _, unit := range utf16.Encode([]rune(clean)) {
		wide = append(wide, byte(unit), byte(unit>>8))
	}
	want := mustLoad(t, clean).Resolved()
	for name, text := range map[string]string{
		"BOM":          "\ufeff" + clean,
		"CRLF":         strings.ReplaceAll(clean, "\n", "\r\n"),
		"UTF-16":       string(wide),
		"Windows-1252": strings.ReplaceAll(clean, "ü", "\xfc"),
		"floats":       strings.NewReplacer("10000", "1e4", "30", "30.0", "= 4", "= 4.0").Replace(clean),
		"letter case":  strings.NewReplacer("replications", "Replications", "[flights]", "[FLIGHTS]").Replace(clean),
		"brackets":     "# " + strings.Repeat("[.", 99) + "\n" + clean,
	} {
		if got := mustLoad(t, text).Resolved(); got != want {
			t.Errorf("%s: got\n%s\nwant\n%s", name, got, want)
		}
	}
}

func TestTheResolvedScenarioReadsBackWithItsRoutesInOrder(t *testing.T) {
	first := mustLoad(t, `name = "a \"b\"\n\\"
		seed = 9007199254740993
		routes.z.slots = [14:05:00, "14:10", 3]
		routes."a.b" = { headway = 1e-6 }
		routes.m.capacity = 2
		[[flights.list]]
		scheduled = 1
		costs = { "a.b" = 1 }`)
	again := mustLoad(t, first.Resolved())
	if s := again.Points[0]; again.Resolved() != first.Resolved() || !slices.Equal(s.RouteNames(), []string{"z", "a.b", "m"}) ||
		again.Name != "a \"b\"\n\\" || s.Seed != 9007199254740993 || s.Routes[0].Timetable.Time(2) != 845 {
		t.Errorf("got\n%s", again.Resolved())
	}
}

func TestBadFilesAndSettingsAreNamed(t *testing.T) {
	checkRefusals(t, []refusal{
		{"name = base\n", "", "s.toml: line 1"},
		{small, `policies=[fio]`, "needs quotes"},
		{small, "flights.count=many", `flights.count: expected a whole number, found the text "many" (from -set`},
		{small, "seed", "write key=value"},
		{small, "policies.9=po", "numbered 1 to 3"},
	})
}
